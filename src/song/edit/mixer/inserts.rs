//! The effects that a strip's sound passes through.

use std::sync::Arc;

use super::sound_pipes::{SIDE_CHAIN, takes_sound};
use super::strip::{Strip, StripKind};
use super::strips::Strips;
use crate::modules::{self, Family, Spec};
use crate::song::edit::modules::position_after;
use crate::song::edit::path::{main_input, main_output, onward_pipes};
use crate::song::edit::{Outcome, Site, names};
use crate::song::{Graph, GraphRef, Module, OUT, Pipe, Port, Song, VOICES};

/// About 9 dB down under a kick that peaks at −12 dB, and back within a sixteenth note or two.
const DUCKING: [(&str, f64); 4] = [("threshold", 0.05), ("ratio", 3.0), ("attack", 0.002), ("release", 0.15)];

/// A module of the mix, or of an instrument's own effects, which come before its fader.
#[derive(Clone, Debug, PartialEq)]
pub struct Insert {
    pub site: Site,
    pub name: String,
}

/// Whether a type of module is an effect on one sound.
pub fn can_be_inserted(spec: &Spec) -> bool {
    matches!(spec.family, Family::Effect | Family::Filter)
}

impl Strip {
    /// In the order in which the sound reaches them.
    pub fn all_inserts(&self, song: &Song) -> Vec<Insert> {
        let at = |graph| move |name| Insert { site: Site::top(graph), name };
        let mut inserts = Vec::new();
        if let StripKind::Instrument(index) = self.kind {
            let names = in_sound_order(&song.instruments[index].patch.effects);
            inserts.extend(names.into_iter().map(at(GraphRef::Effects(index))));
        }
        inserts.extend(self.inserts.iter().cloned().map(at(GraphRef::Mix)));
        inserts
    }
}

fn in_sound_order(effects: &Graph) -> Vec<String> {
    let (mut reached, mut done) = (vec![Port::new(VOICES, "out")], 0);
    while let Some(from) = reached.get(done) {
        let next =
            onward_pipes(effects, from).into_iter().filter_map(|pipe| effects.module(&effects.pipes[pipe].to.module));
        for exit in next.filter(|module| takes_sound(effects, module)).filter_map(main_output).collect::<Vec<_>>() {
            reached.extend((!reached.contains(&exit)).then_some(exit));
        }
        done += 1;
    }
    reached.into_iter().skip(1).map(|port| port.module).collect()
}

impl Song {
    /// Adds an effect just before the strip's fader.
    pub fn add_insert(&mut self, strip: &Strip, spec: &'static Spec) -> Outcome<Insert> {
        if let StripKind::Instrument(index) = strip.kind {
            let site = Site::top(GraphRef::Effects(index));
            return Ok(Insert { name: self.add_module(&site, spec, None)?, site });
        }
        let site = Site::top(GraphRef::Mix);
        let name = site.free_name(self, &names::stem(spec.name));
        self.append_to_strip(strip, Module::new(&name, spec))?;
        Ok(Insert { site, name })
    }

    /// Has one strip turned down while another, the `key`, is loud. Both are positions among `strips`.
    pub fn add_ducking(&mut self, strips: &Strips, strip: usize, key: usize) -> Outcome<Insert> {
        let (ducked, site) = (&strips.all[strip], Site::top(GraphRef::Mix));
        if strips.affected_by(strip, &self.mix).contains(&key) {
            return Err(format!(
                "{} depends on the sound of {}, so it cannot duck it",
                strips.all[key].name, ducked.name
            ));
        }
        let spec = modules::find("compressor").ok_or("there is no compressor")?;
        let mut module = Module::new(site.free_name(self, "duck"), spec);
        for (input, value) in DUCKING {
            module.value_mut(input).into_iter().for_each(|setting| *setting = value);
        }
        let name = module.name.clone();
        self.append_to_strip(ducked, module)?;
        let side_chain = Pipe { from: strips.all[key].exit.clone(), to: Port::new(&name, SIDE_CHAIN), amount: 1.0 };
        Arc::make_mut(&mut self.mix).pipes.push(side_chain);
        Ok(Insert { site, name })
    }

    /// Exchanges two inserts, of which the first feeds only the second and the second hears only the first.
    pub fn swap_inserts(&mut self, first: &Insert, second: &Insert) -> Outcome {
        if first.site != second.site {
            return Err(format!("{} is in the instrument and {} in the mix, after its fader", first.name, second.name));
        }
        let ends = |insert: &Insert| {
            let module = insert.site.module(self, &insert.name).ok()?;
            main_input(module).zip(main_output(module))
        };
        let ((first_in, first_out), (second_in, second_out)) = ends(first).zip(ends(second)).ok_or("no such insert")?;
        let graph = first.site.graph_mut(self)?;
        let feeds: Vec<_> = (0..graph.pipes.len()).filter(|pipe| graph.pipes[*pipe].to == second_in).collect();
        if feeds.len() != 1 || onward_pipes(graph, &first_out) != feeds {
            return Err(format!(
                "{} and {} are not in single file: rewire them in the matrix",
                first.name, second.name
            ));
        }
        onward_pipes(graph, &second_out).into_iter().for_each(|pipe| graph.pipes[pipe].from = first_out.clone());
        graph.pipes.iter_mut().filter(|pipe| pipe.to == first_in).for_each(|pipe| pipe.to = second_in.clone());
        (graph.pipes[feeds[0]].from, graph.pipes[feeds[0]].to) = (second_out, first_in);
        let [one, other] = [first, second].map(|insert| position_after(graph, Some(&insert.name)) - 1);
        graph.modules.swap(one, other);
        Ok(())
    }

    /// Puts a module into the mix after a strip's last insert there.
    pub(super) fn append_to_strip(&mut self, strip: &Strip, module: Module) -> Outcome {
        let (entry, exit) = main_input(&module).zip(main_output(&module)).ok_or("that module passes no sound")?;
        let mix = Arc::make_mut(&mut self.mix);
        let following = match &strip.fader {
            Some(fader) => mix.module(fader).and_then(main_input),
            None => (strip.exit.module == OUT).then(|| strip.entry.clone()),
        };
        if let Some(to) = following {
            if to.module == OUT && mix.pipes.iter().any(|pipe| pipe.to.module == OUT && pipe.to != to) {
                return Err(
                    "some pipes go to one side of the output, past any master: rewire them in the matrix".into()
                );
            }
            mix.pipes.iter_mut().filter(|pipe| pipe.to == to).for_each(|pipe| pipe.to = entry.clone());
            let position = mix.modules.iter().position(|it| it.name == to.module).unwrap_or(mix.modules.len());
            mix.modules.insert(position, module);
            mix.pipes.push(Pipe { from: exit, to, amount: 1.0 });
        } else {
            let moved: Vec<_> = strip.outputs().filter(|pipe| mix.pipes[*pipe].from == strip.exit).collect();
            moved.iter().for_each(|pipe| mix.pipes[*pipe].from = exit.clone());
            let position = strip.inserts.last().map_or(0, |last| position_after(mix, Some(last)));
            mix.modules.insert(position, module);
            let first = moved.into_iter().min().unwrap_or(mix.pipes.len());
            mix.pipes.insert(first, Pipe { from: strip.exit.clone(), to: entry, amount: 1.0 });
        }
        Ok(())
    }
}
