//! `pintrack [SONG...]`

use std::path::{Path, PathBuf};

use super::console::CliResult;
use super::import_options::ImportOptions;
use super::live_options::{InputOptions, MidiOptions, TerminalOptions, ThreadOptions};
use crate::app::{self, InstanceClient, Launch, LaunchTask};
use crate::devices::OutputChoice;
use crate::files;

#[derive(clap::Args)]
pub struct Args {
    /// The song, bundle or module to edit: a new one if there is no such file. Several are a set [default: the demo song]
    #[arg(value_name = "SONG")]
    pub songs: Vec<PathBuf>,
    #[command(flatten)]
    import: ImportOptions,
    #[command(flatten)]
    terminal: TerminalOptions,
    #[command(flatten)]
    threads: ThreadOptions,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    midi: MidiOptions,
}

pub fn run(args: Args, choice: OutputChoice) -> CliResult {
    let (song, input, midi) = (args.songs.first().map(PathBuf::as_path), args.input.flags(), args.midi.choice());
    let import = args.import.choices()?;
    let client = TerminalOptions::require_terminal().and_then(|()| match offer_to_attach(song)? {
        Some(name) => InstanceClient::connect(Some(&name)),
        None => Ok(InstanceClient::launch(Launch {
            task: LaunchTask::Edit(args.songs.iter().map(Into::into).collect()),
            choice,
            audio_threads: args.threads.limit(),
            input,
            midi,
            import: import.clone(),
        })?
        .0),
    });
    match client {
        Ok(client) => args.terminal.attach(client, false),
        Err(cause) => {
            // Whatever else stood in the way, the faults of the song are the most useful thing to be told.
            song.filter(|song| song.exists())
                .map(|song| crate::formats::load_song_with(song, Default::default(), &import))
                .transpose()?;
            Err(cause.into())
        }
    }
}

/// The instance that has the song open, if there is one and the user wants it.
fn offer_to_attach(song: Option<&Path>) -> Result<Option<String>, String> {
    let path = song.map(|song| app::resolved(song).into_os_string());
    for (name, description) in app::instances_for(song).unwrap_or_default() {
        // Songs with no file are all different, so only one that has lost its terminal is worth offering.
        let Some(open) = description.ok().filter(|it| it.path == path && (path.is_some() || it.terminals == 0)) else {
            continue;
        };
        eprint!(
            "{} is open in the instance '{name}' ({}). Attach to it? [Y/n] ",
            files::printable(&open.title),
            open.state()
        );
        let mut answer = String::new();
        if std::io::stdin().read_line(&mut answer).unwrap_or(0) == 0 {
            return Err("there was no answer".to_owned());
        }
        if !answer.trim_start().starts_with(['n', 'N']) {
            return Ok(Some(name));
        }
    }
    Ok(None)
}
