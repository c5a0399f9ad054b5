//! The mixer: its strips, its short ways to a send and to ducking, and its meters.

use std::path::Path;

use super::Harness;
use crate::dsp::measure::{amplitude_at, decibels, peak, rms};
use crate::editor::{Event, MouseAction};
use crate::files::{self, library};
use crate::song::Song;

/// A thump at 60 Hz each second, a steady pad at 880 Hz, and a short lead at 2 kHz.
const SONG: &str = "
tempo: 60
instruments:
  - name: lead
    modules: { o: { type: oscillator, freq: 2 kHz } }
    pipes: [o -> out * 0.1]
  - name: kick
    modules: { o: { type: oscillator, freq: 60 Hz } }
    pipes: [o -> out * 0.25]
  - name: pad
    modules: { o: { type: oscillator, freq: 880 Hz } }
    pipes: [o -> out * 0.1]
tracks: [one, two, three]
order: [p]
patterns:
  p:
    rows: 4
    grid: |
      00 | C-4 01 | C-4 02 | C-4 03
      01 | OFF    | OFF
";

fn song(more: &str) -> Song {
    files::parse_song(&format!("{SONG}{more}"), Path::new("test.yaml"))
        .unwrap_or_else(|faults| panic!("{faults}"))
        .value
}

fn app() -> Harness {
    Harness::with(song(""), None, "").sized((120, 40))
}

/// In dB, the level of each of the pad, the lead and the kick while all three play, and then late in the second.
fn levels(app: &mut Harness) -> [[f64; 3]; 2] {
    let heard = app.keys("f12").wait(0.1).keys("f5").listen(0.95);
    [&heard[1600..3200], &heard[13_600..]]
        .map(|part| [880.0, 2000.0, 60.0].map(|hertz| decibels(amplitude_at(part, hertz, 16_000.0))))
}

fn line_of(app: &Harness, text: &str) -> String {
    app.screen().lines().nth(app.find(text).1.into()).unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_send_to_a_new_reverb_bus_takes_at_most_ten_keys_from_the_pattern() {
    let (mut app, keys) = (app(), "alt+2 alt+x r e v enter");
    assert!(keys.split(' ').count() <= 10 && levels(&mut app)[1][1] < -90.0);
    app.keys(keys).shows("lead is sent to reverb at -12 dB");
    let [early, late] = levels(&mut app);
    assert!(late[1] > -70.0 && (early[0] + 20.0).abs() < 0.1, "{early:?} {late:?}");
    assert!(line_of(app.keys("+ +"), "01 lead").contains(" -10 "));
    assert!(*app.keys("ctrl+z ctrl+z").song() == song(""));
}

#[test]
fn ducking_a_pad_by_the_kick_takes_at_most_twelve_keys_from_the_pattern() {
    let keys = "alt+2 / p a d enter alt+k enter";
    let mut app = app();
    assert!(keys.split(' ').count() <= 12);
    let [early, late] = levels(app.keys(keys).shows("duck←kick"));
    assert!((-31.0..-26.0).contains(&early[0]) && (late[0] + 20.0).abs() < 0.5, "{early:?} {late:?}");
    let [soloed, _] = levels(app.keys("alt+s"));
    assert!((soloed[0] - early[0]).abs() < 0.1 && soloed[2] < -80.0, "a solo keeps the side-chain: {soloed:?}");
    Harness::with(library::demo_song(), None, "").keys(keys).shows("kick ducks pad");
}

#[test]
fn levels_and_pans_are_stepped_and_typed_on_any_strip_and_saved() {
    let mut app = app();
    app.keys("alt+2 down down shift+down right =").answer("r100");
    assert!(levels(&mut app)[0][0] < -80.0 && line_of(&app, "03 pad").contains("-6 R100"));
    let [pad, lead, _] = levels(app.keys("backspace end left =").answer("-3"))[0];
    assert!((pad + 29.0).abs() < 0.1 && (lead + 23.0).abs() < 0.1, "{pad} {lead}");
    let text = files::song_text(app.song());
    assert!(
        text.starts_with("format: 2")
            && text.contains("level: -6 dB")
            && text.contains("master: { type: fader, level: -3 dB }"),
        "{text}"
    );
    assert!(files::parse_song(&text, Path::new("a.yaml")).unwrap().value == *app.song());
    app.keys("=").answer("40").shows("the level").keys("esc right =").answer("L200").shows("A pan is L100 to R100");
}

#[test]
fn a_bus_is_muted_by_an_edit_and_soloed_without_one() {
    let mut app = app();
    app.script("mixer.route strip=pad 'new group'\nmixer.route strip=lead group");
    let revision = app.document().revision();
    let heard = |app: &mut Harness| levels(app)[0].map(|level| level > -40.0);
    assert_eq!(heard(app.keys("alt+2 end up alt+s").shows("SOLO")), [true, true, false]);
    assert_eq!(heard(app.keys("home down alt+s")), [true; 3]);
    assert_eq!(heard(app.keys("end alt+s home alt+s")), [false, true, false]);
    assert_eq!(app.keys("alt+s").lacks("SOLO").document().revision(), revision);
    assert_eq!(heard(app.keys("end up alt+m")), [false, false, true]);
    assert_eq!(heard(app.keys("alt+m alt+s ctrl+alt+r").lacks("SOLO")), [true; 3]);
}

#[test]
fn a_level_is_automated_and_a_pan_is_learnt() {
    let mut app = app();
    app.keys("alt+2 down down alt+t f2").shows("pad level").keys("enter").answer("-12 dB");
    assert!((levels(&mut app)[1][0] + 32.0).abs() < 0.1);
    assert!(
        line_of(app.keys("alt+2").wait(0.02), "03 pad").contains(" -12 "),
        "the strip shows where the track has put it"
    );
    app.keys("right alt+y").midi(&[&[0xB0, 21, 127]]).wait(0.05).midi(&[&[0xB0, 21, 0]]).wait(0.05);
    assert_eq!(app.song().instruments[2].fader.pan, -1.0);
    let text = files::song_text(app.song());
    assert!(text.contains("automates: pad.level") && text.contains("sets: pad.pan"), "{text}");
    assert!(files::parse_song(&text, Path::new("a.yaml")).unwrap().value == *app.song());
    // For a moment the knob counts as held.
    app.wait(0.5)
        .script("instrument.move-up instrument=pad\ninstrument.rename instrument=pad strings\ninput.set strings.pan 0");
    assert!((levels(&mut app)[1][0] + 32.0).abs() < 0.1);
}

#[test]
fn the_meters_read_the_peak_the_rms_and_the_loudness_and_come_to_rest() {
    let mut app = app().sized((200, 50));
    app.script("pattern.length 64\nmixer.mute strip=lead\nmixer.mute strip=kick").keys("alt+2 f5").wait(3.5);
    assert!(line_of(&app, "03 pad").contains(" -20.0 -23 "), "{}", app.screen());
    // A sine of about 1 kHz on both sides is as many LUFS as its peak is dB.
    let integrated = app.view().mixer.loudness.integrated.unwrap();
    assert!((integrated + 20.2).abs() < 0.2, "{integrated}");
    app.shows(&format!("integrated {integrated:.1}")).shows("true peak -20.0");
    assert_eq!(app.keys("f8").wait(5.0).workspace.next_tick(), None);
    app.shows("integrated -2").keys("alt+l").shows("integrated     -");
    assert!(app.keys("esc f3 alt+1").view().metered().is_empty(), "a hidden mixer meters nothing");
}

#[test]
fn inserts_are_added_moved_bypassed_opened_and_removed() {
    let mut app = app();
    app.keys("alt+2 a").answer("ladder").keys("a").answer("gate").keys("ctrl+left").shows("gate ladder");
    assert!(levels(&mut app)[0][1] < -30.0);
    assert!((levels(app.keys("right alt+h"))[0][1] + 20.0).abs() < 0.5);
    app.keys("enter").shows("lead effects").keys("alt+2 delete left delete");
    assert!(*app.song() == song(""));
}

#[test]
fn it_says_what_it_cannot_show() {
    let mix = "mix:\n  modules: { lfo: { type: lfo }, amp: { type: amplifier } }\n  pipes: [lead -> out, kick -> out, pad -> amp, lfo -> amp.gain, amp -> out]";
    let mut app = Harness::with(song(mix), None, "");
    app.keys("alt+2").shows("Only the matrix shows 1 module and 1 pipe: lfo, lfo");
    let mixer = app.query("mixer.get");
    assert_eq!((&mixer["strips"][2]["inserts"][0], &mixer["not_shown"][0]), (&"amp".into(), &"lfo".into()));
    let refusal = app.try_script("mixer.type strip=pda -6").unwrap_err();
    assert!(refusal.contains("pad"), "{refusal}");
}

#[test]
fn the_mouse_mutes_and_drags() {
    let mut app = app();
    let (geometry, y) = (app.keys("alt+2").view().mixer.geometry.clone(), app.find("02 kick").1);
    app.click((geometry.mute.x, y));
    app.mouse(MouseAction::Press, (geometry.level_slider.x + 3, y))
        .mouse(MouseAction::Drag, (geometry.level_slider.right() + 9, y));
    app.mouse(MouseAction::Press, (geometry.pan.x, y)).mouse(MouseAction::Drag, (geometry.pan.x - 3, y));
    let kick = &app.song().instruments[1];
    assert_eq!((kick.muted, decibels(kick.fader.level).round(), kick.fader.pan), (true, 6.0, -0.3));
}

#[test]
fn many_strips_and_buses_scroll_at_any_size_and_keep_the_master_in_sight() {
    let mut app = Harness::with(library::demo_song(), None, "");
    app.script(&"mixer.send strip=bass 'new delay'\n".repeat(12)).keys("alt+2");
    for (width, height) in [(60, 16), (80, 24), (120, 40), (200, 50)] {
        app.handle(Event::Resize { width, height });
        app.keys("end up").keys(&"right ".repeat(20)).shows("delay12").shows("master").shows("true peak");
        app.keys("home home right right right").shows("01 arp").lacks("‹");
    }
}

#[test]
fn one_key_compares_an_instrument_or_the_mix_with_how_it_was() {
    let mut app = Harness::new(&["00 | C-4 01"]);
    app.keys("alt+3").shows("Nothing to compare");
    app.script("input.set sine.osc.tune 3\ninput.set sine.osc.tune 7").keys("f5");
    let revision = app.document().revision();
    assert_eq!(app.pitch(), Some(67));
    assert_eq!(app.keys("alt+3").shows("BEFORE").shows("osc.tune at 0 st").pitch(), Some(60));
    assert_eq!((app.keys("alt+3").lacks("BEFORE").pitch(), app.document().revision()), (Some(67), revision));
    assert_eq!(app.keys("alt+3").script("input.set sine.osc.tune 5").lacks("BEFORE").pitch(), Some(65));
    assert_eq!(app.run("compare.keep").script("input.set sine.osc.tune 2").keys("alt+3").pitch(), Some(65));
    assert_eq!(app.run("compare.revert").lacks("BEFORE").pitch(), Some(65));

    let full = rms(&app.keys("f5").wait(0.05).listen(0.1));
    assert!(peak(&app.keys("alt+2 =").answer("off").wait(0.05).listen(0.1)) == 0.0);
    assert!((rms(&app.keys("alt+3").shows("Before: the mix").wait(0.05).listen(0.1)) / full - 1.0).abs() < 0.01);
}

#[test]
fn the_audio_thread_keeps_no_output_for_a_scope_that_is_hidden() {
    let mut app = app();
    let kept = |app: &mut Harness| app.wait(0.2).document().transport.engine.output_since(u64::MAX, |_| {});
    let before = kept(app.keys("f5 alt+z"));
    assert_eq!(kept(&mut app), before);
    assert!(kept(app.keys("alt+z")) > before);
}
