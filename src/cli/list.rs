//! `pintrack list`

use super::console::{CliResult, print, tell};
use crate::app;
use crate::files::printable;

pub fn run() -> CliResult {
    let instances = app::instances()?;
    if instances.is_empty() {
        tell("No instance is running.");
        return Ok(());
    }
    let width = instances.iter().map(|(name, _)| name.chars().count()).fold("NAME".len(), usize::max);
    let mut table = format!("{:width$}  {:7}  {:28}  SONG\n", "NAME", "PROCESS", "STATE");
    for (name, description) in instances {
        table += &match description {
            Ok(it) => {
                let song = it.path.as_ref().map_or(it.title.clone(), |path| printable(&path.to_string_lossy()));
                format!("{name:width$}  {:<7}  {:28}  {song}\n", it.process, it.state())
            }
            Err(cause) => format!("{name:width$}  {cause}\n"),
        };
    }
    print(table)
}
