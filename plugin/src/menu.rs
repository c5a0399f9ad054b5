//! The names that the Patch parameter chooses among.
//!
//! A host stores and automates the parameter as a number. So there is a fixed number of slots, a name keeps the slot
//! that it was first given, and the project stores the menu.

use serde::{Deserialize, Serialize};

pub const SLOTS: usize = 256;
/// In the first slot of a new menu, and so what a new instance plays.
const FIRST: &str = "plain";

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Menu(Vec<Option<String>>);

impl Default for Menu {
    fn default() -> Self {
        Self(vec![Some(FIRST.into())])
    }
}

impl Menu {
    pub fn name(&self, slot: usize) -> Option<&str> {
        self.0.get(slot)?.as_deref()
    }

    /// Gives a slot to each of the library's `names` that has none: an empty one, or else one whose patch has gone.
    /// The `chosen` slot stays as it is, even if it is empty. Returns how many names found no room.
    pub fn include(&mut self, names: &[String], chosen: usize) -> usize {
        self.0.resize(SLOTS, None);
        let new: Vec<_> = names.iter().filter(|name| !self.0.iter().flatten().any(|listed| listed == *name)).collect();
        let is_spare = |slot: &usize| *slot != chosen && self.0[*slot].as_ref().is_none_or(|old| !names.contains(old));
        let mut spare: Vec<_> = (0..SLOTS).filter(is_spare).collect();
        spare.sort_by_key(|slot| self.0[*slot].is_some());
        spare.iter().zip(&new).for_each(|(slot, name)| self.0[*slot] = Some((*name).clone()));
        while self.0.pop_if(|last| last.is_none()).is_some() {}
        new.len().saturating_sub(spare.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(names: &[&str]) -> Vec<String> {
        names.iter().map(|name| (*name).into()).collect()
    }

    #[test]
    fn a_name_keeps_its_slot_and_the_chosen_slot_stays_empty() {
        let mut menu = Menu::default();
        menu.include(&names(&["b", "plain", "d"]), 0);
        menu.include(&names(&["a", "c", "d"]), 3);
        let listed = [0, 1, 2, 3, 4, 5, 6].map(|slot| menu.name(slot).unwrap_or("-"));
        assert_eq!(listed, ["plain", "b", "d", "-", "a", "c", "-"]);
    }

    #[test]
    fn a_full_menu_gives_up_only_the_slots_of_patches_that_have_gone() {
        let mut menu = Menu::default();
        let mut many: Vec<_> = (1..SLOTS + 2).map(|number| number.to_string()).collect();
        assert_eq!(menu.include(&many, 0), 2);
        many.retain(|name| name != "7");
        assert_eq!(menu.include(&many, 0), 1);
        assert_eq!([0, 6, 7, 8].map(|slot| menu.name(slot).unwrap()), ["plain", "6", "256", "8"]);
    }
}
