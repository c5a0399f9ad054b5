//! `render --stems`: each part keeps what the others do to it, and all add up to the mix.

use std::collections::BTreeMap;
use std::fs;

use crate::support::{Home, Wav};

/// `kick` on one track, `pad` on two that steal each other's voices, and `hat` on the kick's track now and then.
/// The hat rests for long enough that effects which heard nothing else would go to sleep.
const BAND: &str = "
tempo: 120
rows_per_beat: 1
instruments:
  - name: kick
    modules: { o: { type: oscillator, freq: 60 Hz }, e: { type: envelope, mode: oneshot }, a: { type: amplifier, gain: 0 } }
    pipes: [note.gate -> e.gate, o -> a, e -> a.gain, a -> out * 0.3]
  - name: pad
    voices: 2
    level: -3 dB
    pan: 0.3
    modules: { o: { type: unison }, e: { type: envelope, release: 700 ms }, a: { type: amplifier, gain: 0 } }
    pipes: [note.pitch -> o.freq, note.gate -> e.gate, o -> a, e -> a.gain, a -> out * 0.1]
    effects:
      modules: { wide: { type: chorus }, squeeze: { type: compressor, threshold: 0.02 } }
      pipes: [voices -> wide, wide -> squeeze, squeeze -> out]
  - name: hat
    modules: { n: { type: noise }, e: { type: envelope, mode: oneshot, decay: 50 ms }, a: { type: amplifier, gain: 0 } }
    pipes: [note.gate -> e.gate, n -> a, e -> a.gain, a -> out * 0.1]
tracks: [drums, low, { name: high, pan: -0.5 }, { name: sweep, automates: 'mix:level.gain' }]
patterns:
  p:
    rows: 8
    grid: |
      00 | C-4 01 | C-3 02 | G-3 02 | ... .. .. X8000
      01 | C-4    | D-3    |        |
      02 | C-4    |        | A-3    |
      03 | C-4    | E-3    |        | ... .. .. X2000
      05 | C-4 03 | OFF    | B-3    |
      06 | C-4 01 |        | OFF    |
order: [p]
mix:
  modules:
    level: { type: amplifier, gain: 0.5 }
";

/// The band with more modules in its mix, and these pipes. The hat passes an amplifier that a track moves.
fn band(modules: &[&str], pipes: &str) -> Home {
    let home = Home::new();
    let modules: String = modules.iter().map(|module| format!("    {module}\n")).collect();
    home.write("song.yaml", format!("{BAND}{modules}  pipes: [hat -> level, {pipes}]\n"));
    home
}

struct Stems {
    files: BTreeMap<String, Wav>,
    said: String,
    /// The most that their sum differs from the mix, in dB from its peak.
    difference: f32,
}

#[track_caller]
fn stems(home: &Home, song: &str, stem_flags: &[&str], flags: &[&str]) -> Stems {
    _ = fs::remove_dir_all(home.path("stems"));
    let said = home.succeed(&[&["render", song, "-o", "stems", "--bits", "32"], stem_flags, flags].concat()).stderr;
    let names = fs::read_dir(home.path("stems")).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
    let files: BTreeMap<_, _> = names.map(|name| (name.clone(), home.wav(&format!("stems/{name}")))).collect();
    let mut left_over = home.render(song, flags).frames.into_flattened();
    let peak = |samples: &[f32]| samples.iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
    let mix_peak = peak(&left_over);
    for stem in files.values() {
        assert_eq!(2 * stem.frames.len(), left_over.len());
        left_over.iter_mut().zip(stem.frames.as_flattened()).for_each(|(left_over, sample)| *left_over -= sample);
    }
    Stems { files, said, difference: 20.0 * (peak(&left_over) / mix_peak).log10() }
}

impl Stems {
    #[track_caller]
    fn add_up(self) -> Self {
        assert!(self.difference < -80.0 && !self.said.contains("sum is off"), "{} dB: {}", self.difference, self.said);
        self
    }

    fn names(&self) -> Vec<&str> {
        self.files.keys().map(|name| name.trim_end_matches(".wav")).collect()
    }
}

#[test]
fn a_pad_ducks_in_its_own_stem_and_the_kick_stays_out_of_it() {
    let (home, song) = (Home::new(), Home::project_file("tests/cases/side-chain.yaml"));
    for (flag, name) in [("--stems", "02-pad.wav"), ("--stems=tracks", "02-track2.wav")] {
        let pad = &stems(&home, &song, &[flag], &[]).add_up().files[name];
        assert!(pad.peak(0.52, 0.54) < 0.3 * pad.peak(0.47, 0.49), "{flag}");
        assert!((pad.hertz(0.1, 1.9) - 880.0).abs() < 1.0, "{flag}");
    }
}

#[test]
fn stems_add_up_and_stay_in_time_at_any_rates() {
    let glue = "glue: { type: patch, oversample: 2, modules: { in: input, c: { type: compressor, threshold: 0.02 } }, \
        pipes: [in -> c, c -> out] }";
    let home = band(&[glue], "kick -> glue, pad -> glue, level -> out, glue -> out");
    let plain = stems(&home, "song.yaml", &["--stems", "--dry"], &[]);
    home.write("song.yaml", home.read("song.yaml").replace("    voices: 2\n", "    voices: 2\n    oversample: 4\n"));
    stems(&home, "song.yaml", &["--stems=tracks"], &["--threads", "2"]).add_up();
    let (wet, dry) =
        (stems(&home, "song.yaml", &["--stems"], &[]).add_up(), stems(&home, "song.yaml", &["--stems", "--dry"], &[]));
    let start = |stems: &Stems| stems.files["03-hat.wav"].frames.iter().position(|frame| frame[0] != 0.0);
    assert_eq!([&plain, &wet, &dry].map(start), [Some(5 * 24_000); 3]);
}

#[test]
fn stems_add_up_through_every_kind_of_control() {
    let mixes: [(&[&str], &str); 6] = [
        (&["hall: { type: reverb }"], "kick -> hall, pad -> hall, level -> hall, hall -> out"),
        (&["glue: { type: compressor, threshold: 0.02 }"], "kick -> glue, pad -> glue, level -> glue, glue -> out"),
        (&["shut: { type: gate }"], "kick -> out, level -> shut.side, pad -> shut, shut -> out.left, level -> out"),
        (
            &["env: { type: follower }", "wah: { type: filter, cutoff: 300 Hz }"],
            "kick -> env, env -> wah.cutoff * 9, pad -> wah, level -> wah, wah -> out, kick -> out",
        ),
        (
            &["env: { type: follower }", "by: { type: multiply }"],
            "kick -> env, env -> by.a * 3, pad -> by.b, by -> out, kick -> out, level -> out",
        ),
        (
            &["duck: { type: compressor, threshold: 0.02 }", "amp: { type: amplifier, gain: 0 }"],
            "kick -> duck, duck.gain -> amp.gain, pad -> amp, amp -> out, duck -> out, level -> out",
        ),
    ];
    for (modules, pipes) in mixes {
        let home = band(modules, pipes);
        let by_instrument = stems(&home, "song.yaml", &["--stems"], &["--threads", "1"]).add_up();
        assert_eq!(by_instrument.names(), ["01-kick", "02-pad", "03-hat"], "{pipes}");
        let by_track = stems(&home, "song.yaml", &["--stems=tracks"], &["--threads", "2"]).add_up();
        assert_eq!(by_track.names(), ["01-drums", "02-low", "03-high"], "{pipes}");
    }
}

#[test]
fn a_track_has_only_its_own_notes_of_an_instrument_that_it_shares() {
    let home = Home::new();
    let patch = "{ name: i, modules: { o: { type: oscillator } }, pipes: [note.pitch -> o.freq, o -> out * 0.2] }";
    let grid = "patterns:\n  p:\n    rows: 8\n    grid: |\n      00 | A-4 01 | A-5 01\norder: [p]";
    home.write("song.yaml", format!("instruments: [{patch}]\ntracks: [a, b]\n{grid}"));
    for threads in ["1", "2"] {
        let stems = stems(&home, "song.yaml", &["--stems=tracks"], &["--threads", threads]).add_up();
        let heard =
            stems.files.values().map(|stem| (stem.hertz(0.1, 0.9).round(), (100.0 * stem.peak(0.1, 0.9)).round()));
        assert_eq!(heard.collect::<Vec<_>>(), [(440.0, 20.0), (880.0, 20.0)]);
    }
}

#[test]
fn dry_stems_keep_their_ducking_and_each_return_is_apart() {
    let home = band(
        &["duck: { type: compressor }", "hall: { type: reverb, mix: 1 }", "echo: { type: delay, mix: 1 }"],
        "kick -> out, kick -> duck.side, pad -> duck, duck -> out, pad -> hall * 0.3, level -> out, \
         level -> echo * 0.5, kick -> hall * 0.1, echo -> hall * 0.5, echo -> out, hall -> out",
    );
    let wet = stems(&home, "song.yaml", &["--stems"], &[]).add_up();
    let dry = stems(&home, "song.yaml", &["--stems", "--dry"], &[]).add_up();
    assert_eq!(dry.names(), ["01-kick", "02-pad", "03-hat", "04-hall-return", "05-echo-return"]);
    let after_the_hat = |stems: &Stems, name: &str| stems.files[name].peak(2.74, 2.9);
    assert!(after_the_hat(&dry, "03-hat.wav") < 1e-5 && after_the_hat(&wet, "03-hat.wav") > 1e-3);
    assert!(after_the_hat(&dry, "05-echo-return.wav") > 1e-3 && dry.files["05-echo-return.wav"].peak(0.0, 2.5) == 0.0);
    assert_eq!(stems(&home, "song.yaml", &["--stems=tracks", "--dry"], &[]).add_up().files.len(), 5);
}

#[test]
fn what_the_mix_makes_by_itself_is_in_one_stem_of_its_own() {
    let home = band(&["hum: { type: oscillator }"], "kick -> out, pad -> out, level -> out, hum -> out * 0.01");
    let stems = stems(&home, "song.yaml", &["--stems"], &["--tail", "1"]).add_up();
    assert_eq!(stems.names(), ["01-kick", "02-pad", "03-hat", "04-rest"]);
    assert_eq!(stems.files["03-hat.wav"].peak(0.0, 2.0), 0.0);
}

#[test]
fn what_keeps_stems_from_adding_up_is_named() {
    let modules = ["fuzz: { type: distortion }", "top: { type: limiter, ceiling: 0.05 }"];
    let through = |pipes: &str| stems(&band(&modules, &format!("{pipes}, top -> out")), "song.yaml", &["--stems"], &[]);
    through("kick -> fuzz, fuzz -> top * 0.3, pad -> top, level -> top").add_up();
    let Stems { said, difference, .. } = through("kick -> fuzz, fuzz -> top * 0.3, pad -> fuzz, level -> top");
    let remark = format!("off the mix by up to {difference:.0} dB: the distortion `fuzz` in the mix is not linear");
    assert!(difference > -60.0 && said.contains(&remark), "{difference} dB: {said}");

    let loud = stems(&band(&[], "kick -> out * 4, pad -> out * 4, level -> out"), "song.yaml", &["--stems"], &[]);
    assert!(loud.said.contains("the output guard is not linear"), "{}", loud.said);
}

#[test]
fn stems_add_up_with_a_loudness_a_loop_a_fade_and_no_dc() {
    let home = band(&[], "kick -> out, pad -> out, level -> out");
    let limited = stems(&home, "song.yaml", &["--stems"], &["--loudness", "-12", "--seamless", "--remove-dc"]).add_up();
    assert!(limited.said.contains("-12.0 LUFS") && limited.said.contains(", limiting was needed"), "{}", limited.said);
    stems(&home, "song.yaml", &["--stems=tracks"], &["--fade", "1", "--block", "37"]).add_up();
}

#[test]
fn the_demo_songs_stems_add_up_through_its_limiter() {
    let home = Home::new();
    let song = fs::read_to_string(Home::project_file("songs/night-drive.yaml")).unwrap();
    home.write("song.yaml", song.replace("type: limiter, ceiling: -1 dB", "type: limiter, ceiling: -12 dB"));
    let flags = ["--rate", "16000", "--from", "4", "--to", "4", "--tail", "1"];
    for stem_flags in [&["--stems"][..], &["--stems=tracks"], &["--stems", "--dry"]] {
        assert!(stems(&home, "song.yaml", stem_flags, &flags).add_up().files.len() >= 5);
    }
}
