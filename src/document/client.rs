//! Who acts on the document.

use std::any::Any;
use std::fmt;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Client {
    /// Numbered from 1.
    Terminal(u32),
    /// Every `pintrack do`.
    Script,
    /// The song's file, when another program changes it.
    File,
}

/// The maker of an edit.
#[derive(Clone)]
pub struct Author {
    pub client: Client,
    /// Where its cursors were, which undo gives back. Only its own view can read them.
    pub cursors: Option<Rc<dyn Any>>,
}

impl Client {
    pub fn is_terminal(self) -> bool {
        self.number().is_some()
    }

    pub fn number(self) -> Option<u32> {
        if let Self::Terminal(number) = self { Some(number) } else { None }
    }
}

impl fmt::Display for Client {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Terminal(number) => write!(f, "terminal {number}"),
            Self::Script => f.write_str("a script"),
            Self::File => f.write_str("the file"),
        }
    }
}

impl From<Client> for Author {
    fn from(client: Client) -> Self {
        Self { client, cursors: None }
    }
}
