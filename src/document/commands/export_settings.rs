//! The settings of an export: as a script's arguments, and as the list in which a terminal changes them.

use super::common::position_items;
use crate::document::command::{Call, Interrupt, Item, Kind, Parameter, Question, read};
use crate::document::exporter::Exporter;
use crate::document::message::counted;
use crate::dsp::Quality;
use crate::engine::Settings;
use crate::files::export::{Export, ExportEnding, SoundFormat, Stems};
use crate::files::flac::{Tag, Tags};
use crate::files::value;
use crate::files::wav::Bits;
use crate::modules::Measure;
use crate::song::edit::Outcome;

const USUAL_FADE_SECONDS: f64 = 8.0;
const STEM_WORDS: [(&str, Option<Stems>); 3] =
    [("none", None), ("instruments", Some(Stems::Instruments)), ("tracks", Some(Stems::Tracks))];
const USUAL_LOUDNESS: f64 = -14.0;
/// Those that the list offers. A script may give any.
const TAG_NAMES: [&str; 7] = ["Title", "Artist", "Album", "Track", "Date", "Genre", "Comment"];

/// The list gives nothing for the whole song.
pub const FROM: Parameter<Option<usize>> = Parameter::new("from", "the first position", |text, song| {
    (!text.is_empty()).then(|| read::position(text, song)).transpose()
})
.by_name();
pub const TO: Parameter<usize> = Parameter::new("to", "the last position", read::position).by_name();
pub const ENDING: Parameter<String> =
    Parameter::one_of("ending", "how the file ends", &["tails", "fade", "seamless"]).by_name();
pub const LOOPS: Parameter<u32> =
    Parameter::new("loops", "times to play", |text, _| read::number_within(text, 1..=Export::MOST_LOOPS)).by_name();
pub const FADE: Parameter<f64> = Parameter::new("fade", "the length of the fade", |text, _| seconds(text)).by_name();
pub const STEMS: Parameter<Option<Stems>> =
    Parameter::new("stems", "a file for each", |word, _| read::named("stems", word, &STEM_WORDS))
        .kind(Kind::OneOf(&["instruments", "tracks"]))
        .by_name();
pub const SENDS: Parameter<bool> =
    Parameter::new("sends", "`apart` gives dry stems, and one for each bus's return", |word, _| Ok(word == "apart"))
        .kind(Kind::OneOf(&["within", "apart"]))
        .by_name();
pub const LOUDNESS: Parameter<Option<f64>> =
    Parameter::new("loudness", "in LUFS, such as `-14`, or `off`", |text, _| {
        (!text.trim().eq_ignore_ascii_case("off")).then(|| Export::parse_loudness(text)).transpose()
    })
    .by_name();
pub const DC: Parameter<bool> = Parameter::new("dc", "what becomes of a DC offset", |word, _| Ok(word == "remove"))
    .kind(Kind::OneOf(&["keep", "remove"]))
    .by_name();
pub const TAGS: Parameter<Tags> = Parameter::new("tags", "of FLAC, such as `artist=Me; track=3`", |text, _| {
    text.split(';').filter(|tag| !tag.trim().is_empty()).map(Tag::parse).collect()
})
.by_name();
pub const RATE: Parameter<u32> = Parameter::new("rate", "the sample rate", |text, _| {
    let rates = f64::from(*Settings::RATES.start())..=f64::from(*Settings::RATES.end());
    Ok(value::parse_within(text, "rate", Measure::Hertz, rates)?.round() as u32)
})
.by_name();
pub const BITS: Parameter<Bits> =
    Parameter::new("bits", "16, 24, or 32 for float", |word, _| read::named("bits", word, &Bits::NAMED)).by_name();
pub const QUALITY: Parameter<Quality> =
    Parameter::new("quality", "draft, normal or best", |word, _| read::named("quality", word, &Quality::NAMED))
        .by_name();
/// Only the list gives these.
const LINE: Parameter<String> = Parameter::text("line", "");
const TAG_TEXT: Parameter<String> = Parameter::text("text", "");

pub fn seconds(text: &str) -> Outcome<f64> {
    value::parse_within(text, "length", Measure::Seconds, 0.001..=Export::MOST_SECONDS)
}

pub fn from_arguments(call: &Call) -> Outcome<Export> {
    let (usual, loops, fade) = (Export::default(), call.get(&LOOPS)?, call.get(&FADE)?);
    let ending = match (call.get(&ENDING)?.as_deref(), loops, fade) {
        (Some("seamless"), None, None) => ExportEnding::Seamless,
        (Some("fade"), ..) | (None, _, Some(_)) => {
            ExportEnding::Fade { loops: loops.unwrap_or(2), seconds: fade.unwrap_or(USUAL_FADE_SECONDS) }
        }
        (Some("tails") | None, _, None) => ExportEnding::Tail { loops: loops.unwrap_or(1) },
        (ending, ..) => {
            return Err(format!("`loops` or `fade` does not go with `ending={}`", ending.unwrap_or_default()));
        }
    };
    let (stems, dry) = (call.get(&STEMS)?.flatten(), call.get(&SENDS)?.unwrap_or_default());
    if dry && stems.is_none() {
        return Err("`sends=apart` needs `stems`".into());
    }
    Ok(Export {
        from: call.get(&FROM)?.flatten(),
        to: call.get(&TO)?,
        ending,
        stems,
        dry,
        loudness: call.get(&LOUDNESS)?.flatten(),
        removes_dc: call.get(&DC)?.unwrap_or_default(),
        tags: call.get(&TAGS)?.unwrap_or_default(),
        rate: call.get(&RATE)?.unwrap_or(usual.rate),
        bits: call.get(&BITS)?.unwrap_or(usual.bits),
        quality: call.get(&QUALITY)?.unwrap_or(usual.quality),
        ..usual
    })
}

/// Asks for a line of the list and changes its setting. Returns `false` for the line that starts the export.
pub fn change_from_list(exporter: &mut Exporter, call: &Call) -> Result<bool, Interrupt> {
    let export = &mut exporter.settings;
    if export.to.is_some_and(|to| to >= call.song.order.len()) {
        (export.from, export.to) = (None, None);
    }
    let (title, start) = (format!("Export to {}", export.format.name()), &mut exporter.list_line);
    let line =
        call.ask(&LINE, || Question::list_from(title, lines(export, &call.song.title), std::mem::take(start)))?;
    match line.as_str() {
        "Range" => (export.from, export.to) = ask_range(call)?.unzip(),
        "Ending" => export.ending = ask_ending(call)?,
        "Sample rate" => {
            export.rate = call.ask(&RATE, || Question::text("Sample rate", format!("{} Hz", export.rate)))?
        }
        "Stems" => cycle(&mut export.stems, &STEM_WORDS),
        "Sends" => export.dry ^= true,
        "Loudness" => {
            let usual = export.loudness.unwrap_or(USUAL_LOUDNESS);
            export.loudness = call.ask(&LOUDNESS, || Question::text("Loudness in LUFS, or off", usual))?
        }
        "DC" => export.removes_dc ^= true,
        "Format" => cycle(&mut export.format, &SoundFormat::NAMED),
        "Bits" => cycle(&mut export.bits, &Bits::NAMED),
        "Quality" => cycle(&mut export.quality, &Quality::NAMED),
        name if TAG_NAMES.contains(&name) => {
            let text = call.ask(&TAG_TEXT, || Question::text(name, tag_text(export, name, &call.song.title)))?;
            export.tags.set(Tag::new(name, &text)?);
        }
        _ => return Ok(false),
    }
    if export.format.check(export.bits).is_err() {
        export.bits = if line == "Bits" { Bits::Sixteen } else { Bits::TwentyFour };
    }
    // A setting that only steps to its next value may need another step, and one tag is followed by the next.
    if !["Range", "Ending", "Sample rate", "Loudness"].contains(&line.as_str()) {
        exporter.list_line = lines(export, "").iter().position(|item| item.label == line).unwrap_or(0);
    }
    Ok(true)
}

fn tag_text<'a>(export: &'a Export, name: &str, song_title: &'a str) -> &'a str {
    export.tags.get(name).unwrap_or(if name == "Title" { song_title } else { "" })
}

fn lines(export: &Export, song_title: &str) -> Vec<Item> {
    let stems = match export.stems {
        None => "none: one file",
        Some(Stems::Instruments) => "a file for each instrument, all equally long",
        Some(Stems::Tracks) => "a file for each track, all equally long",
    };
    let range = export.from.zip(export.to).map(|(from, to)| format!("positions {from:02X} to {to:02X} of the order"));
    let sends = if export.dry { "apart: dry stems, and a file for each bus's return" } else { "within each stem" };
    let loudness = export.loudness.map(|loudness| format!("{loudness} LUFS, with the true peak under -1 dB"));
    let mut lines = vec![
        Item::new("Export", "name the file, and start"),
        Item::new("Range", range.unwrap_or_else(|| "the whole song".into())),
        Item::new("Ending", ending_words(export)),
        Item::new("Stems", stems),
    ];
    lines.extend(export.stems.map(|_| Item::new("Sends", sends)));
    lines.extend([
        Item::new("Loudness", loudness.unwrap_or_else(|| "as mixed".into())),
        Item::new("DC", if export.removes_dc { "any offset is removed" } else { "any offset is kept" }),
        Item::new("Format", export.format.name()),
        Item::new("Sample rate", format!("{} Hz", export.rate)),
        Item::new(
            "Bits",
            word_for(export.bits, &Bits::NAMED) + if export.bits == Bits::Float { ", float" } else { "" },
        ),
        Item::new("Quality", word_for(export.quality, &Quality::NAMED)),
    ]);
    let tags = TAG_NAMES.into_iter().filter(|_| export.format == SoundFormat::Flac);
    lines.extend(tags.map(|name| Item::new(name, tag_text(export, name, song_title))));
    lines
}

fn cycle<T: Copy + PartialEq>(value: &mut T, named: &[(&str, T)]) {
    *value = named[named.iter().position(|(_, other)| other == value).map_or(0, |index| (index + 1) % named.len())].1;
}

fn word_for<T: PartialEq>(value: T, named: &[(&str, T)]) -> String {
    named.iter().find(|(_, other)| *other == value).map(|(word, _)| word.to_string()).unwrap_or_default()
}

fn ending_words(export: &Export) -> String {
    let times = |loops: u32| if loops == 1 { "once".into() } else { counted(loops as usize, "time") };
    match export.ending {
        ExportEnding::Tail { loops } => format!("play {}, then let the tails ring", times(loops)),
        ExportEnding::Fade { loops, seconds } => format!("play {}, then fade out over {seconds} s", times(loops)),
        ExportEnding::Seamless => "a seamless loop, with its tail folded into its start".into(),
    }
}

fn ask_range(call: &Call) -> Result<Option<(usize, usize)>, Interrupt> {
    let firsts = || std::iter::once(Item::new("The whole song", "").value("")).chain(position_items(&call.song, 0));
    let Some(from) = call.ask(&FROM, || Question::list("Export from", firsts()))? else { return Ok(None) };
    Ok(Some((from, call.ask(&TO, || Question::list("Export up to and including", position_items(&call.song, from)))?)))
}

fn ask_ending(call: &Call) -> Result<ExportEnding, Interrupt> {
    let items = [
        Item::new("Tails", "play a number of times, then let the tails ring").value("tails"),
        Item::new("Fade", "play a number of times, then go on looping while it fades out").value("fade"),
        Item::new("Seamless", "a loop of exact length, with its tail folded into its start").value("seamless"),
    ];
    let ask_loops = |usual| call.ask(&LOOPS, || Question::text("Times to play", usual));
    let fade = || Question::text("Length of the fade", value::print(USUAL_FADE_SECONDS, Measure::Seconds));
    Ok(match call.ask(&ENDING, || Question::list("Ending", items))?.as_str() {
        "tails" => ExportEnding::Tail { loops: ask_loops(1)? },
        "fade" => ExportEnding::Fade { loops: ask_loops(2)?, seconds: call.ask(&FADE, fade)? },
        _ => ExportEnding::Seamless,
    })
}
