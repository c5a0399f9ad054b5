use super::super::family_of;
use super::super::write::parts::Put;
use super::examples::{FAMILIES, bytes_of, refusal};
use crate::dsp::Random;
use crate::formats::tracker::source::Family;

#[test]
fn each_family_is_known_by_its_start() {
    for family in FAMILIES {
        assert_eq!(family_of(&bytes_of(family)), Some(family));
    }
}

#[test]
fn no_text_is_a_module_whatever_it_says() {
    for (at, mark) in [(0, "Extended Module: "), (0, "IMPM"), (44, "SCRM"), (1080, "M.K."), (1080, "16CH")] {
        let mut text = b"\t\n".repeat(1000);
        text.put(at, mark.as_bytes());
        assert_eq!(family_of(&text), None, "{mark}");
        text.extend([0; 100]);
        assert_eq!(family_of(&text), None, "{mark}");
    }
    let wide: Vec<_> = "title: A song\n".repeat(140).encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(family_of(&wide), None);
}

#[test]
fn another_kind_of_file_is_no_module_though_it_has_a_tag_by_chance() {
    for start in [&b"RIFF\0\0\0\0WAVEfmt "[..], b"fLaC\0\0\0\x22", b"MThd\0\0\0\x06", b"PK\x03\x04"] {
        let mut bytes = bytes_of(Family::Mod);
        bytes.put(0, start);
        assert_eq!(family_of(&bytes), None);
    }
}

#[test]
fn noise_and_silence_are_no_modules() {
    let mut random = Random::new(1);
    for mask in [0, 1, 0x0F, 0x3F, 0xFF].repeat(20) {
        assert_eq!(family_of(&(0..4096).map(|_| random.bits() as u8 & mask).collect::<Vec<_>>()), None);
    }
    let kinds = "a MOD module, an XM module, an S3M module, an IT module or a module in a zip or gzip";
    assert_eq!(refusal(&[]), format!("this is not {kinds}"));
}
