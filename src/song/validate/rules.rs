//! The kinds of rule, each with the words for breaking it.

use std::fmt::Display;
use std::ops::RangeInclusive;

use foldhash::HashSet;

use crate::song::limits;

/// The error says in words what is wrong, and where.
pub type Validity = Result<(), String>;

/// For the name of a `what` that other parts of a file refer to.
pub fn validate_name(what: &str, name: &str) -> Validity {
    ensure(!name.trim().is_empty(), || format!("every {what} needs a name"))?;
    at_most(name.chars().count(), "characters in a name", limits::NAME_LENGTH)
}

/// For a marker or a lyric.
pub fn validate_text(text: &str) -> Validity {
    at_most(text.chars().count(), "characters in a marker or a lyric", limits::TEXT_LENGTH)
}

pub fn distinct<'a>(what: &str, names: impl Iterator<Item = &'a str>) -> Validity {
    let mut seen = HashSet::default();
    for name in names {
        validate_name(what, name)?;
        ensure(seen.insert(name.trim()), || format!("there is already one {what} called {name}"))?;
    }
    Ok(())
}

pub fn ensure(holds: bool, cause: impl FnOnce() -> String) -> Validity {
    if holds { Ok(()) } else { Err(cause()) }
}

pub fn at_most(count: usize, what: &str, limit: usize) -> Validity {
    ensure(count <= limit, || format!("{count} {what} are more than the limit of {limit}"))
}

pub fn within<T: PartialOrd + Display>(what: &str, value: T, range: RangeInclusive<T>) -> Validity {
    ensure(range.contains(&value), || format!("{what} must be from {} to {}, not {value}", range.start(), range.end()))
}
