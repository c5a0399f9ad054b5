//! A conversation with an instance, from outside it.

use std::time::Duration;

use super::protocol::{Description, FromApp, Launch, Link, ToApp};
use super::{Farewell, ended_unexpectedly, platform, require_detaching, terminal};
use crate::engine::Frame;
use crate::ui::Look;

const DESCRIPTION_TIMEOUT: Duration = Duration::from_secs(10);

pub struct Client {
    link: Link,
}

/// An instance's name, and what it says of itself. An error completes a sentence about it.
pub type Listed = (String, Result<Description, String>);

/// This user's instances.
pub fn instances() -> Result<Vec<Listed>, String> {
    let describe = |name: &str| {
        let link = platform::connect(name)?;
        link.to_app.send(ToApp::Describe).ok();
        match link.from_app.recv_timeout(DESCRIPTION_TIMEOUT) {
            Ok(FromApp::Description(description)) => Ok(description),
            _ => Err("does not answer".to_owned()),
        }
    };
    Ok(names()?.into_iter().map(|name| (name.clone(), describe(&name))).collect())
}

fn names() -> Result<Vec<String>, String> {
    require_detaching()?;
    platform::instance_names().map_err(|error| format!("instances cannot be listed: {error}"))
}

impl Client {
    /// Starts an instance. Also returns its name, if other clients can reach it.
    pub fn launch(launch: Launch) -> Result<(Self, Option<String>), String> {
        let link = platform::launch(launch).map_err(|error| format!("the instance cannot be started: {error}"))?;
        match link.from_app.recv() {
            Ok(FromApp::Started(name)) => Ok((Self { link }, name)),
            Ok(FromApp::Farewell(Err(cause))) => Err(cause),
            _ => Err(ended_unexpectedly()),
        }
    }

    /// To the instance of that name, or with no name to the only one.
    pub fn connect(name: Option<&str>) -> Result<Self, String> {
        let names = names()?;
        let name = match (name, &names[..]) {
            (_, []) => return Err("no instance is running".to_owned()),
            (None, [only]) => only,
            (None, _) => return Err(format!("several instances are running; name one of: {}", names.join(", "))),
            (Some(name), _) if names.iter().any(|known| known == name) => name,
            (Some(name), _) => return Err(format!("there is no instance '{name}', only: {}", names.join(", "))),
        };
        Ok(Self { link: platform::connect(name).map_err(|cause| format!("the instance '{name}' {cause}"))? })
    }

    /// Gives the instance this process's terminal, until it ends or lets go of it.
    pub fn attach(self, look: Look, has_mouse: bool) -> Farewell {
        terminal::attach(self.link, look, has_mouse)
    }

    pub fn stop(self) -> Farewell {
        self.converse(ToApp::Stop, |_| None)
    }

    /// Gives `take` the live output and its rate, until it returns a farewell or the instance ends.
    pub fn listen(self, mut take: impl FnMut(u32, &[Frame]) -> Option<Farewell>) -> Farewell {
        self.converse(ToApp::Listen, |message| match message {
            FromApp::Sound { rate, frames } => take(rate, &frames),
            _ => None,
        })
    }

    fn converse(self, opening: ToApp, mut hear: impl FnMut(FromApp) -> Option<Farewell>) -> Farewell {
        self.link.to_app.send(opening).ok();
        let farewell = self.link.from_app.iter().find_map(|message| match message {
            FromApp::Farewell(farewell) => Some(farewell),
            other => hear(other),
        });
        farewell.unwrap_or_else(|| Err(ended_unexpectedly()))
    }
}
