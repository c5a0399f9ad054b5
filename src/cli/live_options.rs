//! The flags of the subcommands that play or show an instance.

use std::io::IsTerminal;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::console::{CliResult, one_of, tell};
use crate::app::{ExitMessage, InputFlags, InstanceClient};
use crate::devices::input::InputChannels;
use crate::devices::midi::MidiChoice;
use crate::devices::{AudioHost, ChannelPair, OutputChoice};
use crate::files::Config;
use crate::files::config::{Colours, JackTransport, RememberedMidi, chosen_inputs, chosen_ports};
use crate::ui::TerminalStyle;

#[derive(Args)]
#[command(next_help_heading = "Live sound (the editor, play and devices)")]
pub struct OutputOptions {
    /// The sound system; `none` runs in real time and plays nowhere [default: the first that works]
    #[arg(long, global = true, ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(AudioHost::all().map(AudioHost::name)).try_map(|name| name.parse::<AudioHost>()))]
    host: Option<AudioHost>,
    /// A device from `pintrack devices`, or a part of its name
    #[arg(long, global = true, value_name = "NAME")]
    device: Option<String>,
    /// The frames that the device takes at a time [default: about 8 ms]
    #[arg(long, global = true, value_name = "FRAMES")]
    #[arg(value_parser = clap::value_parser!(u32).range(i64::from(*OutputChoice::BUFFERS.start())..=i64::from(*OutputChoice::BUFFERS.end())))]
    buffer: Option<u32>,
    /// The device's channels for left and right [default: 1,2]
    #[arg(long, global = true, value_name = "LEFT,RIGHT")]
    channels: Option<ChannelPair>,
}

impl OutputOptions {
    pub fn choice(self) -> OutputChoice {
        OutputChoice { host: self.host, device: self.device, buffer: self.buffer, pair: self.channels }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Processor")]
pub struct ThreadOptions {
    /// The most cores that live sound may use when one is not enough [default: all, up to 8]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(Config::MOST_AUDIO_THREADS)))]
    audio_threads: Option<u32>,
}

impl ThreadOptions {
    pub fn limit(&self) -> Option<u32> {
        self.audio_threads.or_else(|| Config::load().audio_threads)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Audio input (for recording, and the `live` module)")]
pub struct InputOptions {
    /// An input from `pintrack devices` or a part of its name, a host, both, or `none` [default: the host's own]
    #[arg(long, value_name = "NAME")]
    audio_in: Option<String>,
    /// The input's channels: one for mono, or two for stereo [default: 1,2]
    #[arg(long, value_name = "ONE|LEFT,RIGHT")]
    audio_in_channels: Option<InputChannels>,
}

impl InputOptions {
    pub fn flags(self) -> InputFlags {
        InputFlags { device: self.audio_in.as_deref().map(Into::into), channels: self.audio_in_channels }
    }
}

#[derive(Args)]
#[command(next_help_heading = "MIDI")]
pub struct MidiOptions {
    /// Listen only to the ports with this in their names; repeat it for several [default: all]
    #[arg(long, value_name = "PORT|all|none")]
    midi_in: Vec<String>,
    /// Send MIDI clock to the port with this in its name; repeat it for several
    #[arg(long, value_name = "PORT|none")]
    send_clock: Vec<String>,
    /// Start, stop and keep time with an incoming MIDI clock
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    follow_clock: Option<bool>,
    /// Lead JACK's transport, or start, stop and keep time with it
    #[arg(long, value_name = "PART", value_parser = one_of(&JackTransport::NAMED))]
    jack_transport: Option<JackTransport>,
}

impl MidiOptions {
    /// What is not given comes from config.yaml, or else from the choice that a command last made.
    pub fn choice(self) -> MidiChoice {
        let Config { midi: config, remembered_midi_file, .. } = Config::load();
        let last = RememberedMidi::load(remembered_midi_file).0.choices;
        let clock_outputs = (!self.send_clock.is_empty()).then(|| chosen_ports(self.send_clock));
        MidiChoice {
            inputs: if self.midi_in.is_empty() { config.inputs } else { chosen_inputs(self.midi_in) },
            clock_outputs: clock_outputs.or(config.clock_outputs).or(last.clock_outputs).unwrap_or_default(),
            follows_clock: self.follow_clock.or(config.follows_clock).or(last.follows_clock).unwrap_or_default(),
            jack_transport: self.jack_transport.or(config.jack_transport).or(last.jack_transport).unwrap_or_default(),
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Terminal")]
pub struct TerminalOptions {
    /// The colours that the terminal has [default: judged from TERM and COLORTERM]
    #[arg(long, alias = "colours", value_name = "DEPTH", value_parser = one_of(&Colours::NAMED))]
    colors: Option<Colours>,
    /// Draw with ASCII only
    #[arg(long, conflicts_with = "unicode")]
    ascii: bool,
    /// Draw with Unicode, whatever the locale says
    #[arg(long)]
    unicode: bool,
    /// Leave the mouse to the terminal, for selecting text
    #[arg(long)]
    no_mouse: bool,
}

impl TerminalOptions {
    pub fn require_terminal() -> Result<(), String> {
        let is_there = std::io::stdin().is_terminal() && std::io::stdout().is_terminal();
        let advice = "the editor needs a terminal: over SSH use `ssh -t`, or use `pintrack play`, which needs none";
        is_there.then_some(()).ok_or_else(|| advice.to_owned())
    }

    pub fn attach(&self, client: InstanceClient, joins: bool) -> CliResult {
        let detected = TerminalStyle::detect(&Config::load(), |name| std::env::var(name).ok());
        let terminal_style = TerminalStyle {
            colours: self.colors.unwrap_or(detected.colours),
            unicode: self.unicode || (detected.unicode && !self.ascii),
        };
        print_exit_message(client.attach(terminal_style, !self.no_mouse, joins))
    }
}

/// Passes on what an instance said as it let go.
pub fn print_exit_message(exit_message: ExitMessage) -> CliResult {
    Some(exit_message?).filter(|words| !words.is_empty()).into_iter().for_each(tell);
    Ok(())
}
