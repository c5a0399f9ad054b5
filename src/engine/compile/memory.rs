//! The memory that a song's programs will take, known before any of it is allocated.

use super::compiler::Compiler;
use super::input::CompileInput;
use super::progress::PlanProgress;
use crate::dsp::BLOCK;
use crate::engine::graph::Program;
use crate::engine::settings::Settings;
use crate::engine::voices::PoolSize;
use crate::song::Song;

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

/// What starting an engine would allocate, besides its tables.
pub fn memory_needed(song: &Song, settings: Settings) -> Memory {
    Compiler::memory(&CompileInput::new(song, settings))
}

impl Compiler {
    /// What a first plan would take.
    fn memory(input: &CompileInput) -> Memory {
        let (mut compiler, mut memory, progress) = (Self::default(), Memory::default(), PlanProgress::FIRST);
        compiler.rearrange(&input.song, progress);
        for (programs, instrument) in compiler.programs(input, progress).into_iter().zip(&input.song.instruments) {
            memory.add(programs.voice, PoolSize::of(&instrument.patch, input.settings.simd).lanes);
            memory.add(programs.effects, 1);
        }
        memory.add(compiler.mix_program(input, progress), 1);
        memory
    }
}
