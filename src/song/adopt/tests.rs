use std::collections::HashSet;
use std::sync::Arc;

use crate::dsp::Random;
use crate::song::tests::{RandomEdits, ids, note, sample_song, without_ids};
use crate::song::{GraphRef, ModuleKind, OrderEntry, Pattern, Song, Track, limits};

/// `edited` as a reload of `old` gives it.
fn reloaded(edited: &Song, old: &Song) -> Song {
    let mut song = without_ids(edited);
    song.adopt_ids(old);
    assert_eq!(song, *edited);
    song
}

/// A song with a pattern for each letter, and the order that they spell.
fn song_with_order(letters: &str) -> Song {
    let patterns = ('a'..='z').map(|name| Arc::new(Pattern::new(name, 4))).collect();
    let order = OrderEntry::list(letters.bytes().map(|letter| usize::from(letter - b'a')));
    Song { patterns, order, ..Song::new(Vec::new(), 1, 4) }
}

/// For each entry of `new`, its position in `old`.
fn old_positions(old: &Song, mut new: Song) -> Vec<Option<usize>> {
    new.adopt_ids(old);
    let positions: std::collections::HashMap<_, _> = old.order.iter().map(|entry| entry.id).zip(0..).collect();
    new.order.iter().map(|entry| positions.get(&entry.id).copied()).collect()
}

#[test]
fn order_entries_are_followed_through_insertions_removals_moves_and_replacements() {
    let cases = [
        ("abc", "xabc", "-012"),
        ("abc", "ac", "02"),
        ("abcd", "bcda", "1230"),
        ("abcd", "dabc", "3012"),
        ("ab", "ba", "10"),
        ("abc", "axc", "012"),
        ("aaaa", "baab", "0123"),
        ("abab", "xabyab", "-01-23"),
        ("abacad", "bacxd", "12345"),
    ];
    for (old, new, wanted) in cases {
        let found = old_positions(&song_with_order(old), song_with_order(new));
        let found: String = found.iter().map(|position| position.map_or("-".into(), |it| it.to_string())).collect();
        assert_eq!(found, wanted, "{old} to {new}");
    }
}

#[test]
fn the_longest_order_is_followed_through_scattered_edits_and_survives_a_shuffle() {
    let mut random = Random::new(1);
    let mut letters = || (0..limits::ORDER).map(|_| char::from(b'a' + (random.bits() % 20) as u8)).collect::<String>();
    let (first, second) = (letters(), letters());
    let old = song_with_order(&first[..9900]);
    let edited: String = (0..99).map(|part| format!("z{}", &first[100 * part..][..100])).collect();
    let found = old_positions(&old, song_with_order(&edited));
    assert!(found.iter().flatten().copied().eq(0..9900));
    let found = old_positions(&old, song_with_order(&second));
    let kept: Vec<_> = found.iter().flatten().collect();
    assert!(kept.len() > 9000 && kept.iter().collect::<HashSet<_>>().len() == kept.len());
}

#[test]
fn tracks_of_one_name_are_told_apart_by_their_cells() {
    let mut old = sample_song();
    old.tracks.iter_mut().for_each(|track| track.name = "same".into());
    let mut edited = old.clone();
    edited.tracks.reverse();
    let last = edited.tracks.len() - 1;
    for pattern in &mut edited.patterns {
        Arc::make_mut(pattern).rearrange(|row, track, cell| Some((row, last - track, cell)));
    }
    Arc::make_mut(&mut edited.patterns[0]).set(15, 0, note(99, 0));
    assert_eq!(ids(&reloaded(&edited, &old)), ids(&edited));
}

#[test]
fn a_part_that_is_renamed_moved_and_edited_at_once_is_known_by_what_it_still_holds() {
    let old = sample_song();
    let mut edited = old.clone();
    edited.move_instrument(1, 2).unwrap();
    for position in 1..3 {
        edited.rename_instrument(position, &format!("new{position}")).unwrap();
        edited.patch_mut(position).unwrap().voices = 3;
        let pattern = Arc::make_mut(&mut edited.patterns[position]);
        pattern.name = format!("new{position}");
        pattern.set(15, 0, note(99, 0));
    }
    edited.patterns.swap(1, 2);
    edited.order.iter_mut().for_each(|entry| entry.pattern = [0, 2, 1][entry.pattern]);
    assert_eq!(ids(&reloaded(&edited, &old)), ids(&edited));
}

#[test]
fn an_empty_track_that_is_renamed_is_known_by_its_place() {
    let old = Song::new(Vec::new(), 3, 4);
    let mut edited = old.clone();
    edited.tracks[1].name = "renamed".into();
    edited.tracks.insert(0, Track::new("new"));
    let song = reloaded(&edited, &old);
    assert_eq!(
        song.tracks.iter().map(|it| old.position_of(it.id)).collect::<Vec<_>>(),
        [None, Some(0), Some(1), Some(2)]
    );
}

#[test]
fn all_that_a_reload_leaves_equal_is_shared() {
    let old = sample_song();
    let mut edited = old.clone();
    Arc::make_mut(&mut edited.patterns[1]).set(15, 0, note(99, 0));
    *edited.graph_mut(GraphRef::Voice(0)).unwrap().modules[0].value_mut("width").unwrap() = 0.25;
    let song = reloaded(&edited, &old);
    assert!(Arc::ptr_eq(&song.mix, &old.mix) && Arc::ptr_eq(&song.tuning, &old.tuning));
    assert!(Arc::ptr_eq(&song.patterns[0], &old.patterns[0]));
    assert!(Arc::ptr_eq(&song.instruments[1].patch, &old.instruments[1].patch));
    assert!(Arc::ptr_eq(&song.patterns[1].filled[0].1, &old.patterns[1].filled[0].1));
    let [new_options, old_options] = [&song, &old].map(|song| match &song.instruments[0].patch.voice.modules[0].kind {
        ModuleKind::Builtin { options, .. } => options.as_ptr(),
        ModuleKind::Patch(_) => unreachable!("it is an oscillator"),
    });
    assert_eq!(new_options, old_options);
}

#[test]
fn after_one_random_edit_every_part_that_stayed_has_its_id() {
    for seed in 0..500 {
        let old = sample_song();
        let mut edited = old.clone();
        RandomEdits::new(seed).apply(&mut edited, 1);
        let song = reloaded(&edited, &old);
        let known: HashSet<_> = ids(&old).into_iter().flatten().collect();
        let only_known = |song: &Song| ids(song).map(|ids| ids.iter().map(|id| known.get(id)).collect::<Vec<_>>());
        let ([parts @ .., entries], [wanted_parts @ .., wanted_entries]) = (only_known(&song), only_known(&edited));
        assert_eq!(parts, wanted_parts, "seed {seed}");
        // Entries of one pattern cannot always be told apart.
        assert_eq!(entries.iter().flatten().count(), wanted_entries.iter().flatten().count(), "seed {seed}");
    }
}

#[test]
fn after_many_random_edits_ids_are_unique_and_names_keep_theirs() {
    for seed in 0..200 {
        let (mut old, mut edits) = (sample_song(), RandomEdits::new(seed));
        edits.apply(&mut old, 10);
        assert_eq!(ids(&reloaded(&old, &old)), ids(&old), "seed {seed}");
        let mut edited = old.clone();
        edits.apply(&mut edited, 20);
        // This one still has ids of `old`, which must not turn up twice.
        edited.adopt_ids(&old);
        let all = ids(&edited).concat();
        assert_eq!(all.iter().collect::<HashSet<_>>().len(), all.len(), "seed {seed}");
        for instrument in &edited.instruments {
            let namesake = old.instrument_index(&instrument.patch.name);
            assert!(namesake.is_none() || namesake == old.position_of(instrument.id), "seed {seed}");
        }
    }
}
