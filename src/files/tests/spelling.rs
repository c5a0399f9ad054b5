//! Files as people write them: what means the same, what is refused, and the limits.

use super::{SONG, refusal, song};
use crate::files::text::decode;
use crate::song::NoteSource;

#[test]
fn every_way_of_saving_the_file_gives_the_same_song() {
    let utf16 = |text: &str| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [Vec<u8>; 8] = [
        format!("\u{FEFF}{SONG}").into(),
        utf16(&SONG.replace('\n', "\r\n")),
        SONG.chars().map(|letter| letter as u8).collect(),
        SONG.replace('\n', "\r").into(),
        SONG.replace('\n', " \t\n\n").into(),
        SONG.replace(' ', "\u{A0}").into(),
        SONG.trim_end().into(),
        format!("---\n{SONG}...\n").into(),
    ];
    for bytes in files {
        assert!(song(&decode(&bytes)) == song(SONG));
    }
}

#[test]
fn every_way_of_spelling_it_gives_the_same_song() {
    for (clean, written) in [
        ("format: 1\n", ""),
        ("tempo: 140.5", "Tempo: '140.50 BPM'"),
        ("type: envelope, attack: 2 ms", "Type: ENVELOPE, Attack: \"2MS\""),
        ("cutoff: 100 Hz", "cutoff: 0.1kHz"),
        ("bypass: true", "bypass: Yes"),
        ("- osc -> soft * -0.5", "- osc->soft*-50%"),
        ("- note.gate -> env.gate", "- NOTE.Gate -> env"),
        ("pitch: { type: input }", "pitch: input"),
        ("00 | C-3 01 7F A24 Z8000 |", "0|c3 1 7f a24 z8000|"),
        ("| E-3 .. ..", "| Fb3 -- --"),
        ("| ... .. .. U10", "| --- .. .. U10"),
        ("| OFF .. .. J01", "| === .. .. J1 | | | # back\n\n# 07 | C-4"),
        ("order: [one, two]", ""),
    ] {
        assert!(SONG.contains(clean) && song(&SONG.replace(clean, written)) == song(SONG), "{written}");
    }
}

#[test]
fn a_title_stays_the_text_that_was_written() {
    for (written, title) in [("1999", "1999"), ("no", "no"), ("1.10", "1.10"), (r#""a\e[2Jb""#, "a\u{FFFD}[2Jb")] {
        assert_eq!(song(&SONG.replace("Café study", written)).title, title);
    }
}

#[test]
fn instruments_of_one_name_are_told_apart() {
    let song = song("instruments: [{ name: a }, { name: a }, { name: a-2 }, {}]\npatterns: { p: { rows: 1 } }");
    let names: Vec<_> = song.instruments.iter().map(|instrument| instrument.patch.name.as_str()).collect();
    assert_eq!(names, ["a", "a-3", "a-2", "instrument4"]);
}

#[test]
fn one_slip_is_one_fault_on_its_own_line() {
    for (clean, written, cause) in [
        ("release: 0.2", "release: 0,2", "a decimal comma splits `0,2`; write `0.2`"),
        ("701.955", "701,955", "a decimal comma splits `701,955`"),
        ("tempo: 140.5", "tempo: 140,5", "tempo: `140,5` has a comma"),
        ("    voices: 8", "\tvoices: 8", "a tab is used as indentation"),
        ("      03 |", "\t03 |", "a tab is used as indentation"),
        ("voices: 8", "voices: 257", "voices must be a whole number from 1 to 256, not `257`"),
        ("voices: 8", "name: again", "duplicate key `name`; it is already on line 15"),
        ("sustain: 20 %", "sustain: 20", "sustain: `20` is out of range; it goes from 0 to 1"),
        ("tune: 12", "tune:12", "`tune:12` needs a space after its colon"),
        ("tune: 12", "wave: sin", "unknown wave `sin`; did you mean `sine`?"),
        ("tune: 12", "freq: 2 ms", "freq: `ms` is no unit of this value"),
        ("type: patch", "type: pach", "unknown module type `pach`; did you mean `patch`?"),
        ("core.soft ->", "core.sift ->", "unknown output of `core`, `sift`; did you mean `soft`?"),
        ("- core -> amp", "- core -> amp -> out", "a pipe joins two ports"),
        ("- core -> amp", "- voices -> amp", "`voices` is a source only in an instrument's `effects`"),
        ("- reed -> level", "- read -> level", "unknown module `read`; did you mean `reed`?"),
        ("bright: 0.75", "brite: 0.75", "unknown key `brite`; did you mean `bright`?"),
        ("patch: patch.yaml, bright", "patch: gone.yaml, bright", "cannot read the patch `gone.yaml`: no such file"),
        ("reed.lpf.cutoff", "reed.lpf.cutof", "unknown input of `lpf`, `cutof`; did you mean `cutoff`?"),
        ("15/8, 2/1", "15/8, 2", "`2` is ambiguous"),
        ("      05 |", "      0A |", "`0A` is not a row number"),
        ("loop_to: 1", "loop_to: 2", "loop_to, a position in the order, must be a whole number from 0 to 1"),
    ] {
        let line = 1 + SONG.lines().position(|line| line.contains(clean)).expect(clean);
        let said = refusal(&SONG.replacen(clean, written, 1));
        assert!(said.starts_with(&format!("{line}: {cause}")) && said.lines().count() == 1, "{said}");
    }
}

#[test]
fn a_song_past_a_limit_is_refused_with_the_limit() {
    let many =
        |count: usize, item: &str| (0..count).map(|n| item.replace('N', &n.to_string())).collect::<Vec<_>>().join(", ");
    let instrument =
        |voices: u32, count, module| format!("{{ voices: {voices}, modules: {{ {} }} }}", many(count, module));
    let nested = |depth| format!("{}{{}}{}", "{ m: { type: patch, modules: ".repeat(depth), " } }".repeat(depth));
    let delays = format!(
        "{{ voices: 256, modules: {{ {} }}, pipes: [{}] }}",
        many(8, "dN: { type: delay, time: 4 }"),
        many(8, "dN -> out")
    );
    for (part, cause) in [
        (format!("tracks: [{}]", many(257, "tN")), "257 tracks are more than the limit of 256"),
        (format!("instruments: [{}]", many(256, "{}")), "256 instruments are more than the limit of 255"),
        (format!("order: [{}]", many(10_001, "p")), "more than the limit of 10000"),
        (format!("instruments: [{}]", instrument(1, 4097, "mN: noise")), "more than the limit of 4096"),
        (format!("instruments: [{}]", instrument(256, 1025, "mN: noise")), "more than the limit of 262144"),
        (format!("mix: {{ modules: {} }}", nested(17)), "17 levels of patches within patches"),
        (format!("instruments: [{delays}]"), "more than the limit of 512 MB"),
    ] {
        let said = refusal(&format!("patterns: {{ p: {{ rows: 1 }} }}\n{part}"));
        assert!(said.starts_with("2: ") && said.contains(cause), "{said}");
    }
}

#[test]
fn the_format_reference_names_every_source_of_a_note() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/format.md")).unwrap();
    for row in NoteSource::NAMED.map(|source| format!("| `note.{}` |", source.name())) {
        assert!(page.contains(&row), "docs/format.md lacks: {row}");
    }
}
