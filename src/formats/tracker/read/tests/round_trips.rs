use super::super::to_bytes;
use super::examples::{FAMILIES, example, load, load_with_remarks};
use crate::formats::tracker::source::Family;

#[test]
fn a_module_of_each_family_reads_as_it_was_written() {
    for written in FAMILIES.map(example) {
        let (read, remarks) = load_with_remarks(&to_bytes(&written));
        for (read, written) in format!("{read:#?}").lines().zip(format!("{written:#?}").lines()) {
            assert_eq!(read, written);
        }
        assert_eq!(remarks, "");
    }
}

#[test]
fn what_modplug_wrote_is_not_faithful_and_has_its_mixer() {
    for (family, gain) in [(Family::Mod, 0.5), (Family::Xm, 0.25), (Family::S3m, 0.375), (Family::It, 0.25)] {
        let mut source = example(family);
        (source.quirks.faithful, source.gain) = (false, 0.0);
        let read = load(&to_bytes(&source));
        assert_eq!((read.quirks.faithful, read.quirks.even_power_pan, read.gain), (false, false, gain), "{family:?}");
    }
}
