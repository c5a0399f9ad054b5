//! What the plugin tells a host about itself.

pub const NAME: &str = "Pintrack";
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
