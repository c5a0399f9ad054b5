//! The outputs of a host, as it lists them.

/// An output as its host lists it.
#[derive(Clone)]
pub(super) struct ListedOutput<D> {
    pub name: String,
    pub description: String,
    pub device: D,
}

/// A host's default output and all its outputs. The first may lead to whichever is the default at any later time.
pub(super) type Outputs<D> = (Option<ListedOutput<D>>, Vec<ListedOutput<D>>);
