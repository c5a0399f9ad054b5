//! The flags that say how another program's file is read.

use crate::formats::ImportChoices;

#[derive(clap::Args)]
pub struct ImportOptions {
    /// Which of a module's songs to take, counted from 0; `check` lists them
    #[arg(long, value_name = "N", default_value_t = 0)]
    subsong: usize,
}

impl ImportOptions {
    pub fn choices(&self) -> ImportChoices {
        ImportChoices { subsong: self.subsong }
    }
}
