//! The real binary, playing on a mock card that takes one rate and one size, as ALSA's stock `default` does.

use crate::support::Home;
use crate::support::card::Card;
use crate::support::process::Running;
use crate::support::tone::{A4, drone};

#[test]
fn a_card_with_the_limits_of_dmix_plays_with_no_flags() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let card = Card::dmix(&home);
    let _player = Running::quietly(&mut home.pintrack(&["play", "song.yaml"]));
    card.wait_for_pitch(A4);
    let start = card.now();
    card.record(0.5);
    card.since(start).assert_unbroken_sine(A4);
}

#[test]
fn such_a_card_is_opened_at_its_own_rate_and_size_whatever_is_asked() {
    for (rate, period) in [(48_000, 1024), (44_100, 1024), (48_000, 1000), (48_000, 128)] {
        let home = Home::new();
        Card::with(&home, rate, period);
        for flags in [&[][..], &["--buffer", "64"], &["--buffer", "8192"]] {
            let said = home.succeed(&[&["devices", "--host", "alsa"], flags].concat()).stdout;
            assert!(said.contains(&format!("alsa 'default' at {rate} Hz, {period} frames")), "{flags:?}: {said}");
        }
    }
}
