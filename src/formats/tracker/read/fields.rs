//! Reads numbers at fixed places. What lies past the end reads as zeros, so a file that is cut short needs no checks.

pub trait Fields {
    /// As much of these bytes as is there.
    fn part(&self, at: usize, length: usize) -> &[u8];

    fn rest(&self, at: usize) -> &[u8] {
        self.part(at, usize::MAX)
    }

    fn has(&self, at: usize, mark: &[u8]) -> bool {
        self.rest(at).starts_with(mark)
    }

    fn byte(&self, at: usize) -> u8 {
        self.rest(at).first().copied().unwrap_or(0)
    }

    /// Two bytes, the lower first.
    fn word(&self, at: usize) -> usize {
        let rest = self.rest(at);
        usize::from(u16::from_le_bytes([rest.byte(0), rest.byte(1)]))
    }

    /// Two bytes, the higher first.
    fn amiga_word(&self, at: usize) -> usize {
        usize::from((self.word(at) as u16).swap_bytes())
    }

    /// Four bytes, the lowest first.
    fn long(&self, at: usize) -> usize {
        self.word(at) | self.rest(at).word(2) << 16
    }
}

impl Fields for [u8] {
    fn part(&self, at: usize, length: usize) -> &[u8] {
        let rest = self.get(at..).unwrap_or_default();
        &rest[..length.min(rest.len())]
    }
}

/// Takes the next byte of packed data, or zero at its end.
pub fn next(data: &mut &[u8]) -> u8 {
    data.split_off_first().copied().unwrap_or(0)
}
