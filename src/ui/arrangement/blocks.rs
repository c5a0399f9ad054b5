//! One block: a letter that tells it from the track's other blocks, and a picture of its notes.

use crate::editor::ViewModel;
use crate::editor::view::arrangement::BlockSummary;
use crate::files::theme::StyleRole;
use crate::ui::canvas::Canvas;

/// The dots of a braille cell's left and right halves, from the bottom.
const DOTS: [[u32; 4]; 2] = [[0x40, 0x04, 0x02, 0x01], [0x80, 0x20, 0x10, 0x08]];

pub fn draw(canvas: &mut Canvas, model: &ViewModel, position: usize, track: usize, is_silenced: bool) {
    let (song, overview) = (&model.view.song, &model.view.arrangement.overview);
    let area = model.view.arrangement.geometry.block(position, track);
    let (block, is_muted) = (overview.block(song.order[position].pattern, track), song.is_block_muted(position, track));
    match overview.variant(position, track).zip(overview.letter(position, track)) {
        Some((variant, letter)) => {
            // One that only ends a note must not look as if it played.
            let is_silent = is_muted || is_silenced || block.notes + block.points == 0;
            let role = if is_silent { StyleRole::Bypassed } else { StyleRole::hue(variant) };
            if !is_silent {
                canvas.tint(area, StyleRole::BarRow);
            }
            canvas.glyph(area.x, area.y, letter, role);
            let cells = usize::from(area.width - 1);
            (area.x + 1..area.right())
                .zip(0..)
                .for_each(|(x, cell)| canvas.glyph(x, area.y, picture(block, cell, cells), role));
        }
        None => match block.song_effect.map(|effect| effect.to_string()) {
            Some(text) => (area.x..area.right())
                .zip(text.chars())
                .for_each(|(x, it)| canvas.glyph(x, area.y, it, StyleRole::EffectSong)),
            None => canvas.glyph(area.x, area.y, '·', StyleRole::Faint),
        },
    }
    if is_muted {
        canvas.glyph(area.x, area.y, '×', StyleRole::Warning);
    }
}

/// One of the so many cells of a block's picture.
fn picture(block: &BlockSummary, cell: usize, cells: usize) -> char {
    let half = |half: usize| {
        let heights = block.heights(2 * cell + half, 2 * cells);
        (0..4).filter(|height| heights >> height & 1 == 1).map(|height| DOTS[half][height]).sum::<u32>()
    };
    char::from_u32(0x2800 + half(0) + half(1)).unwrap_or(' ')
}
