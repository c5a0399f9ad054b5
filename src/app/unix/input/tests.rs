//! Every known sequence, through every way in which a link can cut it up.

use std::time::{Duration, Instant};

use super::decoder::Decoder;
use crate::app::terminal_input::TerminalInput;
use crate::dsp::Random;
use crate::editor::{Event, Keystroke, Mouse, MouseAction};

/// Pairs of what a terminal sends, with `␛` for Esc, and the key. Those of PuTTY 0.78, rxvt-unicode 9.30, xterm 379
/// and kitty 0.26 were recorded from them; the rest follow their terminfo entries.
const KEYS: &str = "
    z z   Z Z   é é   名 名   🎹 🎹   ␛x alt+x   ␛X alt+X   ␛é alt+é   ␛= alt+=   ␛\x07 ctrl+alt+g   \x13 ctrl+s
    \x7f backspace   ␛\x7f alt+backspace   \x08 ctrl+h   \0 ctrl+space   \x1c ctrl+4
    ␛[A up   ␛[B down   ␛[C right   ␛[D left   ␛[H home   ␛[F end   ␛[Z shift+tab
    ␛OA up   ␛OD left   ␛OH home   ␛OF end   ␛OP f1   ␛OQ f2   ␛OR f3   ␛OS f4   ␛OM enter   ␛Ok +   ␛Ow 7
    ␛[1;3D alt+left   ␛[1;6A ctrl+shift+up   ␛[1;2H shift+home   ␛[1;5R ctrl+f3   ␛[5;3~ alt+pageup
    ␛[15;2~ shift+f5   ␛O2P shift+f1   ␛O1;5Q ctrl+f2   ␛[27;5;115~ ctrl+s   ␛[27;2;13~ shift+enter
    ␛[1~ home   ␛[2~ insert   ␛[3~ delete   ␛[4~ end   ␛[5~ pageup   ␛[6~ pagedown   ␛[7~ home   ␛[8~ end
    ␛[11~ f1   ␛[13~ f3   ␛[15~ f5   ␛[17~ f6   ␛[21~ f10   ␛[23~ f11   ␛[24~ f12   ␛[25~ f13   ␛[34~ f20
    ␛␛[D alt+left   ␛␛[A alt+up   ␛␛OC alt+right   ␛␛[13~ alt+f3   ␛␛[5~ alt+pageup   ␛␛[3~ alt+delete
    ␛[a shift+up   ␛[c shift+right   ␛[d shift+left   ␛Oa ctrl+up   ␛Od ctrl+left   ␛␛[d alt+shift+left
    ␛[7$ shift+home   ␛[3$ shift+delete   ␛[7^ ctrl+home   ␛[13^ ctrl+f3   ␛[6@ ctrl+shift+pagedown
    ␛[[A f1   ␛[[C f3   ␛[[E f5
    ␛[27u esc   ␛[27;129u esc   ␛[13;129u enter   ␛[9;2u shift+tab   ␛[127u backspace   ␛[R f3   ␛[1;129R f3
    ␛[122;129;122u z   ␛[122:90;130;90u Z   ␛[47:63;2;63u ?   ␛[32;;32u space   ␛[115;69u ctrl+s
    ␛[116;67u alt+t   ␛[116;68u alt+T   ␛[120;3;120u alt+x   ␛[121::122;5u ctrl+y   ␛[39::113;5u ctrl+'
    ␛[91::56;;91u [   ␛[53;3;91u [   ␛[246::59;u ö   ␛[0;;229u å   ␛[57413;129;43u +   ␛[57400;129;49u 1
    ␛[57414u enter   ␛[57419;2u shift+up   ␛[57426u delete   ␛[57387u f24
";

/// Keys that are none of the editor's, and replies that it did not ask for.
const UNKNOWN: &str = "
    ␛[E   ␛[G   ␛OE   ␛Oz   ␛␛[G   ␛[[F   ␛[99~   ␛[200;5z   ␛[1;9D   ␛[99999999999~   ␛[57441;2u   ␛[57358;65:3u
    ␛[122;9u   ␛[I   ␛[201~   ␛[12;40R   ␛[0n   ␛[8;24;80t   ␛[>0;136;0c   ␛[?2026;2$y   ␛[4;2$y   ␛[32;5;7M
    ␛[<1;4;4M   ␛[<35;4;4M   ␛[<0;-3;4M   ␛]11;rgb:1c1c/1c1c/1c1c␛\\   ␛]10;rgb:ffff/ffff/ffff\x07   ␛]lzsxdcv␛\\
    ␛P>|XTerm(379)␛\\   ␛P1$r0m␛\\   ␛_Gi=1;OK␛\\   \u{85}
";

fn bytes(text: &str) -> Vec<u8> {
    text.replace('␛', "\x1b").into_bytes()
}

fn key(name: &str) -> TerminalInput {
    TerminalInput::Input(Event::Key(name.parse().unwrap()))
}

fn keys(names: &str) -> Vec<TerminalInput> {
    names.split_whitespace().map(key).collect()
}

fn reports() -> Vec<(Vec<u8>, Vec<TerminalInput>)> {
    let mouse = |action, x, y, fine| TerminalInput::Input(Event::Mouse(Mouse { action, x, y, fine }));
    let mut reports = vec![
        ("␛[?64;1;2;6;9;15c", TerminalInput::Answer),
        ("␛[?62;c", TerminalInput::Answer),
        ("␛[?0u", TerminalInput::Keyboard { has_releases: false }),
        ("␛[?31u", TerminalInput::Keyboard { has_releases: true }),
        ("␛[O", TerminalInput::Input(Event::FocusLost)),
        ("␛[<0;17;8M", mouse(MouseAction::Press, 16, 7, false)),
        ("␛[<0;17;8m", mouse(MouseAction::Release, 16, 7, false)),
        ("␛[<48;300;1M", mouse(MouseAction::Drag, 299, 0, true)),
        ("␛[<65;1;2M", mouse(MouseAction::ScrollDown, 0, 1, false)),
        ("␛[M\"zq", mouse(MouseAction::RightPress, 89, 80, false)),
        ("␛[M#!!", mouse(MouseAction::Release, 0, 0, false)),
        ("␛[200~z\ré␛[Dx␛[201~", TerminalInput::Input(Event::Paste("z\ré\x1b[Dx".into()))),
    ];
    reports.push(("␛[200~␛[201~", TerminalInput::Input(Event::Paste(String::new()))));
    reports.into_iter().map(|(sent, heard)| (bytes(sent), vec![heard])).collect()
}

/// Each sequence with all that it must give.
fn known() -> Vec<(Vec<u8>, Vec<TerminalInput>)> {
    let words = |table: &'static str| table.split([' ', '\n']).filter(|word| !word.is_empty());
    let pairs: Vec<_> = words(KEYS).collect();
    let mut known: Vec<_> = pairs.chunks(2).map(|pair| (bytes(pair[0]), keys(pair[1]))).collect();
    let blank = [("\r", "enter"), ("\t", "tab"), (" ", "space"), ("␛\r", "alt+enter"), ("␛\t", "shift+tab")];
    known.extend(blank.map(|(sent, name)| (bytes(sent), keys(name))));
    known.push((b"\x9b1;2B".to_vec(), keys("shift+down")));
    known.push((b"\x1b[M \xf0\x00".to_vec(), Vec::new()));
    known.push((bytes("␛[122;1:2;122u"), vec![TerminalInput::Input(Event::Repeat("z".parse().unwrap()))]));
    known.push((bytes("␛[1;1:3R"), vec![TerminalInput::Input(Event::Release("f3".parse().unwrap()))]));
    known.extend(words(UNKNOWN).map(|sent| (bytes(sent), Vec::new())));
    known.extend(reports());
    known
}

/// What comes of these reads, `gap` milliseconds apart, and a long silence after them.
fn heard<T: AsRef<[u8]>>(reads: impl IntoIterator<Item = T>, gap: u64) -> Vec<TerminalInput> {
    let (mut decoder, mut now, mut heard) = (Decoder::default(), Instant::now(), Vec::new());
    for read in reads {
        heard.extend(decoder.feed(read.as_ref(), now));
        now += Duration::from_millis(gap);
    }
    heard.extend(decoder.expire(now + Duration::from_secs(60)));
    heard
}

fn typed(reads: &[&str], gap: u64) -> Vec<TerminalInput> {
    heard(reads.iter().map(|read| bytes(read)), gap)
}

/// Cut after each byte for which `is_cut` says so.
fn cut(bytes: &[u8], mut is_cut: impl FnMut(usize) -> bool) -> Vec<&[u8]> {
    let ends: Vec<_> = (1..bytes.len()).filter(|end| is_cut(end - 1)).chain([bytes.len()]).collect();
    [0].iter().chain(&ends).zip(&ends).map(|(start, end)| &bytes[*start..*end]).collect()
}

#[test]
fn every_sequence_means_the_same_through_every_split() {
    for (sent, meant) in known() {
        // Every set of cuts in the first dozen bytes, which in a longer sequence repeats along it.
        for cuts in 0..1u32 << (sent.len() - 1).min(12) {
            let reads = cut(&sent, |place| cuts >> (place % 12) & 1 == 1);
            assert_eq!(heard(&reads, 15), meant, "{} cut at {cuts:b}", sent.escape_ascii());
        }
    }
}

#[test]
fn any_run_of_sequences_means_the_same_in_any_packets() {
    let (known, mut random) = (known(), Random::new(12));
    let mut below = |count: usize| (random.bits() >> 8) as usize % count;
    for _ in 0..2000 {
        let run: Vec<_> = (0..12).map(|_| &known[below(known.len())]).collect();
        let sent: Vec<u8> = run.iter().flat_map(|(sent, _)| sent.clone()).collect();
        let meant: Vec<TerminalInput> = run.iter().flat_map(|(_, meant)| meant.clone()).collect();
        let (spacing, gap) = (1 + below(20), below(50) as u64);
        assert_eq!(heard(cut(&sent, |_| below(spacing) == 0), gap), meant, "{}", sent.escape_ascii());
    }
}

#[test]
fn a_sequence_whose_rest_comes_late_never_types_it() {
    let starts = keys("esc alt+O alt+] alt+P alt+_");
    for (sent, meant) in known() {
        for place in 1..sent.len() {
            // These are the same bytes as keys typed one after another, and only time could tell them apart.
            let is_alt_apart = place == 1 && sent[0] == 0x1b && !b"[O]P_".contains(&sent[1]);
            let is_unknown_pair = sent.len() - place <= 2 && place <= 3 && meant.is_empty();
            let is_reply_unmarked =
                b"]P_".contains(&sent[1]) && place > 2 && !sent[..place].iter().any(|byte| b";$|=".contains(byte));
            if !is_alt_apart && !is_unknown_pair && !is_reply_unmarked {
                let mut others = heard([&sent[..place], &sent[place..]], 300);
                others.retain(|heard| !meant.contains(heard) && !starts.contains(heard));
                assert_eq!(others, [], "{} at {place}", sent.escape_ascii());
            }
        }
    }
}

#[test]
fn esc_before_a_report_is_esc() {
    for (sent, meant) in reports() {
        assert_eq!(heard([[b"\x1b", &sent[..]].concat()], 0), [keys("esc"), meant.clone()].concat());
        assert_eq!(heard([&sent[..], b"\x1b"], 0), [meant, keys("esc")].concat());
    }
    assert_eq!(typed(&["␛␛[1;2B␛␛[>0;1;0c␛␛x␛␛␛[D␛␛"], 0), keys("esc shift+down esc esc alt+x esc alt+left esc esc"));
}

#[test]
fn keys_typed_after_esc_or_an_alt_key_are_themselves() {
    assert_eq!(typed(&["␛", "x", "␛", "[", "D", "␛", "O", "␛", "␛[D"], 80), keys("esc x esc [ D esc O esc left"));
    assert_eq!(typed(&["␛O", "␛[B", "␛]", "z", "␛P", "1", "␛_"], 80), keys("alt+O down alt+] z alt+P 1 alt+_"));
    assert_eq!(typed(&["␛P16\r␛]z␛O\r"], 0), keys("alt+P 1 6 enter alt+] z alt+O enter"));
    assert_eq!(typed(&["␛[", "D", "␛O", "P", "␛]11;r", "z"], 2000), keys("D alt+O P z"));
    assert_eq!(typed(&["␛[1;\x13"], 0), keys("ctrl+s"));
}

#[test]
fn esc_waits_no_longer_than_a_twentieth_of_a_second() {
    let (mut decoder, now) = (Decoder::default(), Instant::now());
    assert_eq!(decoder.feed(b"\x1b", now), []);
    assert_eq!(decoder.deadline(), Some(now + Duration::from_millis(50)));
    assert_eq!((decoder.expire(now + Duration::from_millis(50)), decoder.deadline()), (keys("esc"), None));
}

#[test]
fn putty_is_known_by_its_answer_and_its_ctrl_arrows_are_not_plain_ones() {
    assert_eq!(typed(&["␛[?6c␛OD␛[D␛␛OA"], 0)[1..], keys("ctrl+left left ctrl+alt+up"));
    assert_eq!(typed(&["␛[?1;2c␛OD"], 0)[1..], keys("left"));
}

#[test]
fn bytes_that_are_not_utf8_are_dropped_alone() {
    assert_eq!(heard([b"\xe9z\xff\xc3\x1b[A\x1b\xe9x"], 0), keys("z up x"));
}

#[test]
fn a_paste_outlasts_a_stall_but_one_that_never_ends_can_be_left() {
    assert_eq!(typed(&["␛[200~zx", "c", "v␛[201~"], 5000), [TerminalInput::Input(Event::Paste("zxcv".into()))]);
    assert_eq!(typed(&["␛[200~zx", "\x11"], 5000), keys("ctrl+q"));
    let endless = std::iter::repeat_n(vec![b'z'; 1 << 20], 34);
    assert_eq!(heard([bytes("␛[200~")].into_iter().chain(endless).chain([bytes("␛[201~x")]), 0), keys("x"));
}

#[test]
fn the_kitty_protocol_gives_a_keys_place_its_text_and_its_chord_without_caps_lock() {
    let cases = [
        ("1103::122;;1103", "я", Some('я'), Some("z")),
        ("1103::122;65", "я", Some('Я'), Some("z")),
        ("1099::115;5", "ctrl+ы", None, Some("ctrl+s")),
        ("1077::116;3", "alt+е", None, Some("alt+t")),
        ("1078:1046:59;2", "Ж", Some('Ж'), Some(":")),
        ("963::115;5", "ctrl+σ", None, Some("ctrl+s")),
        ("59::113;;59", "q", Some(';'), None),
        ("59::113;5", "ctrl+q", None, None),
        ("59:58:113;2;58", ":", Some(':'), None),
        ("283::50;;283", "ě", Some('ě'), Some("2")),
        ("223::45;;223", "ß", Some('ß'), None),
        ("122;65;90", "z", Some('Z'), None),
        ("122;66;122", "Z", Some('z'), None),
    ];
    for (sent, chord, text, base) in cases {
        let key = Keystroke { chord: chord.parse().unwrap(), text, base: base.map(|base| base.parse().unwrap()) };
        assert_eq!(typed(&[&format!("␛[{sent}u")], 0), [TerminalInput::Input(Event::Key(key))], "{sent}");
    }
}

#[test]
fn no_bytes_make_it_panic_or_stay_deaf() {
    let mut random = Random::new(7);
    let mut below = |count: usize| (random.bits() >> 8) as usize % count;
    let common = b"\x1b\x1b\x1b[[O];:0129?<$~uMP_\\\x07\x9b\xc3";
    for _ in 0..5000 {
        let mut byte = |_| if below(5) == 0 { below(256) as u8 } else { common[below(common.len())] };
        let noise: Vec<u8> = (0..24).map(&mut byte).collect();
        let reads = cut(&noise, |_| below(4) == 0).into_iter().chain([&b"\x11"[..]; 4]);
        assert_eq!(heard(reads, 1500).last(), Some(&key("ctrl+q")), "{}", noise.escape_ascii());
    }
}
