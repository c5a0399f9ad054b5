//! What the plugin's hosts do not reach.

use std::sync::Arc;

use super::*;
use crate::dsp::measure::{noise, peak};
use crate::modules::{self, Audio, OptionValue, Role, SoundFile};
use crate::song::{self, Module, Pipe, Port};

/// A loud chord, of which one note is released on the way. Gives both sides.
fn play(player: &mut Player, keys: [u8; 3], frames: usize) -> Vec<f32> {
    let mut sound = vec![[0.0; 2]; frames];
    keys.into_iter().for_each(|key| player.midi(&[0x90, key, 100]));
    let (first, rest) = sound.split_at_mut(frames / 3);
    player.render(first);
    player.midi(&[0x80, keys[1], 0]);
    player.render(rest);
    sound.into_flattened()
}

#[track_caller]
fn assert_resets(patch: &Patch, name: &str) {
    let [mut fresh, mut used] = [(); 2].map(|()| start(patch, 8000).unwrap().0);
    play(&mut used, [40, 52, 71], 20_001);
    used.reset();
    let expected = play(&mut fresh, [60, 64, 67], 12_000);
    assert!(peak(&expected) > 0.0 && play(&mut used, [60, 64, 67], 12_000) == expected, "{name}");
}

/// The default patch, with a module beside its voice and another beside its effects.
fn with_module(module: &Module) -> Patch {
    let mut patch = song::Patch::clone(&Patch::default().0);
    for graph in [&mut patch.voice, &mut patch.effects] {
        let sound = graph.pipes.iter().find(|pipe| pipe.to == Pipe::to_out("").to).unwrap().clone();
        let input = module.inputs().first().map(|input| Port::new(&module.name, input.name));
        graph.pipes.extend(input.map(|to| Pipe { to, ..sound }));
        graph.pipes.push(Pipe::to_out(&module.name));
        graph.modules.push(module.clone());
    }
    Patch(Arc::new(patch))
}

#[test]
fn no_module_remembers_anything_after_a_reset() {
    for spec in modules::REGISTRY.iter().filter(|spec| matches!(spec.role, Role::Dsp { .. })) {
        assert_resets(&with_module(&Module::new("tested", spec)), spec.name);
    }
}

#[test]
fn a_long_impulse_response_is_forgotten_too() {
    let mut convolver = Module::new("tested", modules::find("convolver").unwrap());
    let quiet_noise = |seed| noise(seed, 15_000).iter().map(|tap| 0.01 * tap).collect();
    let audio = Some(Arc::new(Audio::new(8000, vec![quiet_noise(1), quiet_noise(2)])));
    *convolver.option_mut("file").unwrap() = OptionValue::Sound(Some(SoundFile::new(String::new(), audio)));
    assert_resets(&with_module(&convolver), "convolver");
}

#[test]
fn silence_ends_the_notes_and_keeps_the_gain() {
    let (mut player, _remote) = start(&Patch::default(), 8000).unwrap();
    player.set_gain(0.1);
    let before = peak(&play(&mut player, [60, 64, 67], 3000));
    player.silence();
    let mut frames = [[1.0; 2]; 500];
    player.render(&mut frames);
    assert_eq!((peak(frames.as_flattened()), player.notes().count()), (0.0, 0));
    assert!((peak(&play(&mut player, [60, 64, 67], 3000)) / before - 1.0).abs() < 0.3);
}
