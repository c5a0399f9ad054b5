//! How the sampler plays its zones.

mod frame_order;
mod interpolation;
mod layer;
mod stretch;
mod zone_map;

pub use interpolation::Interpolation;
pub use layer::{Layer, LayerControls};
pub use zone_map::{Strike, ZoneMap};
