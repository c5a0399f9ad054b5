//! What holds for every row of the table.

use std::collections::HashSet;

use super::*;
use crate::files::grid::parse_effect;

/// Every value of a short effect, and a spread of a long one's.
fn values(kind: EffectKind) -> impl Iterator<Item = Effect> {
    let most = kind.max_value();
    (0..=most).step_by((most as usize / 0xFF).max(1)).map(move |value| Effect { kind, value })
}

#[test]
fn each_kind_has_its_own_code_and_name() {
    for info in &EFFECTS {
        assert_eq!(EffectKind::split_code(&info.code.to_ascii_lowercase()), Some((info.kind, "")));
        assert_eq!(EFFECTS.iter().filter(|other| other.name == info.name).count(), 1, "{}", info.name);
        assert!(info.initial <= info.kind.max_value(), "{}", info.name);
    }
}

#[test]
fn every_effect_is_read_as_it_is_written_and_not_with_a_digit_more() {
    for effect in EFFECTS.iter().flat_map(|info| values(info.kind)) {
        assert_eq!(parse_effect(&effect.to_string()), Ok(effect));
        assert!(parse_effect(&format!("{effect}0")).is_err(), "{effect}");
    }
}

#[test]
fn digits_may_be_left_out_only_where_that_is_clear() {
    let read = |text| parse_effect(text).ok().map(|effect| effect.to_string());
    assert_eq!(["Q8", "F7C", "F7C80"].map(read), ["Q08", "F07C00", "F07C80"].map(|text| Some(text.into())));
    assert_eq!(["A4", "X80", "Q", "Q+8"].map(read), [None, None, None, None]);
}

#[test]
fn an_explanation_follows_the_value_and_tells_of_memory() {
    for (info, has_ticks) in EFFECTS.iter().flat_map(|info| [(info, false), (info, true)]) {
        let explanations: HashSet<_> = values(info.kind).map(|effect| effect.explanation(has_ticks)).collect();
        let least = match info.unit {
            _ if info.digits.is_empty() => 1,
            EffectUnit::Slider => 1,
            EffectUnit::Choice => 2,
            _ => 101,
        };
        assert!(explanations.len() >= least, "{}", info.name);
        let of_zero = Effect { kind: info.kind, value: 0 }.explanation(has_ticks);
        assert_eq!(of_zero.starts_with("as last time"), info.has_memory, "{}", info.name);
    }
}

#[test]
fn a_step_changes_the_value_and_stays_within_the_digits() {
    for kind in EFFECTS.iter().map(|info| info.kind).filter(|kind| kind.digits() > 0) {
        let [least, most] = [0, kind.max_value()].map(|value| Effect { kind, value });
        assert_eq!([least.stepped(-1), most.stepped(1), least.stepped(1).stepped(-1)], [least, most, least]);
        assert!(least.stepped(1) != least);
    }
}

#[test]
fn digits_are_kept_under_another_letter_only_if_they_suit_it() {
    let retyped = |(text, letter)| {
        let kept = parse_effect(text).unwrap().with_kind(EffectKind::from_code(letter).unwrap());
        kept.map_or_else(String::new, |effect| effect.to_string())
    };
    let tries = [("U20", "D"), ("X8000", "Z"), ("J02", "J"), ("U20", "J"), ("U20", "F")];
    assert_eq!(tries.map(retyped), ["D20", "Z8000", "J02", "", ""]);
}

#[test]
fn the_effects_page_lists_every_effect() {
    let mut table = "| Effect | Name | Does | 00 repeats |\n| --- | --- | --- | --- |\n".to_owned();
    for info in &EFFECTS {
        let memory = if info.has_memory { "yes" } else { "no" };
        table += &format!("| `{}{}` | {} | {} | {memory} |\n", info.code, info.digits, info.name, info.help);
    }
    crate::docs::assert_table_is_current("effects", &table);
    let mut table = "| Effect | Name | With ticks |\n| --- | --- | --- |\n".to_owned();
    for info in EFFECTS.iter().filter(|info| info.help_for(true) != info.help) {
        table += &format!("| `{}{}` | {} | {} |\n", info.code, info.digits, info.name, info.help_for(true));
    }
    crate::docs::assert_table_is_current("effects", &table);
}
