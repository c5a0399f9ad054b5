//! Tells which modules of an edited graph are the old ones. Modules have no ids, so names decide.

use foldhash::HashMap;

/// For each new name, the position of the old thing that it goes on from: the one of the same name, or
/// else one in the same position whose name has gone, which is a renaming.
pub fn match_names(old: &[&str], new: &[&str]) -> Vec<Option<usize>> {
    let mut unclaimed: HashMap<&str, usize> = old.iter().enumerate().map(|(index, name)| (*name, index)).collect();
    let by_name: Vec<_> = new.iter().map(|name| unclaimed.remove(name)).collect();
    let renamed = |position: usize| old.get(position).filter(|name| unclaimed.contains_key(*name)).map(|_| position);
    by_name.iter().enumerate().map(|(position, found)| found.or_else(|| renamed(position))).collect()
}

#[cfg(test)]
mod tests {
    use super::match_names;

    #[test]
    fn moved_and_renamed_things_are_found_and_new_ones_are_not() {
        assert_eq!(match_names(&["a", "b", "c"], &["c", "x", "a", "y"]), [Some(2), Some(1), Some(0), None]);
    }
}
