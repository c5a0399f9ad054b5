//! Denormal numbers make a decaying tail up to a hundred times slower than a loud one.

/// Has the processor treat denormals as zero on this thread, until it is dropped.
pub struct FlushDenormals {
    before: usize,
}

impl FlushDenormals {
    pub fn begin() -> Self {
        let before = control::read();
        control::write(before | control::FLUSH);
        Self { before }
    }
}

impl Drop for FlushDenormals {
    fn drop(&mut self) {
        control::write(self.before);
    }
}

#[cfg(target_arch = "x86_64")]
mod control {
    /// Flush-to-zero and denormals-are-zero in MXCSR.
    pub const FLUSH: usize = 0x8040;

    pub fn read() -> usize {
        let mut value = 0_u32;
        // SAFETY: stores the control register in a local.
        unsafe { std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut value, options(nostack)) };
        value as usize
    }

    pub fn write(value: usize) {
        let value = value as u32;
        // SAFETY: the value is the register's own, but for how results below 10^-38 are rounded.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &raw const value, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod control {
    /// Flush-to-zero in FPCR.
    pub const FLUSH: usize = 1 << 24;

    pub fn read() -> usize {
        let value;
        // SAFETY: reads the control register.
        unsafe { std::arch::asm!("mrs {}, fpcr", out(reg) value, options(nostack)) };
        value
    }

    pub fn write(value: usize) {
        // SAFETY: the value is the register's own, but for how results below 10^-38 are rounded.
        unsafe { std::arch::asm!("msr fpcr, {}", in(reg) value, options(nostack)) };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod control {
    pub const FLUSH: usize = 0;

    pub fn read() -> usize {
        0
    }

    pub fn write(_: usize) {}
}

#[cfg(all(test, any(target_arch = "x86_64", target_arch = "aarch64")))]
mod tests {
    use std::hint::black_box;

    #[test]
    fn denormals_are_zero_only_while_the_guard_lives() {
        let halved = || black_box(black_box(f32::MIN_POSITIVE) * 0.5).to_bits();
        let guard = super::FlushDenormals::begin();
        assert_eq!(halved(), 0);
        drop(guard);
        assert_ne!(halved(), 0);
    }
}
