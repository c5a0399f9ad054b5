//! What the foot of the screen says.

/// What the cursor is on, and the keys that act on it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Hint {
    pub text: String,
    /// Command names, one or several with spaces between, each with a word or two. The most useful come first.
    pub keys: Vec<(&'static str, &'static str)>,
}

impl Hint {
    pub fn new(text: impl Into<String>, keys: &[(&'static str, &'static str)]) -> Self {
        Self { text: text.into(), keys: keys.to_vec() }
    }
}
