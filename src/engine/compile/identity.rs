//! Tells which things in an edited list are the old ones. Songs carry no ids, so names decide.

use std::collections::HashMap;

/// For each new name, the position of the old thing that it goes on from: the one of the same name, or
/// else one in the same position whose name has gone, which is a renaming.
pub fn match_names(old: &[&str], new: &[&str]) -> Vec<Option<usize>> {
    let mut unclaimed: HashMap<&str, usize> = old.iter().enumerate().map(|(index, name)| (*name, index)).collect();
    let by_name: Vec<_> = new.iter().map(|name| unclaimed.remove(name)).collect();
    let renamed = |position: usize| old.get(position).filter(|name| unclaimed.contains_key(*name)).map(|_| position);
    by_name.iter().enumerate().map(|(position, found)| found.or_else(|| renamed(position))).collect()
}

/// Counts the plans that have been sent to the engine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlanSerial(pub u64);

/// The plan being made, and the last one whose ramps have ended.
#[derive(Clone, Copy)]
pub struct PlanProgress {
    pub serial: PlanSerial,
    pub faded: PlanSerial,
}

impl PlanProgress {
    pub const FIRST: Self = Self { serial: PlanSerial(1), faded: PlanSerial(0) };
}

#[cfg(test)]
mod tests {
    use super::match_names;

    #[test]
    fn moved_and_renamed_things_are_found_and_new_ones_are_not() {
        assert_eq!(match_names(&["a", "b", "c"], &["c", "x", "a", "y"]), [Some(2), Some(1), Some(0), None]);
    }
}
