//! A save keeps the comments of a file that was written in a text editor.

use std::sync::Arc;

use super::song;
use crate::files::{comments::carry_over, song_text};
use crate::song::{Cell, GraphRef};

const WRITTEN: &str = "\
# A sketch
TEMPO: 90   # slow
instruments:
# the only sound
- name: hum
  modules:
    osc: {type: oscillator} # plain
    hiss: {type: noise}     # not needed?
  pipes:
  - osc.out->out*0.5 # half
tracks: [a]
patterns:
  one:
    rows: 4
    grid: |
      0|c4 1 # the root
#     1|d4
      2|e4 # the third
      3|off
order: [one]
# the end
";

const SAVED: &str = "\
# A sketch
format: 1
tempo: 90  # slow
rows_per_beat: 4

instruments:
  # the only sound
  - name: hum
    # not needed?
    modules:
      osc: { type: oscillator }  # plain
    pipes:
      - osc -> out * 0.25  # half

tracks: [a]

patterns:
  one:
    rows: 4
    grid: |
      00 | C-4 01  # the root
      #     1|d4
      # the third
      03 | OFF

order: [one]
# the end
";

#[test]
fn comments_stay_with_their_things_or_near_where_those_were() {
    let mut edited = song(WRITTEN);
    let voice = edited.graph_mut(GraphRef::Voice(0)).unwrap();
    voice.modules.pop();
    voice.pipes[0].amount = 0.25;
    Arc::make_mut(&mut edited.patterns[0]).set(2, 0, Cell::default());
    assert_eq!(carry_over(WRITTEN, song_text(&edited)), SAVED);
}

#[test]
fn saving_again_moves_no_comment() {
    assert_eq!(carry_over(SAVED, song_text(&song(SAVED))), SAVED);
}
