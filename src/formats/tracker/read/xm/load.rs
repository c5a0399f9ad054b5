//! Puts an XM together.

use super::super::effects::LEAST_TEMPO;
use super::super::fields::Fields;
use super::super::loading::{Loading, at_most};
use super::super::macros::Macros;
use super::super::mixing::{Mixer, USUAL_VOLUME};
use super::super::modplug::{Chunks, HIGH_TEMPO, Settings};
use super::instruments;
use super::layout::{Layout, ORDER_AT};
use super::origin::Origin;
use super::patterns::PatternReader;
use crate::formats::tracker::source::{Channel, Entry, Family, Quirks, Source};

const MOST_CHANNELS: usize = 128;
const MOST_ORDERS: usize = 4000;

pub fn load(loading: &mut Loading) -> Result<Source, String> {
    let (file, layout) = (loading.file, Layout::read(loading)?);
    let channels = at_most("the header", file.word(68), "channels", MOST_CHANNELS)?;
    if channels == 0 {
        return Err("the header claims no channels".into());
    }
    let orders = at_most("the header", file.word(64), "positions in the order", MOST_ORDERS)?;
    let chunks = Chunks::read(file.rest(layout.end));
    let settings = Settings::find(file.rest(layout.end), layout.instruments.len(), loading.left_out);
    let origin = Origin::of(file, &layout, &chunks);
    let faithful = settings.as_ref().map_or(!matches!(origin, Origin::ModPlug { .. }), |settings| settings.is_faithful);
    let settings = settings.unwrap_or_default();
    let (mixer, charset) = (settings.mixer.unwrap_or(origin.mixer()), origin.charset());
    let channel = Channel { name: String::new(), pan: 128, is_surround: false, volume: 64, is_muted: false };
    let mut source = Source {
        family: Family::Xm,
        quirks: Quirks {
            linear_slides: file.word(74) & 1 != 0,
            wide_filter: file.word(74) & 0x1000 != 0 && origin.is_modplug(),
            even_power_pan: mixer == Mixer::FastTracker,
            coarse_finetune: faithful && origin != (Origin::OpenMpt { has_even_power_pan: false }),
            soft_attack: origin == Origin::FastTracker,
            faithful,
            ..Quirks::default()
        },
        title: charset.name(file.part(17, 20)),
        message: charset.message(chunks.message),
        speed: if file.word(76) == 0 { 6 } else { file.word(76).min(255) as u8 },
        tempo: if file.word(78) == 0 { 125 } else { file.word(78).clamp(LEAST_TEMPO.into(), 255) as u8 },
        global_volume: settings.global_volume.unwrap_or(128),
        gain: mixer.gain(settings.mix_volume.unwrap_or(USUAL_VOLUME), channels),
        restart: file.word(66),
        channels: vec![channel; channels],
        order: file.part(ORDER_AT, orders).iter().map(|number| entry(*number, layout.patterns.len(), origin)).collect(),
        ..Source::default()
    };
    if file.word(78) > 255 {
        loading.left_out.add(HIGH_TEMPO);
    }
    let usual_macros = if origin.is_modplug() { Macros::usual } else { Macros::none };
    let macros = chunks.macros.map_or_else(usual_macros, Macros::stored);
    let mut reader = PatternReader { channels, macros, has_modplug_effects: !faithful };
    for (number, stored) in layout.patterns.iter().enumerate() {
        source.patterns.push(reader.read(loading, number, stored)?);
    }
    let read = |stored| instruments::read(loading, stored, charset, &mut source.samples);
    source.instruments = Some(layout.instruments.iter().map(read).collect::<Result<_, _>>()?);
    chunks.apply(&mut source, loading.left_out);
    Ok(source)
}

/// A pattern that is not stored is passed over. Only OpenMPT had a mark for the end.
fn entry(number: u8, patterns: usize, origin: Origin) -> Entry {
    match usize::from(number) {
        number if number < patterns => Entry::Pattern(number),
        0xFF if origin.is_modplug() => Entry::End,
        _ => Entry::Skip,
    }
}
