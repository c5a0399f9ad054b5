//! `pintrack play`

use std::path::PathBuf;

use super::console::{CliResult, tell};
use super::import_options::ImportOptions;
use super::live_options::{InputOptions, MidiOptions, ThreadOptions, print_exit_message};
use crate::app::{self, InstanceClient, Launch, LaunchTask};
use crate::devices::OutputChoice;
use crate::files::{self, Faults, Loaded, SongOrPatch, multisample};
use crate::formats::ImportChoices;

/// Play songs, or let a MIDI keyboard play patches, with no editor and no need of a terminal
#[derive(clap::Args)]
pub struct Args {
    /// The songs, in the order in which to play them; or patches, one for each MIDI channel from 1
    #[arg(required = true, value_name = "SONG|PATCH")]
    files: Vec<PathBuf>,
    /// Which preset of a SoundFont to play: BANK:PROGRAM counted from 0, or its name; once for each SoundFont, in order
    #[arg(long = "preset", value_name = "PRESET")]
    presets: Vec<String>,
    /// Start again after the last song, until stopped
    #[arg(long = "loop")]
    looped: bool,
    /// Play a set: each song loops until `set.next` calls the next, and one that does not load is skipped
    #[arg(long = "set", conflicts_with = "presets")]
    is_set: bool,
    /// Play in the background, where `attach`, `listen` and `stop` reach it
    #[arg(long, hide = !app::CAN_DETACH)]
    detach: bool,
    #[command(flatten)]
    import: ImportOptions,
    #[command(flatten)]
    threads: ThreadOptions,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    midi: MidiOptions,
}

pub fn run(args: Args, choice: OutputChoice) -> CliResult {
    if args.detach {
        app::require_detaching()?;
    }
    let import = args.import.choices()?;
    let launch = Launch {
        task: task_for(args.files, args.presets, args.looped, args.is_set, &import)?,
        import,
        choice,
        audio_threads: args.threads.limit(),
        input: args.input.flags(),
        midi: args.midi.choice(),
    };
    if !args.detach {
        return print_exit_message(app::run_here(launch));
    }
    match InstanceClient::launch(launch)? {
        (_, Some(name)) => {
            tell(format!("Playing. `pintrack attach {name}` shows it; `pintrack stop {name}` ends it."));
            Ok(())
        }
        (client, None) => {
            print_exit_message(client.stop().and(Err("cannot detach: the instance's socket cannot be made".into())))
        }
    }
}

/// Loads every file first, since a fault in the last song should not be found an hour into the set.
fn task_for(
    paths: Vec<PathBuf>,
    presets: Vec<String>,
    looped: bool,
    is_set: bool,
    import: &ImportChoices,
) -> Result<LaunchTask, Faults> {
    let names = || paths.iter().map(Into::into).collect();
    let is_patch = || matches!(crate::formats::open(&paths[0]), Ok((Loaded { value: SongOrPatch::Patch(_), .. }, _)));
    if !is_set && (!presets.is_empty() || multisample::format_of(&paths[0]).is_some() || is_patch()) {
        files::synthesizer(&paths, &presets)?.warnings.iter().for_each(tell);
        return Ok(LaunchTask::Synthesize { patches: names(), presets });
    }
    let (mut faults, mut has_song) = (Vec::new(), false);
    for path in &paths {
        // What is wrong with a patch is worth more than that it is no song.
        let loaded = crate::formats::load_song_with(path, Default::default(), import);
        match loaded.map_err(|as_song| crate::formats::open(path).err().unwrap_or(as_song)) {
            Ok(loaded) => {
                loaded.warnings.iter().for_each(tell);
                has_song = true;
            }
            Err(found) => faults.extend(found.0),
        }
    }
    if !(faults.is_empty() || (is_set && has_song)) {
        return Err(Faults(faults));
    }
    faults.iter().for_each(tell);
    Ok(LaunchTask::Play { songs: names(), looped, is_set })
}
