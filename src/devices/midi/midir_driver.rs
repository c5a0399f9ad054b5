//! The calls to midir: ALSA's sequencer, CoreMIDI or Windows'.

use std::time::Instant;

use midir::{ConnectError, Ignore, MidiIO, MidiInput, MidiInputConnection, MidiOutput};

use super::backend::CLIENT;
use super::sender::SendBytes;
use super::system::{Driver, Endpoint, GONE, InputCallback};

#[derive(Default)]
pub struct Midir {
    /// Clients that only list ports, since midir uses one up for each connection.
    lookouts: Option<(MidiInput, MidiOutput)>,
}

impl Driver for Midir {
    /// It is dropped and never closed: on CoreMIDI, a message that arrives during `close` panics.
    type Input = MidiInputConnection<()>;

    const OS: &str = std::env::consts::OS;

    fn endpoints(&mut self) -> Result<Vec<Endpoint>, String> {
        let (input, output) = match &mut self.lookouts {
            Some(lookouts) => lookouts,
            none => {
                check_sequencer()?;
                #[cfg(target_os = "macos")]
                super::run_loop::start();
                let both = MidiInput::new(CLIENT).and_then(|input| Ok((input, MidiOutput::new(CLIENT)?)));
                none.insert(both.map_err(|error| error.to_string())?)
            }
        };
        let sources = input.ports().into_iter().map(|port| (input.port_name(&port), port.id(), true));
        let senders = output.ports().into_iter().map(|port| (output.port_name(&port), port.id(), false));
        let named = |(name, id, is_source): (Result<_, _>, _, _)| Some(Endpoint { name: name.ok()?, id, is_source });
        Ok(sources.chain(senders).filter_map(named).collect())
    }

    fn connect_input(&mut self, source: &Endpoint, mut hear: InputCallback) -> Result<Self::Input, String> {
        let input = new_input()?;
        let port = find(&input, source, midir::MidiInputPort::id)?;
        input
            .connect(&port, "midi_in", move |stamp, bytes, ()| hear(stamp, bytes, Instant::now()), ())
            .map_err(in_words)
    }

    #[cfg(unix)]
    fn create_input(&mut self, name: &str, mut hear: InputCallback) -> Option<Self::Input> {
        use midir::os::unix::VirtualInput;
        new_input().ok()?.create_virtual(name, move |stamp, bytes, ()| hear(stamp, bytes, Instant::now()), ()).ok()
    }

    #[cfg(not(unix))]
    fn create_input(&mut self, _: &str, _: InputCallback) -> Option<Self::Input> {
        None
    }

    fn connect_output(&mut self, destination: &Endpoint) -> Result<SendBytes, String> {
        let output = MidiOutput::new(CLIENT).map_err(|error| error.to_string())?;
        let port = find(&output, destination, midir::MidiOutputPort::id)?;
        let mut connection = output.connect(&port, "midi_out").map_err(in_words)?;
        // A port that fails has gone, which the next scan finds out.
        Ok(Box::new(move |bytes| _ = connection.send(bytes)))
    }
}

/// Says why ALSA would fail, which it only prints.
fn check_sequencer() -> Result<(), String> {
    let opened = cfg!(target_os = "linux").then(|| std::fs::File::open("/dev/snd/seq"));
    match opened.and_then(Result::err).map(|error| (error.kind(), error)) {
        None => Ok(()),
        Some((std::io::ErrorKind::PermissionDenied, _)) => {
            Err("the sequencer is closed to this user; join the group `audio`, and log in again".into())
        }
        Some((std::io::ErrorKind::NotFound, _)) => {
            Err("there is no sequencer (/dev/snd/seq); `sudo modprobe snd-seq` loads it".into())
        }
        Some((_, error)) => Err(format!("the sequencer cannot be opened: {error}")),
    }
}

fn new_input() -> Result<MidiInput, String> {
    let mut input = MidiInput::new(CLIENT).map_err(|error| error.to_string())?;
    input.ignore(Ignore::SysexAndActiveSense);
    Ok(input)
}

/// On Windows, all of a device's ports have one id.
fn find<T: MidiIO>(client: &T, wanted: &Endpoint, id_of: fn(&T::Port) -> String) -> Result<T::Port, String> {
    let is_it = |port: &T::Port| id_of(port) == wanted.id && client.port_name(port).is_ok_and(|it| it == wanted.name);
    client.ports().into_iter().find(is_it).ok_or_else(|| GONE.to_owned())
}

fn in_words<T>(error: ConnectError<T>) -> String {
    match error.kind() {
        midir::ConnectErrorKind::InvalidPort => GONE,
        midir::ConnectErrorKind::Other(text) if text.contains("MMSYSERR_ALLOCATED") => "another program holds it",
        midir::ConnectErrorKind::Other(text) => text,
    }
    .to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_word_for_a_busy_port_is_explained() {
        let busy = ConnectError::other("could not create Windows MM MIDI input port (MMSYSERR_ALLOCATED)", ());
        assert_eq!(in_words(busy), "another program holds it");
    }
}
