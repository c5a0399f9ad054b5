//! Adding, naming and removing buses, and the routes and sends that lead to them. Strips are given by position.

use std::sync::Arc;

use super::strip::{FADER_SUFFIX, Strip, StripKind};
use super::strips::Strips;
use crate::modules::{FADER, Spec};
use crate::song::edit::path::main_output;
use crate::song::edit::{Outcome, Site, names};
use crate::song::{GraphRef, Module, Pipe, Song};

/// −12 dB.
pub const USUAL_SEND: f64 = 0.251_188_643_150_958;
/// On a bus an effect gives none of the plain sound, and echoes come in time: a dotted eighth later.
const ON_A_BUS: [(&str, f64); 2] = [("mix", 1.0), ("beats", 0.75)];

impl Song {
    /// Adds a bus that goes to the master, of one effect or else of a plain fader. Gives its name.
    pub fn add_bus(&mut self, effect: Option<&'static Spec>) -> Outcome<String> {
        let (strips, site) = (Strips::of(self), Site::top(GraphRef::Mix));
        let name = site.free_name(self, &effect.map_or("group".into(), |spec| names::stem(spec.name)));
        let mut module = Module::new(&name, effect.unwrap_or(&FADER));
        for (input, value) in ON_A_BUS {
            module.value_mut(input).into_iter().for_each(|setting| *setting = value);
        }
        let (mix, to) = (Arc::make_mut(&mut self.mix), strips.master().entry.clone());
        let position = mix.modules.iter().position(|it| it.name == to.module).unwrap_or(mix.modules.len());
        mix.pipes.push(Pipe { from: main_output(&module).ok_or("that module gives no sound")?, to, amount: 1.0 });
        mix.modules.insert(position, module);
        Ok(name)
    }

    /// Sets the amount of a strip's pipe to a bus, which is added as a send if there is none.
    pub fn set_send(&mut self, strips: &Strips, from: usize, to: usize, amount: f64) -> Outcome {
        let (source, bus) = (&strips.all[from], &strips.all[to]);
        match source.pipe_to(bus, &self.mix) {
            Some(pipe) => Arc::make_mut(&mut self.mix).pipes[pipe].amount = amount,
            None => {
                self.check_can_feed(strips, from, to)?;
                let pipes = &mut Arc::make_mut(&mut self.mix).pipes;
                let position = source.outputs().max().map_or(pipes.len(), |last| last + 1);
                pipes.insert(position, Pipe { from: source.exit.clone(), to: bus.entry.clone(), amount });
            }
        }
        Ok(())
    }

    /// Leads a strip's sound to another bus or the master, at the amount that it had.
    pub fn set_route(&mut self, strips: &Strips, from: usize, to: usize) -> Outcome {
        self.check_can_feed(strips, from, to)?;
        // Without its fader, a bus that one strip has to itself could not be told from that strip's inserts.
        for bus in [from, to].into_iter().filter(|_| strips.all[to].kind == StripKind::Bus) {
            let strip = &Strips::of(self).all[bus];
            (strip.kind == StripKind::Bus).then(|| self.fader_of(strip)).transpose()?;
        }
        let strips = Strips::of(self);
        let (source, entry) = (&strips.all[from], strips.all[to].entry.clone());
        let send = source.pipe_to(&strips.all[to], &self.mix).filter(|pipe| Some(*pipe) != source.route);
        let pipes = &mut Arc::make_mut(&mut self.mix).pipes;
        match source.route {
            Some(route) => pipes[route].to = entry,
            None => pipes.push(Pipe { from: source.exit.clone(), to: entry, amount: 1.0 }),
        }
        send.into_iter().for_each(|send| drop(pipes.remove(send)));
        Ok(())
    }

    /// Removes a bus with the sends to it. What was routed through it goes where it went.
    pub fn remove_bus(&mut self, strips: &Strips, bus: &Strip) {
        let mix = Arc::make_mut(&mut self.mix);
        let onward = bus.route.map_or(&strips.master().entry, |route| &mix.pipes[route].to).clone();
        for route in strips.all.iter().filter_map(|strip| strip.route) {
            if mix.pipes[route].to == bus.entry {
                mix.pipes[route].to = onward.clone();
            }
        }
        let is_member = |name: &str| bus.members().any(|member| member == name);
        mix.modules.retain(|module| !is_member(&module.name));
        mix.pipes.retain(|pipe| !is_member(&pipe.from.module) && !is_member(&pipe.to.module));
        self.unbind_lost_targets();
    }

    /// Renames the module that a bus is named after, and a fader that was named after that.
    pub fn rename_bus(&mut self, bus: &Strip, new: &str) -> Outcome {
        let site = Site::top(GraphRef::Mix);
        for member in bus.members() {
            if let Some(suffix @ ("" | FADER_SUFFIX)) = member.strip_prefix(&bus.name) {
                self.rename_module(&site, member, &format!("{new}{suffix}"))?;
            }
        }
        Ok(())
    }

    fn check_can_feed(&self, strips: &Strips, from: usize, to: usize) -> Outcome {
        let (source, bus) = (&strips.all[from], &strips.all[to]);
        match (source.kind, bus.kind) {
            (StripKind::Master, _) => Err("the master goes only to the output".into()),
            (_, StripKind::Instrument(_)) => Err(format!("{} is an instrument, not a bus", bus.name)),
            _ if strips.affected_by(to, &self.mix).contains(&from) => {
                Err(format!("the sound of {} would come back to it; the matrix can wire such a loop", source.name))
            }
            _ => Ok(()),
        }
    }
}
