//! The memory that a song's programs will take, known before any of it is allocated.

use super::{Compiler, Turn, Wanted};
use crate::dsp::BLOCK;
use crate::engine::graph::Program;
use crate::engine::voices::PoolSize;

/// In bytes. Tables are counted apart, since that must be done before anything is built.
#[derive(Default)]
pub struct Memory {
    pub delays: usize,
    /// Of the signals between modules.
    pub buffers: usize,
}

impl Memory {
    fn add(&mut self, program: Option<Program>, voices: usize) {
        let Some(program) = program else { return };
        // The widest lanes that any processor gives such a pool, so that a song opens everywhere or nowhere.
        let width = match voices {
            1 => 1,
            2..=8 => 4,
            9..=32 => 8,
            _ => 16,
        };
        let slots = program.slots * program.batch_size().min(voices.div_ceil(width));
        self.buffers = self.buffers.saturating_add(slots.saturating_mul(BLOCK * width * size_of::<f32>()));
        self.delays = self.delays.saturating_add(program.memory(voices));
    }
}

impl Compiler {
    /// What a first plan would take.
    pub fn memory(wanted: &Wanted) -> Memory {
        let (mut compiler, mut memory, turn) = (Self::default(), Memory::default(), Turn::FIRST);
        compiler.rearrange(&wanted.song, turn);
        for (programs, instrument) in compiler.programs(wanted, turn).into_iter().zip(&wanted.song.instruments) {
            memory.add(programs.voice, PoolSize::of(&instrument.patch, wanted.settings.simd).lanes);
            memory.add(programs.effects, 1);
        }
        memory.add(compiler.mix_program(wanted, turn), 1);
        memory
    }
}
