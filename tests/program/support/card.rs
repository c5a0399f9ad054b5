//! A mock sound card with dmix's limits, as ALSA's default in a home, and a recording of what it plays.

use std::fs::File;
use std::ops::Deref;

use super::Home;
use super::recording::Recording;

/// The recording grows only while a program plays on the card.
pub struct Card(Recording);

impl Card {
    /// As ALSA comes: 48 kHz, in periods of 1024 frames.
    pub fn dmix(home: &Home) -> Self {
        Self::with(home, 48_000, 1024)
    }

    pub fn with(home: &Home, rate: u32, period: u32) -> Self {
        let (library, recording) = (home.path("card.so"), home.write("card.raw", ""));
        let settings = [format!("-DRATE={rate}"), format!("-DPERIOD={period}"), format!("-DRECORDING={recording:?}")];
        let flags = ["-shared", "-fPIC", "-DPIC", &settings[0], &settings[1], &settings[2]];
        home.compile_mock("card.c", "alsa", &flags, &library);
        let default = "pcm.!default { type plug; slave.pcm { type card } }";
        home.write(".asoundrc", format!("pcm_type.card.lib {library:?}\n{default}\n"));
        Self(Recording { file: File::open(recording).unwrap(), rate, channels: 2 })
    }
}

impl Deref for Card {
    type Target = Recording;

    fn deref(&self) -> &Recording {
        &self.0
    }
}
