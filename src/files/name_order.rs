//! The order in which people expect names: in any letter case, with `kick2` before `kick10`.

/// What to sort a name by.
pub fn name_order(name: &str) -> (String, String) {
    const DIGITS: usize = 12;
    let lowered: Vec<char> = name.to_lowercase().chars().collect();
    let runs = lowered.chunk_by(|one, other| one.is_ascii_digit() == other.is_ascii_digit());
    let padded = runs.flat_map(|run| {
        let zeros = if run[0].is_ascii_digit() { DIGITS.saturating_sub(run.len()) } else { 0 };
        std::iter::repeat_n(&'0', zeros).chain(run)
    });
    // So that `kick.wav` comes before `kick 2.wav` and `kick-2.wav`.
    (padded.map(|letter| if *letter == '.' { '\0' } else { *letter }).collect(), name.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_count_as_numbers_and_case_does_not() {
        let names = ["2 clap.wav", "10 clap.wav", "Hat.wav", "kick.wav", "kick-2.wav", "kick2.wav", "KICK10.wav"];
        assert!(names.is_sorted_by_key(|name| name_order(name)));
    }
}
