//! The lists from which the sound output is chosen.

use super::ask;
use crate::devices::{AudioHost, ChannelPair, DeviceInfo, OutputChoice, OutputRoute};
use crate::editor::{Editor, Item, Request};
use crate::engine::Quality;

const BUFFERS: [u32; 10] = [32, 64, 128, 256, 384, 512, 1024, 2048, 4096, 8192];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OutputTopic {
    Device,
    Buffer,
    Channels,
    Status,
}

impl Editor {
    pub fn pick_device(&mut self, devices: Vec<DeviceInfo>, now: &OutputChoice) {
        // The search took a while, and the user has gone on to something else.
        if self.prompt.is_some() {
            return;
        }
        let on = |host, device| OutputChoice { host, device, buffer: now.buffer, pair: None };
        let mut options =
            vec![(Item::new("automatic", "The first host that works, and its default device"), on(None, None))];
        options.extend(devices.into_iter().map(|DeviceInfo { host, name, description, .. }| {
            let item = match host {
                // Its name is a long number.
                AudioHost::System => Item::new(description, ""),
                _ => Item::new(format!("{host} {name}"), description),
            };
            (item, on(Some(host), Some(name)))
        }));
        options.push((Item::new("none", "Run in time, and play nowhere"), on(Some(AudioHost::None), None)));
        self.message = None;
        self.pick_output("Sound device", options, |choice| (choice.host, &choice.device) == (now.host, &now.device));
    }

    pub fn pick_buffer(&mut self, route: &OutputRoute, now: &OutputChoice) {
        if route.device.host == AudioHost::Jack {
            return self.fail("JACK's server sets the buffer: `jack_bufsize` changes it");
        }
        let option = |frames: u32| {
            let millis = f64::from(frames) * 1000.0 / f64::from(route.rate);
            (
                Item::new(format!("{frames} frames"), format!("{millis:.1} ms")),
                OutputChoice { buffer: Some(frames), ..now.clone() },
            )
        };
        self.pick_output("Buffer", BUFFERS.map(option).into(), |choice| {
            choice.buffer == now.buffer.or(Some(route.buffer))
        });
    }

    pub fn pick_channels(&mut self, route: &OutputRoute, now: &OutputChoice) {
        if route.channels <= 2 {
            return self.fail("This device has no other channels");
        }
        // A pair means something only on this device, so the device is chosen with it.
        let here =
            OutputChoice { host: Some(route.device.host), device: Some(route.device.name.clone()), ..now.clone() };
        let pairs = (1..route.channels).step_by(2).map(|right| ChannelPair([right - 1, right]));
        let options = pairs
            .map(|pair| (Item::new(format!("channels {pair}"), ""), OutputChoice { pair: Some(pair), ..here.clone() }));
        self.pick_output("Channels", options.collect(), |choice| choice.pair == Some(route.pair));
    }

    fn pick_output(
        &mut self,
        title: &str,
        options: Vec<(Item, OutputChoice)>,
        is_in_use: impl Fn(&OutputChoice) -> bool,
    ) {
        let in_use = options.iter().position(|(_, choice)| is_in_use(choice));
        let mark = |(index, (item, choice)): (usize, (Item, _))| {
            (if in_use == Some(index) { item.tag("in use") } else { item }, choice)
        };
        let (items, choices): (Vec<_>, Vec<OutputChoice>) = options.into_iter().enumerate().map(mark).unzip();
        let choose = move |editor: &mut Self, index: usize| ask(editor, Request::Output(choices[index].clone()));
        let outcome = self.pick_with_preview(title, items, in_use.unwrap_or(0), |_, _| {}, choose);
        self.show_outcome(outcome);
    }

    pub fn show_output(&mut self, lines: Vec<String>) {
        let outcome = self.show_text("Sound output", lines);
        self.show_outcome(outcome);
    }

    /// Makes the live engine do less, or as much as before. The song is not changed.
    pub fn set_effort(&mut self, quality: Quality, voice_limit: Option<usize>) {
        self.engine.set_quality(quality);
        self.engine.set_voice_limit(voice_limit);
    }
}
