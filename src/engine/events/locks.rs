//! How a note names its locks where nothing may be copied or freed, and the table that gives their values.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::song::{LockedInput, Locks};

/// An edit copies only one of the table's parts.
const SHARDS: usize = 64;

/// Names all the locks of a cell by what they hold, so it stays the same wherever the cell moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct LockSetId(u64);

/// Names a locked input in whichever instrument has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LockSlot(u64);

pub type LockValues = [(LockSlot, f32)];

/// The values of each set of locks in a song.
#[derive(Clone, Default)]
pub struct LockTable {
    /// Empty until it has held a set.
    shards: Vec<Arc<HashMap<LockSetId, Arc<LockValues>>>>,
}

/// The locks that a plan brings.
#[derive(Clone, Default)]
pub struct SongLocks {
    pub table: Arc<LockTable>,
    /// The position of an instrument whose live notes have locks, and those locks.
    pub live: Option<(usize, LockSetId)>,
}

impl LockSetId {
    pub const NONE: Self = Self(0);

    pub fn of(locks: &Locks) -> Self {
        if locks.is_empty() { Self::NONE } else { Self(hash_of(locks).max(1)) }
    }

    fn shard(self) -> usize {
        self.0 as usize % SHARDS
    }
}

impl LockSlot {
    pub fn of(input: &LockedInput) -> Self {
        Self(hash_of(input))
    }
}

impl LockTable {
    /// A set that it lacks has none.
    pub fn values(&self, set: LockSetId) -> &LockValues {
        let shard = self.shards.get(set.shard()).filter(|_| set != LockSetId::NONE);
        shard.and_then(|shard| shard.get(&set)).map_or(&[], |values| values)
    }

    pub fn insert(&mut self, set: LockSetId, locks: &Locks) {
        let values = locks.iter().map(|lock| (LockSlot::of(&lock.input), lock.value as f32)).collect();
        self.shards.resize_with(SHARDS, Arc::default);
        Arc::make_mut(&mut self.shards[set.shard()]).insert(set, values);
    }

    pub fn remove(&mut self, set: LockSetId) {
        self.shards.get_mut(set.shard()).map(|shard| Arc::make_mut(shard).remove(&set));
    }
}

fn hash_of(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
