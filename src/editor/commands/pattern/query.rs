//! Reads what to find and what to put in its place, such as `C-4`, `F#*`, `02`, `bass V` or `OFF`.

use crate::document::Outcome;
use crate::document::command::read;
use crate::files::{grid, quoted, unknown};
use crate::song::edit::arrange::{CellQuery, NoteQuery};
use crate::song::{Effect, EffectKind, Key, Note, Song};

/// Stands for a replacement that removes.
pub const NOTHING: &str = "none";

/// Up to one note, one instrument and one effect, in any order.
pub fn parse_query(text: &str, song: &Song) -> Outcome<CellQuery> {
    let (mut query, text) = (CellQuery::default(), text.trim());
    // An instrument's name may have spaces in it.
    let words = if song.instrument_index(text).is_some() { vec![text] } else { text.split_whitespace().collect() };
    for word in words.into_iter().filter(|word| !word.chars().all(|letter| letter == '.')) {
        let (is_twice, what) = if let Some(instrument) = parse_instrument(word, song)? {
            (query.instrument.replace(instrument).is_some(), "instrument")
        } else if let Some(note) = parse_note(word) {
            (query.note.replace(note).is_some(), "note")
        } else if let Some(effect) = parse_effect(word) {
            (query.effect.replace(effect).is_some(), "effect")
        } else {
            let names = song.instruments.iter().map(|instrument| instrument.patch.name.as_str());
            let forms = "a note (C-4, C-*, OFF), an instrument (02, a name) or an effect (V, V44)";
            return Err(format!("Give {forms}: {}", unknown("name", word, names)));
        };
        if is_twice {
            return Err(format!("{} is a second {what}; give at most one", quoted(word)));
        }
    }
    Ok(query)
}

/// In words, which show how it was understood.
pub fn query_text(query: &CellQuery, song: &Song) -> String {
    let note = query.note.map(|note| match note {
        NoteQuery::Exactly(note) => format!("note {note}"),
        NoteQuery::InAnyOctave(class) => format!("any {}", Key::name_of_class(class)),
    });
    let instrument =
        query.instrument.map(|index| format!("instrument {}", song.instruments[usize::from(index)].patch.name));
    let effect = query.effect.map(|(kind, value)| match value {
        Some(value) => format!("effect {}", Effect { kind, value }),
        None => format!("effect {}", kind.info().code),
    });
    [note, instrument, effect].into_iter().flatten().collect::<Vec<_>>().join(" with ")
}

/// For a list of names or numbers with commas between: whether each instrument is one of them. With a `-` before
/// the list, whether it is not.
pub fn parse_instruments(text: &str, song: &Song) -> Outcome<Vec<bool>> {
    let is_a_name = song.instrument_index(text).is_some();
    if text == "all" && !is_a_name || text == "*" {
        return Ok(vec![true; song.instruments.len().max(1)]);
    }
    let (list, is_inverted) = text.strip_prefix('-').filter(|_| !is_a_name).map_or((text, false), |list| (list, true));
    let names = if song.instrument_index(list).is_some() { vec![list] } else { list.split(',').collect() };
    let mut chosen = vec![is_inverted; song.instruments.len()];
    for name in names {
        chosen[read::instrument(name.trim(), song)?] = !is_inverted;
    }
    Ok(chosen)
}

/// The semitones above a C of the note that a text begins with, such as `F#` or `Bb`, and the rest of the text.
pub fn split_pitch_class(text: &str) -> Option<(u8, &str)> {
    let at = |length: usize| {
        let name = text.get(..length).filter(|name| !name.ends_with('-'))?;
        Some((grid::parse_key(&format!("{name}4")).ok()?.pitch_class(), &text[length..]))
    };
    text.get(1..).filter(|rest| rest.starts_with(['#', 'b'])).and_then(|_| at(2)).or_else(|| at(1))
}

/// A name, or a number in hex as the grid has it.
fn parse_instrument(word: &str, song: &Song) -> Outcome<Option<u8>> {
    let is_number = word.len() <= 2 && word.starts_with(|first: char| first.is_ascii_digit());
    match (song.instrument_index(word), u8::from_str_radix(word, 16).ok().filter(|_| is_number)) {
        (Some(index), _) => Ok(u8::try_from(index).ok()),
        (None, Some(number)) if (1..=song.instruments.len()).contains(&number.into()) => Ok(Some(number - 1)),
        (None, Some(number)) => Err(format!("There is no instrument {number:02X}")),
        (None, None) => Ok(None),
    }
}

/// `Db4` is a note, but `DB4` and `db4` are the effect D.
fn parse_note(word: &str) -> Option<NoteQuery> {
    if word.eq_ignore_ascii_case("off") {
        return Some(NoteQuery::Exactly(Note::Off));
    }
    if let Some(name) = word.strip_suffix('*') {
        return Some(NoteQuery::InAnyOctave(grid::parse_key(&format!("{name}4")).ok()?.pitch_class()));
    }
    let is_flat = matches!(word.as_bytes(), [b'A'..=b'G', b'b', _]);
    let is_effect = word.len() > 2 && !is_flat && parse_effect(word).is_some();
    grid::parse_key(word).ok().filter(|_| !is_effect).map(|key| NoteQuery::Exactly(Note::On(key)))
}

fn parse_effect(word: &str) -> Option<(EffectKind, Option<u32>)> {
    match EffectKind::from_code(word) {
        Some(kind) => Some((kind, None)),
        None => grid::parse_effect(word).ok().map(|effect| (effect.kind, Some(effect.value))),
    }
}
