//! `pintrack render`.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use clap::value_parser;
use indicatif::{ProgressBar, ProgressStyle};

use super::console::{CliResult, bad_arguments, one_of, tell};
use super::format_names::with_formats;
use super::import_options::ImportOptions;
use super::preset_option::PresetOption;
use crate::dsp::{Quality, SimdLevel};
use crate::engine::Settings;
use crate::files::export::{
    Export, ExportEnding, ExportJob, ExportSummary, ExportTarget, SoundFormat, Stems, note_song,
};
use crate::files::flac::Tag;
use crate::files::wav::Bits;
use crate::files::{Faults, SongOrPatch, grid, library, printable, unknown, value};
use crate::formats;
use crate::modules::Measure;
use crate::song::{Cell, Key, Song};

const NOTE_SECONDS: f64 = 1.0;

/// Write a song, or one note of a patch, to a WAV or FLAC file
#[derive(clap::Args)]
pub struct Args {
    #[arg(help = song_help())]
    song: Option<PathBuf>,
    /// The .wav or .flac file, or - to stream to standard output; with --stems, a folder will do
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The format, for standard output or a folder of stems [default: by the extension, or else wav]
    #[arg(long, value_parser = one_of(&SoundFormat::NAMED))]
    format: Option<SoundFormat>,
    /// Frames a second
    #[arg(long, default_value_t = Export::default().rate, value_parser = value_parser!(u32).range(wide(Settings::RATES)))]
    rate: u32,
    /// Bits a sample; 16 is dithered, and 32 is float, for WAV only
    #[arg(long, default_value = "24", value_parser = one_of(&Bits::NAMED))]
    bits: Bits,
    /// Frames rendered at a time; the samples do not depend on it
    #[arg(long, value_name = "FRAMES", value_parser = value_parser!(u32).range(1..=1 << 20))]
    block: Option<u32>,
    /// Trades time for less aliasing
    #[arg(long, default_value = Quality::default().name(), value_parser = one_of(&Quality::NAMED))]
    quality: Quality,
    /// How many cores to keep busy; the samples do not depend on it [default: all]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1024))]
    threads: Option<u32>,
    /// The instruction set for voices: baseline, or on x86 avx2 or avx512 [default: the best there is]
    #[arg(long, value_name = "SET", value_parser = simd_level)]
    simd: Option<SimdLevel>,
    /// The longest that tails may ring after the end
    #[arg(long, value_name = "SECONDS", default_value_t = Export::default().tail, value_parser = seconds)]
    tail: f64,
    #[command(flatten)]
    import: ImportOptions,
    #[command(flatten)]
    preset: PresetOption,

    /// Start at this position of the order, counted from 0
    #[arg(long, value_name = "POSITION", help_heading = "Parts and loops")]
    from: Option<usize>,
    /// End after this position of the order
    #[arg(long, value_name = "POSITION", help_heading = "Parts and loops")]
    to: Option<usize>,
    /// Write a file for each instrument or track; they keep their side-chains, and add up to the mix
    #[arg(long, value_name = "OF", num_args = 0..=1, require_equals = true, default_missing_value = "instruments")]
    #[arg(value_parser = one_of(&Stems::NAMED), help_heading = "Parts and loops")]
    stems: Option<Stems>,
    /// Leave the sends out of the stems, and write a file for each bus's return
    #[arg(long, requires = "stems", help_heading = "Parts and loops")]
    dry: bool,
    /// Play this many times
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = "Parts and loops")]
    #[arg(value_parser = value_parser!(u32).range(wide(1..=Export::MOST_LOOPS)))]
    loops: u32,
    /// After the last loop, play on while fading out
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Parts and loops")]
    fade: Option<f64>,
    /// Write one loop of exact length, with its tail folded into its start
    #[arg(long, conflicts_with_all = ["loops", "fade"], help_heading = "Parts and loops")]
    seamless: bool,

    /// Bring it to this integrated loudness, such as -14, with its true peak limited to -1 dB
    #[arg(long, value_name = "LUFS", allow_hyphen_values = true, value_parser = Export::parse_loudness)]
    #[arg(help_heading = "Finishing")]
    loudness: Option<f64>,
    /// Take out any DC offset, with a high-pass at 5 Hz
    #[arg(long, help_heading = "Finishing")]
    remove_dc: bool,
    /// A tag of a FLAC file, such as artist=Me, album=First or track=3; repeat it for more [default: the song's title]
    #[arg(long, value_name = "NAME=TEXT", value_parser = Tag::parse, help_heading = "Finishing")]
    tag: Vec<Tag>,

    #[command(flatten)]
    note: NoteArgs,
}

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "One note")]
#[group(multiple = true, conflicts_with_all = ["from", "to", "stems"])]
struct NoteArgs {
    /// Render one note of this instrument of the song: its name, or its number in hex
    #[arg(long, value_name = "NAME")]
    instrument: Option<String>,
    /// The note [default: C-4]
    #[arg(long, value_parser = grid::parse_key)]
    note: Option<Key>,
    /// How hard it is struck, in hex as in a grid [default: 7F]
    #[arg(long, value_name = "HEX", value_parser = grid::parse_velocity)]
    velocity: Option<u8>,
    /// How long it is held [default: 1]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    length: Option<f64>,
}

pub fn run(args: Args) -> CliResult {
    let format = SoundFormat::choose(&args.output, args.format).map_err(bad_arguments)?;
    format.check(args.bits).map_err(bad_arguments)?;
    let output = if args.output == Path::new("-") { ExportTarget::Stdout } else { ExportTarget::File(args.output) };
    if output == ExportTarget::Stdout && args.stems.is_some() {
        return Err(bad_arguments("--stems writes several files, so -o must name a folder or a file"));
    }
    if let (ExportTarget::File(path), None) = (&output, args.stems)
        && let Some(format) = formats::foreign_name(path)
    {
        let cause = format!("this is the name of {format}; give another name, which ends in .wav or .flac");
        return Err(Faults::of_file(path, cause).into());
    }
    let (opened, source) = match &args.song {
        Some(path) => {
            let (loaded, source) = args.preset.open(path, &args.import.choices()?)?;
            let (left_out, opened) = (loaded.warnings.clone(), loaded.complete()?);
            left_out.iter().for_each(tell);
            (opened, source)
        }
        None if args.preset.preset.is_some() => return Err(bad_arguments("--preset needs a SoundFont to choose from")),
        None => (SongOrPatch::Song(library::demo_song()), None),
    };
    let song = args.note.song_of(opened)?;
    let ending = match args.fade {
        _ if args.seamless => ExportEnding::Seamless,
        Some(seconds) => ExportEnding::Fade { loops: args.loops, seconds },
        None => ExportEnding::Tail { loops: args.loops },
    };
    let Args { rate, bits, quality, from, to, tail, stems, dry, loudness, remove_dc: removes_dc, .. } = args;
    let block = args.block.map_or(Export::default().block, |block| block as usize);
    let threads = args.threads.map_or(Export::default().threads, |threads| threads as usize);
    let simd = args.simd.unwrap_or_else(SimdLevel::best);
    let tags = args.tag.into_iter().collect();
    #[rustfmt::skip]
    let export = Export {
        format, rate, bits, quality, simd, threads, block, from, to, ending, tail, stems, dry, loudness, removes_dc, tags,
    };
    let interrupted = catch_interrupts()?;
    let summary = watch(&export.start(song, source, output), &interrupted)?;
    if !summary.has_reader_left {
        summary.remarks.iter().for_each(|remark| tell(printable(remark)));
        summary.remark_on_dc("--remove-dc").into_iter().for_each(tell);
        tell(summary);
    }
    Ok(())
}

impl NoteArgs {
    fn song_of(self, opened: SongOrPatch) -> Result<Song, Box<dyn std::error::Error>> {
        let (patch, like) = match &opened {
            SongOrPatch::Song(song) if self == Self::default() => return Ok(song.clone()),
            SongOrPatch::Song(song) => {
                (&*song.instruments[self.instrument_in(song).map_err(bad_arguments)?].patch, Some(song))
            }
            SongOrPatch::Patch(patch) => (patch, None),
        };
        let (key, velocity) = (self.note.unwrap_or(Key::MIDDLE_C), self.velocity.unwrap_or(Cell::FULL_VELOCITY));
        note_song(patch, key, velocity, self.length.unwrap_or(NOTE_SECONDS), like).map_err(bad_arguments)
    }

    fn instrument_in(&self, song: &Song) -> Result<usize, String> {
        let name = self.instrument.as_deref().unwrap_or("01");
        let numbered =
            || usize::from_str_radix(name, 16).ok()?.checked_sub(1).filter(|index| *index < song.instruments.len());
        let names = song.instruments.iter().map(|instrument| instrument.patch.name.as_str());
        song.instrument_index(name).or_else(numbered).ok_or_else(|| unknown("instrument", name, names))
    }
}

fn song_help() -> String {
    let kinds = with_formats(&["a song", "a patch"]);
    format!("What to render: {kinds}; a built-in one goes by its name [default: the demo song]")
}

fn simd_level(name: &str) -> Result<SimdLevel, String> {
    let levels = SimdLevel::available();
    let names: Vec<_> = levels.iter().map(|level| level.name()).collect();
    levels
        .into_iter()
        .find(|level| level.name() == name)
        .ok_or_else(|| format!("this processor has {}", names.join(", ")))
}

/// The first Ctrl+C only sets the flag, so that the half-written file can be removed. A second ends the program.
fn catch_interrupts() -> std::io::Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    for &signal in signal_hook::consts::TERM_SIGNALS {
        signal_hook::flag::register_conditional_shutdown(signal, 1, flag.clone())?;
        signal_hook::flag::register(signal, flag.clone())?;
    }
    Ok(flag)
}

/// Waits for a job, and shows its progress if standard error is a terminal.
fn watch(job: &ExportJob, interrupted: &AtomicBool) -> Result<ExportSummary, Faults> {
    const STEPS: u64 = 1000;
    let style = ProgressStyle::with_template("rendering [{bar:40}] {percent:>3}%  {eta} left");
    let bar = ProgressBar::new(STEPS)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> "));
    loop {
        if let Some(result) = job.wait(Duration::from_millis(100)) {
            bar.finish_and_clear();
            return result;
        }
        if interrupted.load(Ordering::Relaxed) {
            job.cancel();
        }
        bar.set_position((job.progress() * STEPS as f64) as u64);
    }
}

fn seconds(text: &str) -> Result<f64, String> {
    value::parse_within(text, "the time", Measure::Seconds, 0.0..=Export::MOST_SECONDS)
}

fn wide(range: RangeInclusive<u32>) -> RangeInclusive<i64> {
    i64::from(*range.start())..=i64::from(*range.end())
}
