//! Runs an instance from its start to its end.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, Sender};

use super::event::InstanceEvent;
use super::failures::ended_unexpectedly;
use super::instance::{Instance, disconnect};
use super::platform::{self, Log};
use super::protocol::{ExitMessage, Launch, Peer};

/// Runs an instance in this process, with no terminal.
pub fn run_here(launch: Launch) -> ExitMessage {
    let (events, inbox) = mpsc::channel();
    let log = Log::start();
    let run = || Instance::start(launch, None, events, &log)?.run(&inbox);
    catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| Err(ended_unexpectedly()))
}

/// Runs the instance that a client asked for.
pub fn run_launched() -> io::Result<()> {
    let (events, inbox) = mpsc::channel();
    let (launch, launcher) = platform::accept_launcher(&events)?;
    serve(launch, &launcher, events, &inbox);
    Ok(())
}

pub fn serve(launch: Launch, launcher: &Peer, events: Sender<InstanceEvent>, inbox: &Receiver<InstanceEvent>) {
    let log = Log::start();
    match Instance::start(launch, Some(launcher.clone()), events, &log) {
        Ok(instance) => drop(instance.run(inbox)),
        Err(cause) => disconnect(vec![launcher.clone()], &Err(cause), inbox),
    }
}
