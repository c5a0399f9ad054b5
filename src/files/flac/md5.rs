//! The MD5 sum of RFC 1321, by which a decoder checks that it gave back every sample.

const SHIFTS: [[u32; 4]; 4] = [[7, 12, 17, 22], [5, 9, 14, 20], [4, 11, 16, 23], [6, 10, 15, 21]];

#[derive(Clone)]
pub struct Md5 {
    state: [u32; 4],
    sines: [u32; 64],
    /// Less than a block.
    pending: Vec<u8>,
    length: u64,
}

impl Md5 {
    pub fn new() -> Self {
        let sines = std::array::from_fn(|step| ((step as f64 + 1.0).sin().abs() * 2_f64.powi(32)) as u32);
        Self { state: [0x6745_2301, 0xEFCD_AB89, 0x98BA_DCFE, 0x1032_5476], sines, pending: Vec::new(), length: 0 }
    }

    pub fn add(&mut self, bytes: &[u8]) {
        self.length += bytes.len() as u64;
        self.pending.extend_from_slice(bytes);
        for block in self.pending.as_chunks::<64>().0 {
            let words = std::array::from_fn(|word| u32::from_le_bytes(block.as_chunks().0[word]));
            let mut state = self.state;
            round::<0>(&mut state, &words, &self.sines);
            round::<1>(&mut state, &words, &self.sines);
            round::<2>(&mut state, &words, &self.sines);
            round::<3>(&mut state, &words, &self.sines);
            self.state = std::array::from_fn(|word| self.state[word].wrapping_add(state[word]));
        }
        self.pending.drain(..self.pending.len() / 64 * 64);
    }

    pub fn sum(mut self) -> [u8; 16] {
        let (bits, zeros) = (8 * self.length, (119 - self.pending.len()) % 64);
        self.add(&[&[0x80][..], &vec![0; zeros], &bits.to_le_bytes()].concat());
        std::array::from_fn(|byte| self.state[byte / 4].to_le_bytes()[byte % 4])
    }
}

#[inline(always)]
fn round<const ROUND: usize>(state: &mut [u32; 4], words: &[u32; 16], sines: &[u32; 64]) {
    for step in 0..16 {
        let [a, b, c, d] = *state;
        let (mixed, word) = match ROUND {
            0 => (b & c | !b & d, step),
            1 => (d & b | !d & c, 5 * step + 1),
            2 => (b ^ c ^ d, 3 * step + 5),
            _ => (c ^ (b | !d), 7 * step),
        };
        let sum = a.wrapping_add(sines[16 * ROUND + step]).wrapping_add(words[word % 16]).wrapping_add(mixed);
        *state = [d, b.wrapping_add(sum.rotate_left(SHIFTS[ROUND][step % 4])), b, c];
    }
}
