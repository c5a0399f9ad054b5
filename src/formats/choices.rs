//! What the user chooses of an import.

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Deserialize, serde::Serialize)]
pub struct ImportChoices {
    /// Counted from 0.
    pub subsong: usize,
}
