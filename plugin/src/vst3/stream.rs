//! A host's stream, for `std::io`.

use std::io::{self, Read, Write};

use vst3::ComRef;
use vst3::Steinberg::{IBStream, IBStreamTrait, kResultOk, tresult};

pub struct Stream<'a>(pub ComRef<'a, IBStream>);

impl Read for Stream<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let start = bytes.as_mut_ptr().cast();
        // SAFETY: the host writes no more than it is asked for.
        transfer(bytes.len(), |wanted, done| unsafe { self.0.read(start, wanted, done) })
    }
}

impl Write for Stream<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // SAFETY: the host only reads them.
        transfer(bytes.len(), |wanted, done| unsafe { self.0.write(bytes.as_ptr().cast_mut().cast(), wanted, done) })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn transfer(length: usize, call: impl FnOnce(i32, &mut i32) -> tresult) -> io::Result<usize> {
    let (wanted, mut done) = (i32::try_from(length).unwrap_or(i32::MAX), 0);
    if call(wanted, &mut done) != kResultOk && done <= 0 {
        return Err(io::Error::other("the host's stream failed or ended"));
    }
    Ok(done.clamp(0, wanted) as usize)
}
