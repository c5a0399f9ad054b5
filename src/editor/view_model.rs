//! What one terminal shows: the document through its view, and where the other terminals are.

use super::view::View;
use crate::document::Document;

#[derive(Clone)]
pub struct ViewModel<'a> {
    pub document: &'a Document,
    pub view: &'a View,
    /// The views of the other terminals that are attached.
    pub others: Vec<&'a View>,
}
