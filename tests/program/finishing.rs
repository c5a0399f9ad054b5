//! `render`: FLAC, loudness, DC and streams.

use std::f64::consts::PI;
use std::fs;
use std::io::{Cursor, Read};
use std::process::Stdio;

use symphonia::core::codecs::audio::{AudioDecoder, AudioDecoderOptions};
use symphonia::core::formats::FormatReader;
use symphonia::core::io::MediaSourceStream;
use symphonia::default::codecs::FlacDecoder;
use symphonia::default::formats::FlacReader;

use crate::support::{Home, Wav};

/// Two seconds of drums with a high crest, over a quiet saw. Both ring on past the end.
const SONG: &str = "
title: Café
instruments:
  - name: drum
    modules:
      o: { type: oscillator, freq: 70 Hz }
      n: { type: noise }
      dull: { type: filter, cutoff: 6 kHz }
      e: { type: envelope, mode: oneshot, decay: 300 ms }
      a: { type: amplifier, gain: 0 }
    pipes: [note.gate -> e.gate, o -> a, n -> dull, dull -> a, e -> a.gain, a -> out * 0.25]
  - name: saw
    modules: { o: { type: oscillator, wave: saw }, e: { type: envelope }, a: { type: amplifier, gain: 0 } }
    pipes: [note.pitch -> o.freq, note.gate -> e.gate, o -> a, e -> a.gain, a -> out * 0.02]
tracks: [one, two]
mix: { pipes: [drum -> out * 1, saw -> out * 1] }
patterns:
  a:
    rows: 16
    grid: |
      00 | C-4 01 | A-3 02
      04 | C-4
      08 | C-4
      15 | C-4
order: [a]
";

fn home() -> Home {
    let home = Home::new();
    home.write("song.yaml", SONG);
    home
}

/// By ITU-R BS.1770-4, with its coefficients for 48 kHz.
fn loudness(wav: &Wav) -> f64 {
    let filter = |input: Vec<f64>, [b0, b1, b2, a1, a2]: [f64; 5]| -> Vec<f64> {
        let next = |[w1, w2]: &mut [f64; 2], x: f64| {
            let w = x - a1 * *w1 - a2 * *w2;
            Some(b0 * w + b1 * *w1 + b2 * std::mem::replace(w2, std::mem::replace(w1, w)))
        };
        input.into_iter().scan([0.0; 2], next).collect()
    };
    let shelf = [1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585];
    let low_cut = [1.0, -2.0, 1.0, -1.99004745483398, 0.99007225036621];
    let [left, right] =
        [0, 1].map(|side| filter(filter(wav.frames.iter().map(|it| it[side].into()).collect(), shelf), low_cut));
    let squares: Vec<_> = left.iter().zip(right).map(|(left, right)| left * left + right * right).collect();
    let powers: Vec<_> = squares.windows(19_200).step_by(4800).map(|it| it.iter().sum::<f64>() / 19_200.0).collect();
    let lufs = |power: f64| 10.0 * power.log10() - 0.691;
    let mean_above = |gate: f64| {
        let kept: Vec<_> = powers.iter().copied().filter(|&power| lufs(power) > gate).collect();
        lufs(kept.iter().sum::<f64>() / kept.len() as f64)
    };
    mean_above((mean_above(-70.0) - 10.0).max(-70.0))
}

/// In dB, at four times the rate.
fn true_peak(wav: &Wav) -> f64 {
    let peak_at = |fraction: f64| {
        let weight = |distance: f64| (PI * distance).sin() / (PI * distance) * (PI * distance / 48.0).cos().powi(2);
        let kernel: Vec<_> = (-23..=24).map(|tap| weight(f64::from(tap) - fraction)).collect();
        let between = |run: &[[f32; 2]]| run.iter().zip(&kernel).map(|(it, weight)| f64::from(it[0]) * weight).sum();
        wav.frames.windows(kernel.len()).map(between).map(f64::abs).fold(0.0, f64::max)
    };
    20.0 * [1e-9, 0.25, 0.5, 0.75].map(peak_at).into_iter().fold(0.0, f64::max).log10()
}

fn render(home: &Home, flags: &[&str]) -> (Wav, String) {
    let said = home.succeed(&[&["render", "song.yaml", "-o", "out.wav", "--bits", "32"], flags].concat()).stderr;
    (home.wav("out.wav"), said)
}

/// The number that follows `before` in a report.
#[track_caller]
fn figure(said: &str, before: &str) -> f64 {
    said.split_once(before).unwrap().1.split(' ').next().unwrap().parse().unwrap()
}

/// Its samples, and whether they match its checksum if it has one.
fn decode_flac(bytes: Vec<u8>) -> (Vec<f32>, Option<bool>) {
    let stream = MediaSourceStream::new(Box::new(Cursor::new(bytes)), Default::default());
    let mut reader = FlacReader::try_new(stream, Default::default()).unwrap();
    let parameters = reader.tracks()[0].codec_params.as_ref().unwrap().audio().unwrap();
    let mut decoder = FlacDecoder::try_new(parameters, &AudioDecoderOptions::default().verify(true)).unwrap();
    let (mut samples, mut block) = (Vec::new(), Vec::<f32>::new());
    while let Ok(Some(packet)) = reader.next_packet() {
        decoder.decode(&packet).unwrap().copy_to_vec_interleaved(&mut block);
        samples.extend(&block);
    }
    (samples, decoder.finalize().verify_ok)
}

/// The comments in its second block.
fn tags(home: &Home, name: &str) -> Vec<String> {
    let bytes = fs::read(home.path(name)).unwrap();
    let number = |at: usize| u32::from_le_bytes(bytes[at..at + 4].try_into().unwrap()) as usize;
    let mut at = 46 + 4 + number(46) + 4;
    let comments = (0..number(at - 4)).map(|_| {
        let text = &bytes[at + 4..][..number(at)];
        at += 4 + text.len();
        String::from_utf8(text.into()).unwrap()
    });
    comments.collect()
}

#[test]
fn a_flac_file_has_the_samples_of_the_wav_file_also_on_standard_output() {
    let home = home();
    for bits in ["16", "24"] {
        let args = ["render", "song.yaml", "--bits", bits, "-o"];
        home.succeed(&[&args[..], &["out.wav"]].concat());
        home.succeed(&[&args[..], &["out.FLAC"]].concat());
        let (wav, flac) = (home.wav("out.wav").frames.into_flattened(), fs::read(home.path("out.FLAC")).unwrap());
        assert!(2 * flac.len() < fs::read(home.path("out.wav")).unwrap().len());
        assert!(decode_flac(flac) == (wav.clone(), Some(true)), "{bits} bits");
        let piped = home.pintrack(&args).args(["-", "--format", "flac"]).output().unwrap().stdout;
        assert!(decode_flac(piped) == (wav, None), "{bits} bits");
    }
}

#[test]
fn tags_have_the_songs_title_unless_another_is_given() {
    let home = home();
    home.succeed(&["render", "song.yaml", "-o", "a.flac", "--tag", "artist=Zoë & I", "--tag", "track=3"]);
    assert_eq!(tags(&home, "a.flac"), ["TITLE=Café", "ARTIST=Zoë & I", "TRACKNUMBER=3"]);
    home.succeed(&["render", "song.yaml", "-o", "a.flac", "--tag", "title="]);
    assert!(tags(&home, "a.flac").is_empty());
    home.succeed(&["render", "song.yaml", "-o", "stems", "--stems", "--format", "flac", "--tag", "title=Tea"]);
    assert_eq!(tags(&home, "stems/02-saw.flac"), ["TITLE=Tea (saw)"]);
    assert!(render(&home, &["--tag", "artist=I"]).1.contains("the tags were left out"));
}

#[test]
fn flags_that_cannot_be_met_are_refused_before_anything_is_written() {
    let home = home();
    for (flags, cause) in [
        (&["--bits", "32"][..], "FLAC holds no floats"),
        (&["--format", "wav"], "a.flac is a name for FLAC"),
        (&["--tag", "artist"], "write it as in `artist=Me`"),
        (&["--loudness", "14"], "give LUFS from -60 to 0"),
        (&["--dry"], "--stems"),
    ] {
        let ran = home.run(&[&["render", "song.yaml", "-o", "a.flac"], flags].concat());
        assert!(ran.status == Some(2) && ran.stderr.contains(cause), "{}", ran.stderr);
    }
    assert!(!home.path("a.flac").exists());
}

#[test]
fn every_render_reports_its_loudness_and_true_peak() {
    let (wav, said) = render(&home(), &[]);
    assert!((figure(&said, ", ") - loudness(&wav)).abs() < 0.06, "{said}");
    assert!((figure(&said, "true peak ") - true_peak(&wav)).abs() < 0.1, "{said}");
}

#[test]
fn a_loudness_is_met_under_the_ceiling_with_as_much_limiting_as_it_takes() {
    let home = home();
    for (target, least_limiting) in [(-40.0, None), (-23.0, None), (-12.0, Some(1.0)), (-6.0, Some(12.0))] {
        let (wav, said) = render(&home, &["--loudness", &target.to_string()]);
        assert!((loudness(&wav) - target).abs() < 0.1 && true_peak(&wav) <= -1.0, "{}: {said}", loudness(&wav));
        match least_limiting {
            None => assert!(said.ends_with("no limiting was needed\n"), "{said}"),
            Some(least) => assert!(figure(&said, "limiting was needed, by up to ") > least, "{said}"),
        }
    }
}

#[test]
fn a_loudness_is_only_a_gain_however_loud_or_quiet_the_mix_was() {
    let home = home();
    let (usual, _) = render(&home, &["--loudness", "-23 LUFS"]);
    for amount in ["* 20", "* 0.001"] {
        home.write("song.yaml", SONG.replace("* 1", amount));
        let (wav, said) = render(&home, &["--loudness", "-23"]);
        let worst = wav.frames.iter().zip(&usual.frames).map(|(a, b)| (a[0] - b[0]).abs()).fold(0.0, f32::max);
        assert!(worst < 0.003 && !said.contains("guard"), "{worst}: {said}");
    }
}

#[test]
fn a_loudness_out_of_reach_is_refused_with_the_nearest() {
    let home = home();
    home.write("song.yaml", SONG.replace("n -> dull, ", "").replace(", saw -> out * 1", ""));
    let said = home.fail(&["render", "song.yaml", "-o", "out.wav", "--loudness", "0"]);
    assert!(figure(&said, "the nearest is ") < -0.3 && !home.path("out.wav").exists(), "{said}");
}

#[test]
fn limiting_leaves_a_loop_seamless_and_a_fade_falling() {
    let home = home();
    let (plain, _) = render(&home, &["--seamless"]);
    let (limited, _) = render(&home, &["--seamless", "--loudness", "-12"]);
    assert!((loudness(&limited) + 12.0).abs() < 0.1 && limited.frames.len() == 96_000);
    let gain_at = |frame: usize| limited.frames[frame][0] / plain.frames[frame][0];
    assert!((gain_at(0) / gain_at(95_999) - 1.0).abs() < 0.01, "{} and {}", gain_at(95_999), gain_at(0));

    let (faded, _) = render(&home, &["--fade", "2", "--loudness", "-10"]);
    assert!((loudness(&faded) + 10.0).abs() < 0.1);
    assert!((0.4..0.52).contains(&(faded.peak(3.0, 3.1) / faded.peak(1.0, 1.1))));
}

#[test]
fn silence_stays_silent_and_a_short_sound_counts_as_400_ms() {
    let home = home();
    let (mut short, _) = render(&home, &["--instrument", "saw", "--length", "0.1", "--tail", "0", "--loudness", "-20"]);
    assert!(short.seconds() < 0.2);
    short.frames.resize(19_200, [0.0; 2]);
    assert!((loudness(&short) + 20.0).abs() < 0.1);
    home.write("song.yaml", SONG.replace("* 1", "* 0"));
    let (silence, said) = render(&home, &["--loudness", "-14"]);
    assert!(silence.peak(0.0, 2.0) == 0.0 && said.contains("it is silent") && said.contains("-inf LUFS"), "{said}");
}

#[test]
fn a_dc_offset_is_reported_with_the_way_to_remove_it() {
    let home = Home::new();
    fs::copy(Home::project_file("tests/cases/narrow-pulse.yaml"), home.path("song.yaml")).unwrap();
    let mean = |samples: Vec<f32>| samples.iter().copied().map(f64::from).sum::<f64>() / samples.len() as f64;
    let (plain, said) = render(&home, &[]);
    assert!((figure(&said, ", DC ") - 100.0 * mean(plain.left(0.0, 4.0))).abs() < 0.01, "{said}");
    assert!(said.contains("a DC offset of -15.0 % of full scale; --remove-dc takes it out"), "{said}");
    let (clean, said) = render(&home, &["--remove-dc"]);
    assert!(mean(clean.left(1.0, 2.0)).abs() < 1e-4 && clean.peak(3.5, 4.0) < 1e-4 && said.contains("DC 0.00 %"));
    assert!((loudness(&clean) - loudness(&plain)).abs() < 0.05 && !said.contains("offset"), "{said}");

    home.write("song.yaml", home.read("song.yaml").replace("03 | OFF", "03 |"));
    let (held_to_the_end, _) = render(&home, &["--remove-dc"]);
    assert!(held_to_the_end.seconds() > 4.2 && held_to_the_end.frames.last().unwrap()[0].abs() < 1e-4);
}

#[test]
fn a_stream_starts_long_before_its_end_and_stops_quietly_when_its_reader_does() {
    let home = home();
    // It would take minutes to render, and 3 GB.
    home.write("song.yaml", format!("{SONG}tempo: 20"));
    for (format, signature) in [("wav", b"RIFF"), ("flac", b"fLaC")] {
        let mut render = home.pintrack(&["render", "song.yaml", "-o", "-", "--loops", "900", "--format", format]);
        let mut child = render.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut start = vec![0; 200_000];
        child.stdout.take().unwrap().read_exact(&mut start).unwrap();
        let ended = child.wait_with_output().unwrap();
        assert_eq!((&start[..4], ended.status.code(), &ended.stderr[..]), (&signature[..], Some(0), &[][..]));
    }
}

#[test]
fn a_stream_states_its_true_length_wherever_that_can_be_known() {
    let home = home();
    for flags in [&["--loudness", "-14"][..], &["--seamless"], &["--fade", "1"]] {
        render(&home, flags);
        let piped = home.pintrack(&["render", "song.yaml", "-o", "-", "--bits", "32"]).args(flags).output().unwrap();
        assert!(piped.stdout == fs::read(home.path("out.wav")).unwrap(), "{flags:?}");
        assert!(piped.stderr.starts_with(b"standard output: 0:0"));
    }
    let (whole, _) = render(&home, &[]);
    let redirect = |file: fs::File| {
        assert!(home.pintrack(&["render", "song.yaml", "-o", "-", "--bits", "32"]).stdout(file).output().is_ok());
        fs::read(home.path("redirected.wav")).unwrap()
    };
    assert!(
        redirect(fs::File::create(home.path("redirected.wav")).unwrap()) == fs::read(home.path("out.wav")).unwrap()
    );
    if cfg!(unix) {
        let appending = fs::File::options().append(true).open(home.write("redirected.wav", "")).unwrap();
        assert!(Wav::parse_stream(redirect(appending)).frames == whole.frames);
    }
}
