//! Whether what each group's cached steps last gave still holds. Their slots keep it.

use super::dependencies::Dependencies;

pub struct StepCache {
    /// Goes up whenever a param may have moved.
    generation: u64,
    /// For each group, the generation, the tempo and the sounding lanes when it last ran with no ramp.
    seen: Vec<Option<(u64, f32, u32)>>,
}

impl StepCache {
    pub fn new(groups: usize) -> Self {
        Self { generation: 0, seen: vec![None; groups] }
    }

    pub fn clear(&mut self) {
        self.seen.fill(None);
    }

    pub fn invalidate(&mut self) {
        self.generation += 1;
    }

    pub fn knows(&self, group: usize) -> bool {
        self.seen[group].is_some()
    }

    /// What has moved since the group last ran, or moves now, besides its note.
    #[inline(always)]
    pub fn changes(&mut self, group: usize, active: u32, tempo: f32, has_ramps: bool) -> Dependencies {
        let now = (!has_ramps).then_some((self.generation, tempo, active));
        let is_same = std::mem::replace(&mut self.seen[group], now) == now && !has_ramps;
        if is_same { Dependencies::NONE } else { Dependencies::ALL }
    }
}
