use super::super::text::Charset;
use super::super::to_bytes;
use super::super::write::parts::Put;
use super::examples::{example, find, load};
use crate::formats::tracker::source::Family;

#[test]
fn a_name_is_in_the_character_set_of_its_tracker() {
    let name = |family, faithful| {
        let mut source = example(family);
        source.quirks.faithful = faithful;
        let mut bytes = to_bytes(&source);
        bytes.put(find(&bytes, b"sample 1"), b"\xE9\x80\xDB\x01\xFFx  ");
        load(&bytes).samples.remove(0).name
    };
    assert_eq!(name(Family::Mod, true), "é Û ÿx");
    for family in [Family::Xm, Family::S3m, Family::It] {
        assert_eq!([name(family, true), name(family, false)], ["ΘÇ█  x", "é€Û ÿx"]);
    }
}

#[test]
fn utf_8_is_taken_only_from_trackers_that_may_write_it() {
    let names = [Charset::Amiga, Charset::Modern, Charset::Windows, Charset::Dos].map(|it| it.name("é".as_bytes()));
    assert_eq!(names, ["é", "é", "é", "├⌐"]);
}

#[test]
fn lines_of_a_message_end_in_one_way() {
    assert_eq!(Charset::Dos.message(b" a \r\nb\r\rc\0d\n\r\0"), " a\nb\n\nc d\n");
    assert_eq!(Charset::Dos.message(b"\r\0"), "");
}
