//! A conversation with an instance, from outside it.

use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use super::environment::name_of;
use super::failures::{NO_DETACHING, ended_unexpectedly, unanswering};
use super::protocol::{ExitMessage, FromApp, InstanceInfo, InstanceLink, Launch, ScriptCall, ScriptOutput, ToApp};
use super::serve::serve;
use super::{platform, terminal};
use crate::engine::Frame;
use crate::ui::TerminalStyle;

/// An instance answers within a millisecond, unless it is loading or saving a very large song.
const ANSWER_TIMEOUT: Duration = Duration::from_secs(1);
const BRIEF_TIMEOUT: Duration = Duration::from_millis(200);
/// The instance that the user asks for gets longer, since nothing can be done without it.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(2);

pub struct InstanceClient {
    link: InstanceLink,
}

/// An instance's name, and what it says of itself. An error completes a sentence about it.
pub type Listed = (String, Result<InstanceInfo, String>);

/// Says what is absent, on a system where no instance can be left running or reached.
pub fn require_detaching() -> Result<(), &'static str> {
    if platform::CAN_DETACH { Ok(()) } else { Err(NO_DETACHING) }
}

/// This user's instances.
pub fn instances() -> Result<Vec<Listed>, String> {
    described(|_| ANSWER_TIMEOUT)
}

/// The instances, for finding one that has this song open. One that is named after another song is hardly waited for.
pub fn instances_for(song: Option<&Path>) -> Result<Vec<Listed>, String> {
    let stem = song.and_then(name_of);
    let is_likely = |name: &str| stem.as_ref().is_some_and(|stem| name.starts_with(stem));
    described(|name| if is_likely(name) { ANSWER_TIMEOUT } else { BRIEF_TIMEOUT })
}

/// All are asked at once, so that any number of frozen ones cost one wait.
fn described(timeout: impl Fn(&str) -> Duration) -> Result<Vec<Listed>, String> {
    let (names, start) = (names()?, Instant::now());
    let descriptions: Vec<_> = thread::scope(|scope| {
        let ask = |name| {
            let deadline = start + timeout(name);
            scope.spawn(move || reach(name, deadline).map(|(_, description)| description))
        };
        let asking: Vec<_> = names.iter().map(String::as_str).map(ask).collect();
        asking.into_iter().map(|thread| thread.join().unwrap_or_else(|_| Err(unanswering(None)))).collect()
    });
    Ok(names.into_iter().zip(descriptions).collect())
}

/// The greeting comes from a thread of its own, so only a description shows that the instance's event loop runs.
fn reach(name: &str, deadline: Instant) -> Result<(InstanceLink, InstanceInfo), String> {
    let link = platform::connect(name, deadline)?;
    link.to_app.send(ToApp::Describe).ok();
    match link.from_app.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
        Ok(FromApp::InstanceInfo(description)) => Ok((link, description)),
        _ => Err(unanswering(link.process)),
    }
}

/// The instance of that name, or with no name the only one.
fn chosen(name: Option<&str>) -> Result<String, String> {
    let names = names()?;
    match (name, &names[..]) {
        (_, []) => Err("no instance is running".to_owned()),
        (None, [only]) => Ok(only.clone()),
        (None, _) => Err(format!("several instances are running; name one of: {}", names.join(", "))),
        (Some(name), _) if names.iter().any(|known| known == name) => Ok(name.to_owned()),
        (Some(name), _) => Err(format!("there is no instance '{name}', only: {}", names.join(", "))),
    }
}

fn names() -> Result<Vec<String>, String> {
    require_detaching()?;
    platform::instance_names().map_err(|error| format!("instances cannot be listed: {error}"))
}

impl InstanceClient {
    /// Starts an instance. Also returns its name, if other clients can reach it.
    pub fn launch(launch: Launch) -> Result<(Self, Option<String>), String> {
        let link =
            platform::launch(launch, serve).map_err(|error| format!("the instance cannot be started: {error}"))?;
        match link.from_app.recv() {
            Ok(FromApp::Started(name)) => Ok((Self { link }, name)),
            Ok(FromApp::ExitMessage(Err(cause))) => Err(cause),
            _ => Err(ended_unexpectedly()),
        }
    }

    /// To the instance of that name, or with no name to the only one.
    pub fn connect(name: Option<&str>) -> Result<Self, String> {
        Self::to_named(&chosen(name)?)
    }

    /// Ends the instance that [`InstanceClient::connect`] would reach, even if it is suspended.
    pub fn stop_instance(name: Option<&str>) -> ExitMessage {
        let name = chosen(name)?;
        platform::resume(&name);
        match Self::to_named(&name) {
            Ok(client) => client.stop(),
            // It woke to find its terminal gone, and ended by itself.
            Err(_) if !names()?.contains(&name) => Ok(String::new()),
            Err(cause) => Err(cause),
        }
    }

    fn to_named(name: &str) -> Result<Self, String> {
        let reached = reach(name, Instant::now() + CONNECT_TIMEOUT);
        Ok(Self { link: reached.map_err(|cause| format!("the instance '{name}' {cause}"))?.0 })
    }

    /// Gives the instance this process's terminal, until it ends or lets go of it.
    /// Unless it `joins` them, it takes the place of the terminals that are there.
    pub fn attach(self, terminal_style: TerminalStyle, has_mouse: bool, joins: bool) -> ExitMessage {
        terminal::attach(self.link, terminal_style, has_mouse, joins)
    }

    /// Runs a command, and waits for its result.
    pub fn run(&self, call: ScriptCall) -> Result<ScriptOutput, String> {
        self.link.to_app.send(ToApp::Run(call)).ok();
        match self.link.from_app.recv() {
            Ok(FromApp::Ran(result)) => result,
            // The command was to quit.
            Ok(FromApp::ExitMessage(exit_message)) => exit_message.map(|text| ScriptOutput { text, is_warning: true }),
            _ => Err("the instance has ended".to_owned()),
        }
    }

    pub fn stop(self) -> ExitMessage {
        self.converse(ToApp::Stop, |_| None)
    }

    /// Gives `take` the live output and its rate, until it returns an exit message or the instance ends.
    pub fn listen(self, mut take: impl FnMut(u32, &[Frame]) -> Option<ExitMessage>) -> ExitMessage {
        self.converse(ToApp::Listen, |message| match message {
            FromApp::Sound { rate, frames } => take(rate, &frames),
            _ => None,
        })
    }

    fn converse(self, opening: ToApp, mut handle_message: impl FnMut(FromApp) -> Option<ExitMessage>) -> ExitMessage {
        self.link.to_app.send(opening).ok();
        let exit_message = self.link.from_app.iter().find_map(|message| match message {
            FromApp::ExitMessage(exit_message) => Some(exit_message),
            other => handle_message(other),
        });
        exit_message.unwrap_or_else(|| Err(ended_unexpectedly()))
    }
}
