//! Breaks: slicing one, fitting it to the tempo, and writing it into the pattern.

use super::common::{remake_zone, set_zone};
use crate::document::command::Context::{Sound, Wave};
use crate::document::command::{Call, Item, Parameter, Question, Reply, Response, read};
use crate::document::{Outcome, counted};
use crate::dsp::transients::USUAL_STRENGTH;
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::view::Pane;
use crate::editor::view::pattern::Field;
use crate::editor::view::sound::{Audition, Marker, beats_text, slices_text};
use crate::files::value;
use crate::modules::{Fit, Measure, Zone};
use crate::song::edit::{BreakPlace, equal_slices, guess_beats, slices_as_zones, transient_slices};

/// Each with its least strength.
const BY_TRANSIENT: [(&str, f32, &str); 3] = [
    ("transients", USUAL_STRENGTH, "At each hit"),
    ("strong", 0.6, "Only at the strong hits"),
    ("faint", 0.0, "At the faintest hits too"),
];
const HOW: Parameter<String> =
    Parameter::text("how", "`transients`, `strong`, `faint`, a number of equal parts, or `none`");
const FIT: Parameter<Fit> =
    Parameter::new("how", "`stretch`, `pitch` or `off`", |text, _| read::named("way to fit", text, &Fit::NAMED));
const BEATS: Parameter<f64> = Parameter::new("beats", "how many it has; with none, that is worked out", |text, _| {
    value::parse_within(text, "beats", Measure::Beats, Zone::BEATS)
})
.optional();
const TIMES: Parameter<u32> = Parameter::new("times", "with none, a fitted break fills the pattern", |text, _| {
    read::number_within(text, 1..=4096)
})
.optional();

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("sound.slice", Sound, &["alt+s"], "Slice the sound at its hits or into equal parts, each on a key", slice).takes(&[HOW.info]),
    plain("wave.toggle-slice", Wave, &["alt+m", "insert"], "Start a slice at the cursor, or at the play head while it plays; or remove the one there", toggle_slice),
    with_call("sound.fit", Sound, &["alt+t"], "Fit the sound to the tempo, by stretching or by pitch", fit).takes(&[FIT.info, BEATS.info]),
    plain("sound.double-beats", Sound, &["*"], "Count twice as many beats in it, so that it plays slower", |editor| scale_beats(editor, 2.0)),
    plain("sound.halve-beats", Sound, &["/"], "Count half as many beats in it, so that it plays faster", |editor| scale_beats(editor, 0.5)),
    with_call("sound.write", Sound, &["alt+w"], "Write its slices into the pattern as they were played, from the cursor on", write).takes(&[TIMES.info]),
    plain("zone.split", Sound, &[], "Make a zone of each slice, to give each its own tuning, level or direction", split),
];

fn slice(editor: &mut Editor, call: &Call) -> Response {
    editor.view.audio()?;
    let how = call.ask(&HOW, || {
        let by_transient = BY_TRANSIENT.map(|(word, _, help)| Item::new(word, help));
        let usual = [2, 4, 8, 16, 32, 64];
        let equal = |count: usize| Item::new(count.to_string(), "equal parts");
        let others = (3..=Zone::MOST_SLICES).filter(|count| !usual.contains(count)).map(equal);
        Question::list(
            "Slice",
            by_transient.into_iter().chain([Item::new("none", "No slices")]).chain(usual.map(equal)).chain(others),
        )
    })?;
    let strength =
        BY_TRANSIENT.iter().find(|(word, ..)| word.eq_ignore_ascii_case(&how)).map(|(_, strength, _)| *strength);
    let parts = match strength {
        None if !how.eq_ignore_ascii_case("none") => read::number_within(&how, 1..=Zone::MOST_SLICES as u32)
            .map_err(|cause| format!("{cause}, nor `transients`, `strong`, `faint` or `none`"))?,
        _ => 0,
    };
    Ok(remake_zone(editor, "slice the sound", move |old| {
        let starts =
            strength.map_or_else(|| equal_slices(old, parts as usize), |strength| transient_slices(old, strength));
        if strength.is_some() && starts.len() < 2 {
            return Err("It has no hits to slice at; try equal parts".into());
        }
        let zone = Zone { slices: Some(starts), ..old.clone() };
        Ok((zone.clone(), Some(slices_text(&zone))))
    })?)
}

fn toggle_slice(editor: &mut Editor) -> Outcome {
    let (view, audio) = (&*editor.view, editor.view.audio()?);
    let is_playing = matches!(view.sound.audition, Some(Audition::From(_)));
    let heard = editor.document.transport.engine.frames_playing(audio).last().filter(|_| is_playing);
    let (region, frame) = (view.zone()?.region(), heard.unwrap_or(view.sound.cursor.frame));
    let mut starts: Vec<_> = view.zone()?.slices().iter().map(|slice| slice.start).collect();
    let column = |frame: &u32| view.sound_geometry().column_of(*frame, &view.shown_frames());
    let is_here = |start: &u32| {
        *start == frame || (heard.is_none() && column(start).is_some() && column(start) == column(&frame))
    };
    match starts.iter().position(is_here) {
        Some(index) => _ = starts.remove(index),
        None if !region.contains(&frame) => return Err("A slice must start within what the zone plays".into()),
        None => {
            // What lies before the first cut is a slice too.
            starts.extend(starts.is_empty().then_some(region.start).into_iter().chain([frame]));
            starts.sort_unstable();
            starts.dedup();
        }
    }
    editor.view.sound.cursor.marker = starts.binary_search(&frame).ok().map(Marker::Slice);
    editor.as_one_step(|editor| set_zone(editor, "slice the sound", |zone| zone.slices = Some(starts)))
}

fn fit(editor: &mut Editor, call: &Call) -> Response {
    editor.view.audio()?;
    let items = [
        ("stretch", "It keeps its pitch"),
        ("pitch", "It plays faster or slower, as a record does"),
        ("off", "It keeps its own tempo"),
    ];
    let fit = call.ask(&FIT, || Question::list("Fit to the tempo", items.map(|(word, help)| Item::new(word, help))))?;
    let (stated, tempo) = (call.get(&BEATS)?, call.song.tempo);
    let advice = format!(
        "{} and {} double and halve that",
        call.key_for("sound.double-beats"),
        call.key_for("sound.halve-beats")
    );
    Ok(remake_zone(editor, "fit to the tempo", move |old| {
        // A count that has been set stays, unless an edit has left it in between two beats.
        let is_known = (old.fit != Fit::Off || old.beats != Zone::USUAL_BEATS) && old.beats.fract() == 0.0;
        let beats =
            stated.unwrap_or_else(|| if is_known || fit == Fit::Off { old.beats } else { guess_beats(old, tempo) });
        let zone = Zone { fit, beats, ..old.clone() };
        let said =
            if fit == Fit::Off { "It keeps its own tempo".into() } else { format!("{}; {advice}", beats_text(&zone)) };
        Ok((zone, Some(said)))
    })?)
}

fn scale_beats(editor: &mut Editor, factor: f64) -> Outcome {
    if editor.view.zone()?.fit == Fit::Off {
        return Err(format!("It is not fitted to the tempo; {} does that", editor.view.key_for("sound.fit")));
    }
    set_zone(editor, "count the beats", |zone| zone.beats *= factor)?;
    editor.view.say(beats_text(editor.view.zone()?));
    Ok(())
}

fn write(editor: &mut Editor, call: &Call) -> Response {
    let (zone, times) = (editor.view.zone()?.clone(), call.get(&TIMES)?);
    // A cursor that follows the music is on no row in particular.
    let follows = editor.document.transport.is_playing() && editor.view.is_following();
    let row = if follows { 0 } else { call.place.row };
    let at = BreakPlace {
        pattern: editor.view.pattern_index(),
        row,
        track: call.place.track,
        instrument: call.place.instrument,
    };
    let written = editor.edit("write the break", |song| song.write_break(&zone, at, times))?;
    (editor.view.pattern.cursor.track, editor.view.pattern.cursor.field) = (written.track, Field::Note);
    editor.view.set_focus(Pane::Pattern);
    let repeats = if written.times > 1 { format!(", {} times over", written.times) } else { String::new() };
    let notes = counted(zone.slices().len().max(1), "note");
    Ok(Reply::say(format!(
        "Wrote {notes}{repeats}, in {} of {}",
        counted(written.rows as usize, "row"),
        editor.view.song.tracks[written.track].name
    )))
}

fn split(editor: &mut Editor) -> Outcome {
    let (zones, index, sampler) =
        (slices_as_zones(editor.view.zone()?)?, editor.view.sound.cursor.zone, editor.view.sampler()?);
    editor.view.say(format!("Made {}", counted(zones.len(), "zone")));
    editor.edit("split into zones", |song| sampler.zones_mut(song).map(|all| drop(all.splice(index..=index, zones))))
}
