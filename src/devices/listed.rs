//! The outputs or the inputs of a host, as it lists them.

#[derive(Clone)]
pub(super) struct ListedDevice<D> {
    pub name: String,
    pub description: String,
    pub device: D,
}

/// A host's default device and all its devices. The first may lead to whichever is the default at any later time.
pub(super) type Listing<D> = (Option<ListedDevice<D>>, Vec<ListedDevice<D>>);
