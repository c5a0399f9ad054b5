use std::collections::BTreeSet;

use super::facts::Facts;
use crate::song::Song;
use crate::song::tests::{RandomEdits, ids, sample_song};

/// A song, and what two people have made of it apart.
fn three_songs(seed: u32) -> [Song; 3] {
    let (mut from, mut edits) = (sample_song(), RandomEdits::new(seed));
    edits.apply(&mut from, seed as usize % 7);
    let (mut to, mut present) = (from.clone(), from.clone());
    edits.apply(&mut to, 1 + seed as usize % 3);
    edits.apply(&mut present, 1 + seed as usize % 5);
    [from, to, present]
}

/// The seeds whose merge succeeds, each with its three songs and the merged one.
fn merges() -> Vec<(u32, [Song; 4])> {
    let merge = |seed| {
        let [from, to, present] = three_songs(seed);
        let merged = present.with_change(&from, &to).ok()?;
        Some((seed, [from, to, present, merged]))
    };
    let merges: Vec<_> = (0..1000).filter_map(merge).collect();
    assert!((600..950).contains(&merges.len()), "{} of the merges succeed", merges.len());
    merges
}

#[track_caller]
fn assert_identical(song: &Song, wanted: &Song, seed: u32) {
    assert!(song == wanted && ids(song) == ids(wanted), "seed {seed}");
}

#[test]
fn with_no_other_edits_it_gives_the_changed_song_and_the_reverse_gives_the_start() {
    for seed in 0..300 {
        let [from, mut to, _] = three_songs(seed);
        RandomEdits::new(seed).apply(&mut to, seed as usize % 20);
        // A copy that shares nothing leaves the merge no short cuts.
        for present in [from.clone(), unshared(&from)] {
            let merged = present.with_change(&from, &to).unwrap();
            assert_identical(&merged, &to, seed);
            assert_identical(&merged.with_change(&to, &from).unwrap(), &from, seed);
        }
    }
}

#[test]
fn it_does_not_matter_which_side_is_the_change() {
    for seed in 0..1000 {
        let [from, to, present] = three_songs(seed);
        match (present.with_change(&from, &to), to.with_change(&from, &present)) {
            (Ok(one), Ok(other)) => assert_identical(&one, &other, seed),
            (one, other) => assert!(one.is_err() && other.is_err(), "seed {seed}"),
        }
    }
}

#[test]
fn a_merge_has_every_fact_that_either_side_changed_and_changes_no_other() {
    for (seed, songs) in merges() {
        let verdict = songs[3].validate();
        assert!(verdict.is_ok() || songs[3].tracks.is_empty(), "seed {seed}: {verdict:?}");
        let facts = songs.each_ref().map(Facts::of);
        for key in facts.iter().flat_map(|facts| facts.values.keys()).collect::<BTreeSet<_>>() {
            let [from, to, present, merged] = facts.each_ref().map(|facts| facts.values.get(key));
            assert!(from == to || from == present, "seed {seed}: both changed {key}");
            assert_eq!(merged, if from == to { present } else { to }, "seed {seed}: {key}");
        }
    }
}

#[test]
fn two_items_stand_as_a_side_has_put_them_unless_the_other_moved_one() {
    for (seed, songs) in merges() {
        let facts = songs.each_ref().map(Facts::of);
        for (list, items) in &facts[3].lists {
            for (first, second) in (1..items.len()).flat_map(|second| (0..second).map(move |first| (first, second))) {
                let [from, to, present, _] = facts.each_ref().map(|facts| {
                    let position = |item: usize| facts.lists.get(list)?.iter().position(|it| *it == items[item]);
                    Some(position(first)? < position(second)?)
                });
                let is_right = match (from, to, present) {
                    (Some(false), Some(to), Some(present)) => {
                        to || present || has_moves(&facts, list, 1) && has_moves(&facts, list, 2)
                    }
                    (Some(true), Some(to), Some(present)) => to && present,
                    (_, Some(false), None) => has_moves(&facts, list, 2),
                    (_, None, Some(false)) => has_moves(&facts, list, 1),
                    _ => true,
                };
                assert!(is_right, "seed {seed}: {} and {}", items[first], items[second]);
            }
        }
    }
}

#[test]
fn taking_a_change_back_leaves_just_the_other_edits() {
    let mut taken_back = 0;
    for (seed, [from, to, present, merged]) in merges() {
        // Where one side has removed an item, nothing tells on which side of it the other's new items belong.
        let Ok(song) = merged.with_change(&to, &from) else { continue };
        assert_eq!(Facts::of(&song).values, Facts::of(&present).values, "seed {seed}");
        if Facts::of(&present).lists == Facts::of(&from).lists {
            assert_identical(&song, &present, seed);
        }
        taken_back += 1;
    }
    assert!(taken_back + 20 > merges().len(), "only {taken_back} were taken back");
}

/// Whether the song at `side` has the items of a list in another order than the first song.
fn has_moves(facts: &[Facts; 4], list: &str, side: usize) -> bool {
    let [from, side] = [0, side].map(|song| facts[song].lists.get(list).cloned().unwrap_or_default());
    !from.iter().filter(|item| side.contains(item)).eq(side.iter().filter(|item| from.contains(item)))
}

fn unshared(song: &Song) -> Song {
    let mut copy = crate::song::tests::without_ids(song);
    copy.instruments.iter_mut().zip(&song.instruments).for_each(|(copy, it)| copy.id = it.id);
    copy.tracks.iter_mut().zip(&song.tracks).for_each(|(copy, it)| copy.id = it.id);
    copy.patterns.iter_mut().zip(&song.patterns).for_each(|(copy, it)| std::sync::Arc::make_mut(copy).id = it.id);
    Song { order: song.order.clone(), ..copy }
}
