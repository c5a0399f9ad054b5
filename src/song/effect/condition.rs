//! The conditions that the pass and if effects put on a cell.

/// What the digits of an if effect ask for. An odd value asks for the opposite of the one below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    FirstPass,
    Fill,
    /// The track's last condition of another kind, or its last probability, held.
    Previous,
}

impl Condition {
    /// With whether it must be met, or must not be.
    pub fn of(value: u32) -> Option<(Self, bool)> {
        let condition = [Self::FirstPass, Self::Fill, Self::Previous].get(value as usize / 2)?;
        Some((*condition, value.is_multiple_of(2)))
    }

    /// Whether a pass effect lets its cell play on a pass, counted from 0. Digits that name no pass always do.
    pub fn is_on_pass(value: u32, pass: u64) -> bool {
        pass_and_period(value).is_none_or(|(own, period)| pass % u64::from(period) + 1 == u64::from(own))
    }
}

fn pass_and_period(value: u32) -> Option<(u32, u32)> {
    Some((value >> 4, value & 15)).filter(|(pass, period)| (1..=*period).contains(pass))
}

pub fn explain_pass(value: u32) -> String {
    match pass_and_period(value) {
        Some((pass, period)) => format!("plays only on pass {pass} of every {period}"),
        None => "does nothing, since x goes from 1 to y".into(),
    }
}

pub fn explain_if(value: u32) -> String {
    let words = match Condition::of(value) {
        Some((Condition::FirstPass, true)) => "plays only on the first pass",
        Some((Condition::FirstPass, false)) => "plays on every pass but the first",
        Some((Condition::Fill, true)) => "plays only in a fill",
        Some((Condition::Fill, false)) => "plays only outside a fill",
        Some((Condition::Previous, true)) => "plays only if the track's last condition held",
        Some((Condition::Previous, false)) => "plays only if the track's last condition failed",
        None => "does nothing, since it goes up to 05",
    };
    words.into()
}
