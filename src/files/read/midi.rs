//! A song's ties to MIDI gear: its instruments' channels and ports, and its knobs.

use super::reader::FileReader;
use crate::files::target;
use crate::files::yaml::Node;
use crate::song::{Channel, Knob, MidiOut, Song, limits, validate_name};

impl FileReader<'_> {
    pub(super) fn channel(&mut self, node: &Node) -> Option<Channel> {
        Channel::numbered(self.check.integer(node, "a MIDI channel", 1..=Channel::COUNT as u32)?)
    }

    /// A map, or the port's name alone.
    pub(super) fn midi_out(&mut self, node: &Node) -> Option<MidiOut> {
        let fields = node.as_text().is_none().then(|| self.check.fields(node, &["port", "channel", "program"]));
        let field = |key| fields.as_ref()?.get(key);
        let channel = field("channel").and_then(|node| self.channel(node)).unwrap_or_default();
        let program = field("program").and_then(|node| self.check.integer(node, "a program", 1..=128));
        let named = if fields.is_some() { field("port") } else { Some(node) };
        let named = self.check.take(node.line, named.ok_or_else(|| "`midi_out` needs a `port`".into()))?;
        let port = self.check.name(named)?;
        self.check.take(named.line, validate_name("MIDI port", &port))?;
        Some(MidiOut { port, channel, program: program.map(|number| number as u8 - 1) })
    }

    /// `whole_song` is the song, unless its graphs have faults.
    pub(super) fn knob(&mut self, node: &Node, whole_song: Option<&Song>) -> Option<Knob> {
        let faults = self.check.count();
        let fields = self.check.fields(node, &["cc", "channel", "sets"]);
        let (Some(controller), Some(input)) = (fields.get("cc"), fields.get("sets")) else {
            if self.check.count() == faults {
                self.check.fault(node.line, "a knob needs `cc`, its controller's number, and `sets`, an input");
            }
            return None;
        };
        let controller = self.check.integer(controller, "cc", 0..=u32::from(limits::CONTROLLERS) - 1);
        let channel = fields.get("channel").and_then(|node| self.channel(node));
        let target = whole_song.and_then(|song| self.check.parse(input, |text| target::parse(text, song)));
        Some(Knob { controller: controller? as u8, channel, target: target? })
    }
}
