//! The one form that a title or a name has, in memory and in a file, so that what is saved reads back the same.

use std::borrow::Cow;
use std::sync::Arc;

use super::printable::printable;
use crate::song::Song;

/// Whether a character shows as nothing and only comes along with copied text, such as a mark of direction.
/// Joiners are not among them, since emoji and several scripts need those.
pub fn is_invisible(letter: char) -> bool {
    let is_direction =
        matches!(letter, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    is_direction || matches!(letter, '\u{AD}' | '\u{200B}' | '\u{2060}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// A name as it is read, and as a pipe or the order is matched with it: printable, with no spaces around it.
pub fn clean(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        Cow::Borrowed(text.trim())
    } else {
        Cow::Owned(printable(text).trim().into())
    }
}

/// A song's message as it is read: printable lines, which keep their indentation, and nothing blank at the end.
pub fn clean_message(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(|line| printable(line).trim_end().to_owned()).collect();
    lines.join("\n").trim_end().into()
}

/// Gives every text of a song the form that reading would, wherever it came from. Modules need none of this.
pub fn clean_names(song: &mut Song) {
    clean_names_since(song, None);
}

/// As [`clean_names`], but passes over the patterns and patches that stand where they stood in `old`, which is clean.
pub fn clean_names_since(song: &mut Song, old: Option<&Song>) {
    let cleaned = |text: &str| Some(clean(text)).filter(|clean| clean != text).map(Cow::into_owned);
    let tracks = song.tracks.iter_mut().map(|track| &mut track.name);
    let ports = song.instruments.iter_mut().flat_map(|instrument| &mut instrument.midi_out).map(|out| &mut out.port);
    let scenes = song.scenes.iter_mut().map(|scene| &mut scene.name);
    for text in tracks.chain(ports).chain(scenes).chain([&mut song.title]) {
        cleaned(text).into_iter().for_each(|clean| *text = clean);
    }
    for (index, pattern) in song.patterns.iter_mut().enumerate() {
        if old.and_then(|old| old.patterns.get(index)).is_some_and(|old| Arc::ptr_eq(old, pattern)) {
            continue;
        }
        cleaned(&pattern.name).into_iter().for_each(|clean| Arc::make_mut(pattern).name = clean);
        let texts = pattern.texts().filter_map(|(row, kind, text)| Some((row, kind, cleaned(text)?)));
        for (row, kind, clean) in texts.collect::<Vec<_>>() {
            Arc::make_mut(pattern).set_text(row, kind, &clean);
        }
    }
    if old.is_none_or(|old| !Arc::ptr_eq(&old.message, &song.message)) {
        song.message = clean_message(&song.message).into();
    }
    cleaned(&song.tuning.name).into_iter().for_each(|clean| Arc::make_mut(&mut song.tuning).name = clean);
    for index in 0..song.instruments.len() {
        let patch = &mut song.instruments[index].patch;
        if old.and_then(|old| old.instruments.get(index)).is_some_and(|old| Arc::ptr_eq(&old.patch, patch)) {
            continue;
        }
        cleaned(&patch.about).into_iter().for_each(|clean| Arc::make_mut(patch).about = clean);
        cleaned(&patch.name).into_iter().for_each(|clean| song.set_instrument_name(index, &clean));
    }
}
