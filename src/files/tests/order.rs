//! Sections and muted blocks in a file.

use super::*;
use crate::files::comments::carry_over;
use crate::files::song_text;

fn with_entry(entry: &str) -> String {
    format!("tracks: [kick, '1', pad, pad]\npatterns: {{ p: {{ rows: 4 }} }}\norder:\n  - {entry}\n  - p\n")
}

#[test]
fn only_a_song_that_has_one_is_saved_in_format_2() {
    for (entry, format) in [
        ("{ pattern: p, section: '', muted: [] }", 1),
        ("{ pattern: p, muted: }", 1),
        ("{ pattern: p, section: 'Verse: 1' }", 2),
        ("{ pattern: p, muted: [kick, '1', 4] }", 2),
    ] {
        let read = song(&with_entry(entry));
        let saved = song_text(&read);
        assert!(saved.starts_with(&format!("format: {format}")) && song(&saved) == read, "{saved}");
    }
}

#[test]
fn a_track_goes_by_its_name_and_then_by_its_number() {
    for (muted, tracks) in [("kick", &[0][..]), ("[1]", &[1]), ("['#1', 3]", &[0, 2]), ("[4, '#4']", &[3])] {
        let read = song(&with_entry(&format!("{{ pattern: p, muted: {muted} }}")));
        assert_eq!(read.order[0].muted.members().collect::<Vec<_>>(), tracks, "{muted}");
    }
}

#[test]
fn a_bad_one_is_refused_with_its_line() {
    for (entry, cause) in [
        ("{ section: Verse }", "needs its pattern"),
        ("{ pattern: q }", "unknown pattern `q`"),
        ("{ pattern: p, mute: kick }", "did you mean `muted`"),
        ("{ pattern: p, muted: [kik] }", "did you mean `kick`"),
        ("{ pattern: p, muted: [pad] }", "such as \"#3\""),
        ("{ pattern: p, muted: [5] }", "they go from 1 to 4"),
        ("{ pattern: p, muted: { kick: true } }", "expected a list"),
        (&format!("{{ pattern: p, section: {} }}", "a".repeat(129)), "more than the limit of 128"),
    ] {
        let refusal = refusal(&with_entry(entry));
        assert!(refusal.starts_with("4: ") && refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_comment_stays_with_a_position_that_gets_a_name() {
    let old = with_entry("p  # quietly");
    let mut read = song(&old);
    read.order[0].section = Some("Intro".into());
    assert!(carry_over(&old, song_text(&read)).contains("- { pattern: p, section: Intro }  # quietly"));
}
