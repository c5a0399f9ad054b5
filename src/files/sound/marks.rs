//! A file's root, loops and cues as it states them, and what of that fits its sound.

use crate::modules::{Loop, LoopMode, Marks};

/// As the end of a loop, the end of the sound.
const TO_THE_END: u32 = u32::MAX;

/// Marks that are not yet checked.
#[derive(Default)]
pub struct StatedMarks {
    pub root: Option<f64>,
    pub looping: Option<Loop>,
    pub sustain: Option<Loop>,
    pub cues: Vec<u32>,
    pub wave_frames: Option<u32>,
    pub remarks: Vec<String>,
}

impl StatedMarks {
    /// Those within the `frames` that were read. Only those outside the whole sound are worth a remark.
    pub fn within(mut self, frames: u32, whole_frames: u64, remarks: &mut Vec<String>) -> Marks {
        remarks.append(&mut self.remarks);
        // Tuning may take a root a little past the first key or the last.
        if let Some(root) = self.root.take_if(|root| !(-1.0..=128.0).contains(root)) {
            remarks.push(format!("its root key, {root:.0}, is none of the 128 and is left out"));
        }
        let mut fitted = |stated: Option<Loop>, what: &str| {
            let Loop { mode, start, end } = stated?;
            // Many programs state the frame after a loop where its last frame belongs.
            let is_at_end = end == TO_THE_END || u64::from(end).checked_sub(1) == Some(whole_frames);
            let end = if is_at_end { whole_frames.min(end.into()) as u32 } else { end };
            if start >= end {
                remarks.push(format!("its {what} ends before it starts, and is left out"));
            } else if u64::from(end) > whole_frames {
                remarks.push(format!("its {what}, from frame {start} to {end}, ends after the sound and is left out"));
            }
            (start < end && end <= frames).then_some(Loop { mode, start, end })
        };
        let (looping, sustain) = (fitted(self.looping, "loop"), fitted(self.sustain, "sustain loop"));
        self.cues.sort_unstable();
        self.cues.dedup();
        match self.cues.iter().filter(|&&cue| u64::from(cue) > whole_frames).count() {
            0 => {}
            1 => remarks.push("a cue after the end of the sound is left out".into()),
            count => remarks.push(format!("{count} cues after the end of the sound are left out")),
        }
        self.cues.retain(|&cue| cue < frames);
        if let Some(length) = self.wave_frames.take_if(|length| *length < 2 || u64::from(*length) > whole_frames) {
            remarks.push(format!("it states waves of {length} frames, which it cannot hold"));
        }
        Marks { root: self.root, looping, sustain, cues: self.cues, wave_frames: self.wave_frames }
    }

    /// Editors put a cue at each end of a loop. If there are no others, they are not meant to slice the sound.
    pub fn drop_cues_that_mark_loops(&mut self) {
        let loops = [self.looping, self.sustain];
        let marks_loop = |cue: &u32| loops.iter().flatten().any(|it| *cue == it.start || it.end.abs_diff(*cue) <= 1);
        if self.cues.iter().all(marks_loop) {
            self.cues.clear();
        }
    }
}

/// The comments by which game engines loop FLAC and Ogg files. Each is a number of frames.
#[derive(Default)]
pub struct LoopComments {
    start: Option<u32>,
    length: Option<u32>,
    end: Option<u32>,
}

impl LoopComments {
    pub fn take(&mut self, key: &str, value: &str) {
        let field = match key.to_ascii_uppercase().as_str() {
            "LOOPSTART" | "LOOP_START" => &mut self.start,
            "LOOPLENGTH" | "LOOP_LENGTH" => &mut self.length,
            "LOOPEND" | "LOOP_END" => &mut self.end,
            _ => return,
        };
        *field = value.trim().parse().ok().filter(|&frames| frames < TO_THE_END);
    }

    pub fn stated(&self) -> Option<Loop> {
        let start = self.start?;
        let end = self.length.filter(|&length| length > 0).map(|length| start.saturating_add(length)).or(self.end);
        Some(Loop { mode: LoopMode::Forward, start, end: end.filter(|&end| end > 0).unwrap_or(TO_THE_END) })
    }
}
