use std::path::Path;

use super::*;
use crate::dsp::Random;
use crate::files;
use crate::modules::find;
use crate::song::{FaderInput, Song};

fn song(modules: &str, pipes: &str) -> Song {
    let instruments = "[{ name: kick, pipes: [] }, { name: pad, pipes: [] }, { name: lead, pipes: [] }]";
    let text = format!(
        "instruments: {instruments}\nmix: {{ modules: {{ {modules} }}, pipes: [{pipes}] }}\npatterns: {{ p: {{ rows: 4 }} }}\norder: [p]"
    );
    files::parse_song(&text, Path::new("test.yaml")).unwrap_or_else(|faults| panic!("{faults}")).value
}

fn plain() -> Song {
    song("", "kick -> out, pad -> out, lead -> out")
}

/// Each strip as `name [inserts] >route +send`.
fn shown(song: &Song) -> Vec<String> {
    let strips = Strips::of(song);
    let line = |strip: &Strip| {
        let to = |sign, pipe: usize| format!(" {sign}{}", strips.destination(&song.mix.pipes[pipe]).name);
        let route = strip.route.filter(|_| strip.kind != StripKind::Master).map(|pipe| to('>', pipe));
        let inserts = strip.all_inserts(song).into_iter().map(|insert| format!(" [{}]", insert.name));
        let sends = strip.sends.iter().map(|pipe| to('+', *pipe));
        [strip.name.clone()].into_iter().chain(inserts).chain(route).chain(sends).collect()
    };
    strips.all.iter().map(line).collect()
}

#[test]
fn inserts_buses_and_the_master_are_told_from_the_wiring() {
    let modules = "duck: { type: compressor }, hall: { type: reverb }, tone: { type: eq }, glue: { type: compressor }, top: { type: limiter }";
    let pipes = "kick -> glue, kick -> duck.side, pad -> duck, duck -> glue * 0.5, pad -> hall * 0.2, lead -> hall * 2, lead -> glue, \
                 hall -> tone, tone -> glue, glue -> top, top -> out";
    let song = song(modules, pipes);
    let expected = [
        "kick >master",
        "pad [duck] >master +hall",
        "lead >master +hall",
        "hall [hall] [tone] >master",
        "master [glue] [top]",
    ];
    assert_eq!(shown(&song), expected);
    let strips = Strips::of(&song);
    assert_eq!(
        (&strips.all[1].side_chains[..], strips.other_pipes.len(), strips.other_modules.len()),
        (&[1][..], 0, 0)
    );
}

#[test]
fn all_of_every_shipped_mix_is_shown() {
    for entry in std::fs::read_dir("songs").unwrap() {
        let song = files::load_song(&entry.unwrap().path()).unwrap().value;
        let strips = Strips::of(&song);
        assert!(strips.other_pipes.is_empty() && strips.other_modules.is_empty(), "{}", song.title);
        assert!(strips.master().inserts == ["bus"] && strips.buses().count() > 0, "{}", song.title);
    }
}

#[test]
fn what_is_wired_by_hand_is_listed_and_left_alone() {
    let modules = "lfo: { type: lfo }, amp: { type: amplifier }, echo: { type: delay }, env: { type: follower }";
    let pipes = "lfo -> amp.gain, kick -> env, env -> amp.gain, echo.tap1 -> out * 0.1, echo -> echo * 0.3, \
                 kick -> out, pad -> amp, amp -> out, lead -> out, lead -> echo * 0.5, echo -> out";
    let mut song = song(modules, pipes);
    let by_hand = song.mix.pipes[..5].to_vec();
    let strips = Strips::of(&song);
    assert_eq!((strips.other_pipes, strips.other_modules), (vec![0, 1, 2, 3, 4], vec!["lfo".to_owned(), "env".into()]));
    for strip in 0..strips.all.len() - 1 {
        song.set_fader(&Strips::of(&song).all[strip], FaderInput::Level, 0.5).unwrap();
        song.add_insert(&Strips::of(&song).all[strip], find("eq").unwrap()).unwrap();
    }
    assert!(by_hand.iter().all(|pipe| song.mix.pipes.contains(pipe)));
    assert_eq!(Strips::of(&song).other_pipes.len(), 5);
}

#[test]
fn a_master_is_not_made_where_some_sound_would_pass_it() {
    let mut song = song("", "kick -> out, pad -> out.left, lead -> out.right");
    let refusal = song.set_fader(Strips::of(&song).master(), FaderInput::Level, 0.5).unwrap_err();
    assert!(refusal.contains("one side of the output"), "{refusal}");
}

#[test]
fn a_group_keeps_its_name_and_its_inserts_with_one_member() {
    let mut song = plain();
    song.add_bus(None).unwrap();
    song.set_route(&Strips::of(&song), 0, 3).unwrap();
    song.add_insert(&Strips::of(&song).all[3], find("compressor").unwrap()).unwrap();
    song.rename_bus(&Strips::of(&song).all[3], "drums").unwrap();
    assert_eq!(shown(&song), ["kick >drums", "pad >master", "lead >master", "drums [com] >master", "master"]);
    let strips = Strips::of(&song);
    song.remove_bus(&strips, &strips.all[3]);
    assert_eq!(song.mix, plain().mix);
}

#[test]
fn inserts_change_places_and_a_new_instrument_joins_the_master() {
    let mut song = plain();
    let [first, second] =
        ["limiter", "eq"].map(|name| song.add_insert(Strips::of(&song).master(), find(name).unwrap()).unwrap());
    song.swap_inserts(&first, &second).unwrap();
    song.duplicate_instrument(0).unwrap();
    song.add_instrument(crate::song::Patch::clone(&song.instruments[1].patch)).unwrap();
    assert_eq!(shown(&song)[3..], ["kick2 >master", "pad2 >master", "master [eq] [limiter]"]);
}

#[test]
fn no_run_of_the_mixers_own_edits_makes_what_it_cannot_show() {
    let mut buses = 0;
    for seed in 1..=60 {
        let (mut song, mut random) = (plain(), Random::new(seed));
        let mut below = |count: usize| (random.bits() >> 8) as usize % count;
        for step in 0..30 {
            let (strips, mut next) = (Strips::of(&song), song.clone());
            let (one, other, kind) = (below(strips.all.len()), below(strips.all.len()), below(8));
            let outcome = match kind {
                0 => next.add_bus([None, find("reverb")][other % 2]).map(drop),
                1 | 2 => next.set_send(&strips, one, other, USUAL_SEND),
                3 => next.set_route(&strips, one, other),
                4 => next.add_insert(&strips.all[one], find("eq").unwrap()).map(drop),
                5 => next.add_ducking(&strips, one, other).map(drop),
                6 => next.set_fader(&strips.all[one], FaderInput::Pan, 0.5),
                _ => next.mute_strip(&strips.all[one], true),
            };
            if outcome.is_ok() {
                let after = Strips::of(&next);
                let context = format!(
                    "seed {seed}, step {step}, edit {kind} {one} {other}: {:?} {:?}",
                    shown(&song),
                    shown(&next)
                );
                assert_eq!(next.validate(), Ok(()), "{context}");
                assert!(after.other_pipes.is_empty() && after.other_modules.is_empty(), "{context}");
                assert_eq!(after.all.len(), strips.all.len() + usize::from(kind == 0), "{context}");
                song = next;
            }
        }
        buses += Strips::of(&song).buses().count();
    }
    assert!(buses > 100);
}
