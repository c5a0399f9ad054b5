//! ASCII mode: everything is drawn in Unicode, and each glyph is then exchanged for its likeness.

use ratatui::buffer::Buffer;

/// Each ASCII character with the glyphs that it stands for.
const LIKENESSES: &[(char, &str)] = &[
    ('-', "─╌┄−–—▱"),
    ('|', "│┃╎┆▏▕"),
    ('+', "╭╮╰╯┌┐└┘├┤┬┴┼±"),
    ('.', "·▯░"),
    (':', "▒"),
    ('~', "…≈═"),
    ('*', "•★"),
    ('O', "●"),
    ('o', "○◦°◇"),
    ('@', "↺↻⟲"),
    ('#', "█■▮▰▓▉▊▋▆▇◆"),
    ('=', "▃▄▅▬━╸╺"),
    ('"', "▀"),
    ('_', "▁▂"),
    ('>', "▶▸►›→»❯"),
    ('<', "◀◂‹←«"),
    ('^', "▲▴↑"),
    ('v', "▼▾↓"),
    ('x', "×✕"),
    ('/', "↗╱"),
    ('\\', "↘╲"),
    ('[', "▐"),
    (']', "▌"),
    ('u', "µ"),
    ('!', "⚠"),
];

pub fn convert(buffer: &mut Buffer) {
    for cell in buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
        let glyph = cell.symbol().chars().next().unwrap_or(' ');
        cell.set_char(likeness(glyph));
    }
}

fn likeness(glyph: char) -> char {
    match glyph {
        _ if glyph.is_ascii() => glyph,
        '\u{2800}'..='\u{28FF}' => braille_likeness(glyph as u8),
        _ => LIKENESSES.iter().find(|(_, glyphs)| glyphs.contains(glyph)).map_or('?', |(ascii, _)| *ascii),
    }
}

/// By which of the cell's four rows have a dot.
fn braille_likeness(dots: u8) -> char {
    match [0x09, 0x12, 0x24, 0xC0].map(|row| dots & row != 0) {
        [false, false, false, false] => ' ',
        _ if dots.count_ones() > 6 => '#',
        [true, _, _, true] => '|',
        [true, _, true, _] | [_, true, _, true] => ':',
        [true, ..] => '\'',
        [.., false] => '-',
        _ => '.',
    }
}
