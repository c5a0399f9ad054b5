//! Ranks the entries of a list against what has been typed.

use crate::document::command::Item;

/// The cost of a word with which a label begins.
const BEGINS: usize = 2;

/// The positions of the items that hold every word of `query`, best first.
pub fn ranked(items: &[Item], query: &str) -> Vec<usize> {
    let query = query.to_lowercase();
    let cost = |(index, item): (usize, &Item)| {
        let (label, rest) = (item.label.to_lowercase(), format!("{} {}", item.detail, item.tag).to_lowercase());
        let cost: Option<usize> = query.split_whitespace().map(|word| word_cost(word, &label, &rest)).sum();
        // Of two names that begin as typed, the shorter is the more nearly complete.
        let untyped = if (1..=BEGINS).contains(&cost?) { label.len() } else { 0 };
        Some((item.is_last_resort && label != query, label != query, cost?, item.rank, untyped, index))
    };
    let mut costs: Vec<_> = items.iter().enumerate().filter_map(cost).collect();
    costs.sort_unstable();
    costs.into_iter().map(|(.., index)| index).collect()
}

/// Lower is better: the label before the description, whole words before scattered letters.
fn word_cost(word: &str, label: &str, rest: &str) -> Option<usize> {
    let last_part = label.rsplit(['.', '/']).next().unwrap_or(label);
    let tiers = [
        label == word,
        last_part == word,
        label.starts_with(word) || last_part.starts_with(word),
        begins_a_word(word, label),
        label.contains(word),
        begins_a_word(word, rest),
        is_scattered_in(word, label),
        rest.contains(word),
    ];
    tiers.iter().position(|holds| *holds)
}

fn begins_a_word(word: &str, text: &str) -> bool {
    text.match_indices(word).any(|(index, _)| !text[..index].ends_with(char::is_alphanumeric))
}

fn is_scattered_in(word: &str, text: &str) -> bool {
    let mut letters = text.chars();
    word.chars().all(|wanted| letters.any(|letter| letter == wanted))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_name_beats_a_part_a_description_and_scattered_letters() {
        let items =
            [("sa.vibe", ""), ("file.quit", "Asks to save"), ("file.save-as", ""), ("file.save", ""), ("x", "")]
                .map(|(label, detail)| Item::new(label, detail));
        assert_eq!(ranked(&items, "SAVE"), [3, 2, 1, 0]);
        assert_eq!(ranked(&items, "as file save"), [2, 1]);
        assert_eq!(ranked(&items, ""), [0, 1, 2, 3, 4]);
    }
}
