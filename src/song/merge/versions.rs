//! One thing as each of the three songs of a merge has it.

use std::sync::Arc;

/// The error names the thing over which the change and the other edits conflict.
pub type Merged<T> = Result<T, String>;

#[derive(Clone, Copy)]
pub struct Versions<T> {
    /// Before the change, and before the other edits.
    pub from: T,
    /// After the change.
    pub to: T,
    /// After the other edits.
    pub present: T,
}

impl<T> Versions<T> {
    pub fn map<U>(self, mut part: impl FnMut(T) -> U) -> Versions<U> {
        Versions { from: part(self.from), to: part(self.to), present: part(self.present) }
    }

    pub fn as_ref(&self) -> Versions<&T> {
        Versions { from: &self.from, to: &self.to, present: &self.present }
    }

    pub fn into_array(self) -> [T; 3] {
        [self.from, self.to, self.present]
    }

    /// The version that holds whatever was changed. `None` if both sides changed it.
    pub fn only_change(self, is_same: impl Fn(&T, &T) -> bool) -> Option<T> {
        if is_same(&self.from, &self.to) {
            Some(self.present)
        } else {
            is_same(&self.from, &self.present).then_some(self.to)
        }
    }
}

impl<T: Copy> Versions<T> {
    /// For something that only one side has.
    pub fn all(item: T) -> Self {
        Self { from: item, to: item, present: item }
    }

    /// Merges a part that changes as a whole. `name` is that of the part.
    pub fn merge<U: PartialEq>(self, part: impl Fn(T) -> U, name: impl FnOnce() -> String) -> Merged<U> {
        self.map(part).only_change(U::eq).ok_or_else(name)
    }
}

impl<T> Versions<Option<T>> {
    /// If all three are there.
    pub fn transpose(self) -> Option<Versions<T>> {
        Some(Versions { from: self.from?, to: self.to?, present: self.present? })
    }
}

impl<T> Versions<&Arc<T>> {
    /// Looks inside only if both sides have replaced it.
    pub fn merge_shared(self, merge: impl FnOnce(Versions<&T>) -> Merged<T>) -> Merged<Arc<T>> {
        match self.only_change(|one, other| Arc::ptr_eq(one, other)) {
            Some(shared) => Ok(Arc::clone(shared)),
            None => merge(self.map(Arc::as_ref)).map(Arc::new),
        }
    }
}
