//! Packs numbers of any width into bytes, the highest bit first.

pub struct BitWriter<'a> {
    bytes: &'a mut Vec<u8>,
    /// Its lowest `count` bits are yet to be written.
    pending: u64,
    count: u32,
}

impl<'a> BitWriter<'a> {
    pub fn new(bytes: &'a mut Vec<u8>) -> Self {
        Self { bytes, pending: 0, count: 0 }
    }

    /// The lowest `width` bits of `value`, up to 32.
    #[inline]
    pub fn put(&mut self, value: u32, width: u32) {
        self.pending = self.pending << width | u64::from(value) & ((1 << width) - 1);
        self.count += width;
        if self.count >= 32 {
            self.count -= 32;
            self.bytes.extend_from_slice(&((self.pending >> self.count) as u32).to_be_bytes());
        }
    }

    /// A Rice code: as many zeros as `value` has above its lowest `width` bits, a one, and those bits.
    #[inline]
    pub fn put_rice(&mut self, value: u32, width: u32) {
        let mut zeros = value >> width;
        while zeros > 31 - width {
            let some = zeros.min(32);
            self.put(0, some);
            zeros -= some;
        }
        self.put(1 << width | value & ((1 << width) - 1), zeros + 1 + width);
    }

    /// Fills the last byte with zeros.
    pub fn finish(self) {
        let last = ((self.pending << (32 - self.count)) as u32).to_be_bytes();
        self.bytes.extend_from_slice(&last[..self.count.div_ceil(8) as usize]);
    }
}
