//! Patches: in a file of their own, in place as an instrument, or referred to.

use std::sync::Arc;

use super::YamlKind;
use super::preset::{self, preset_key};
use super::reader::FileReader;
use super::sampled::is_sampled;
use crate::files::collection::{self, Collection};
use crate::files::fault::{quoted, unknown};
use crate::files::limits::REFERENCED_PATCHES;
use crate::files::yaml::{Checker, Fields, Node};
use crate::files::{Origin, is_yaml, value};
use crate::modules::Measure;
use crate::song::{
    Duplicates, Fader, FaderInput, Graph, Instrument, NextNote, Oversample, Patch, Place, Steal, VoiceMode, limits,
    validate_name,
};

const KEYS: [&str; 13] = [
    "format",
    "name",
    "about",
    "patch",
    "voices",
    "mode",
    "steal",
    "glide",
    "bend_range",
    "velocity",
    "modules",
    "pipes",
    "effects",
];

/// The keys that came with format 2. An older patch may have a macro of such a name, which then keeps the key.
const LATER_KEYS: [&str; 6] =
    ["next_note", "fade_out", "duplicates", "duplicate_action", "controllers", Oversample::KEY];

impl FileReader<'_> {
    pub(super) fn patch_file(&mut self, root: &Node) -> Patch {
        let name = self.origin.stem();
        if YamlKind::of(root) == YamlKind::Song {
            self.check.fault(root.line, "this is a song, not a patch");
            return Patch::new(name, Graph::default());
        }
        Arc::unwrap_or_clone(self.patch(root, name, &[]).patch)
    }

    /// One with faults still takes its place, so that those after it keep their numbers.
    pub(super) fn instrument(&mut self, node: &Node, number: usize) -> Instrument {
        let unnamed = format!("instrument{number}");
        if node.as_text().is_none() {
            return self.patch(node, unnamed, &["muted", "midi_in", "midi_out"]);
        }
        Instrument::new(self.referenced_patch(node, None).unwrap_or_else(|| Patch::new(unnamed, Graph::default())))
    }

    fn patch(&mut self, node: &Node, unnamed: String, more_keys: &[&str]) -> Instrument {
        let reference = node.get("patch");
        let base = reference.map(|reference| self.referenced_patch(reference, Some(node)));
        let is_broken = matches!(base, Some(None));
        let mut patch = base.flatten().unwrap_or_else(|| Patch::new(unnamed, Graph::default()));
        if let Some(name) = node.get("name").and_then(|name| self.check.name(name)).filter(|name| !name.is_empty()) {
            self.check.take(node.line, validate_name("instrument", &name));
            patch.name = name;
        }
        if is_broken {
            return Instrument::new(patch);
        }
        let macros = [inlet_names(&patch.voice, &KEYS), inlet_names(&patch.effects, &KEYS)].concat();
        let is_free = |key: &&str| !macros.iter().any(|name| name.eq_ignore_ascii_case(key));
        let is_instrument = !more_keys.is_empty();
        let fader_keys = FaderInput::ALL.map(FaderInput::name).into_iter().filter(|_| is_instrument);
        let later: Vec<_> = LATER_KEYS.into_iter().chain(fader_keys).filter(is_free).collect();
        let keys = KEYS.iter().chain(&later).chain(more_keys).copied().chain(preset_key(node));
        let keys: Vec<_> = keys.chain(macros.iter().map(String::as_str)).collect();
        let fields = self.check.fields(node, &keys);
        self.pool(&fields, &mut patch);
        self.later_settings(|key| fields.get(key).filter(|_| later.contains(&key)), &mut patch);
        if reference.is_some() {
            self.refuse_graph_beside_reference(&fields);
            self.set_inlets(&fields, &KEYS, &mut patch.voice);
            self.set_inlets(&fields, &KEYS, &mut patch.effects);
        } else {
            patch.voice = self.graph(&fields, Place::Voice);
        }
        if let Some(effects) = fields.get("effects") {
            patch.effects = self.stated_graph(effects, Place::Effects).unwrap_or_else(Graph::plain_effects);
        }
        let muted = fields.get("muted").and_then(|node| self.check.flag(node)).unwrap_or(false);
        let midi_in = fields.get("midi_in").and_then(|node| self.channel(node));
        let midi_out = fields.get("midi_out").and_then(|node| self.midi_out(node));
        let mut fader = Fader::default();
        for input in FaderInput::ALL.into_iter().filter(|input| later.contains(&input.name())) {
            let stated = fields.get(input.name());
            let stated =
                stated.and_then(|node| self.check.parse(node, |text| value::parse_setting(text, input.spec())));
            *fader.get_mut(input) = stated.unwrap_or(input.spec().default);
        }
        Instrument { muted, fader, midi_in, midi_out, ..Instrument::new(patch) }
    }

    /// Reads how a patch plays its notes.
    fn pool(&mut self, fields: &Fields, patch: &mut Patch) {
        let check = &mut self.check;
        let glide = |text: &str| value::parse_within(text, "glide", Measure::Seconds, limits::GLIDE_SECONDS);
        let bend = |text: &str| value::parse_within(text, "bend_range", Measure::Semitones, limits::BEND_SEMITONES);
        if let Some(about) = fields.get("about").and_then(|node| check.name(node)) {
            patch.about = about;
        }
        patch.voices =
            fields.get("voices").and_then(|node| check.integer(node, "voices", limits::VOICES)).unwrap_or(patch.voices);
        patch.mode =
            fields.get("mode").and_then(|node| check.choice(node, "mode", &VoiceMode::NAMED)).unwrap_or(patch.mode);
        patch.steal = fields
            .get("steal")
            .and_then(|node| check.choice(node, "way to steal", &Steal::NAMED))
            .unwrap_or(patch.steal);
        patch.glide = fields.get("glide").and_then(|node| check.parse(node, glide)).unwrap_or(patch.glide);
        patch.bend_range =
            fields.get("bend_range").and_then(|node| check.parse(node, bend)).unwrap_or(patch.bend_range);
        patch.velocity = fields.get("velocity").and_then(|node| check.flag(node)).unwrap_or(patch.velocity);
    }

    /// Reads the [`LATER_KEYS`].
    fn later_settings<'a>(&mut self, stated: impl Fn(&'static str) -> Option<&'a Node>, patch: &mut Patch) {
        let check = &mut self.check;
        let fade = |text: &str| value::parse_within(text, "fade_out", Measure::Seconds, limits::FADE_OUT_SECONDS);
        let next_note = stated("next_note").and_then(|node| check.choice(node, "next_note", &NextNote::NAMED));
        patch.next_note = next_note.unwrap_or(patch.next_note);
        patch.fade_out = stated("fade_out").and_then(|node| check.parse(node, fade)).unwrap_or(patch.fade_out);
        let duplicates = stated("duplicates").and_then(|node| check.choice(node, "duplicates", &Duplicates::NAMED));
        patch.duplicates = duplicates.unwrap_or(patch.duplicates);
        let action = stated("duplicate_action").and_then(|node| check.choice(node, "action", &NextNote::NAMED));
        patch.duplicate_action = action.unwrap_or(patch.duplicate_action);
        patch.controllers.extend(stated("controllers").map(|node| self.controllers(node)).unwrap_or_default());
        patch.oversample = self.oversample(stated(Oversample::KEY)).unwrap_or(patch.oversample);
    }

    pub(super) fn oversample(&mut self, stated: Option<&Node>) -> Option<Oversample> {
        let named = |text: &str| {
            let number = text.trim().trim_end_matches(['x', 'X', '×']).trim_end().parse::<f64>().ok();
            let found = Oversample::NAMED.iter().find(|(_, it)| number == Some(it.factor() as f64));
            found.map(|(_, it)| *it).ok_or_else(|| format!("oversample must be 1, 2, 4 or 8, not {}", quoted(text)))
        };
        self.check.parse(stated?, named)
    }

    pub(super) fn refuse_graph_beside_reference(&mut self, fields: &Fields) {
        if let Some(node) = fields.get("modules").or(fields.get("pipes")) {
            self.check.fault(node.line, "give either `patch`, or `modules` and `pipes`, not both");
        }
    }

    /// Sets a graph's `input` modules from the keys that are named after them.
    pub(super) fn set_inlets(&mut self, fields: &Fields, reserved: &[&str], graph: &mut Graph) {
        for inlet in
            graph.modules.iter_mut().filter(|module| module.is_inlet() && !reserved.contains(&module.name.as_str()))
        {
            let (name, input) = (inlet.name.clone(), inlet.inputs()[0].spec);
            let parse = |text: &str| value::parse_within(text, &name, input.measure, input.min..=input.max);
            let stated = fields.get(&name).and_then(|node| self.check.parse(node, parse));
            if let (Some(stated), Some(value)) = (stated, inlet.value_mut(input.name)) {
                *value = stated;
            }
        }
    }

    /// The patch that a name or a path stands for. `beside` is the map that holds it, if one does.
    pub(super) fn referenced_patch(&mut self, node: &Node, beside: Option<&Node>) -> Option<Patch> {
        let reference = self.check.text(node)?.trim();
        if let Some(format) = preset::format_named_by(reference) {
            return self.preset_patch((reference, node.line), format, beside);
        }
        if is_sampled(reference) {
            return self.sampled_patch(reference, node.line);
        }
        let origin = self.find_patch(reference);
        let origin = self.check.take(node.line, origin)?;
        let identity = origin.identity();
        if let Some(known) = self.references.patches.get(&identity) {
            return known.clone();
        }
        if let Origin::File(file) = &origin {
            self.references.files.push(file.clone());
        }
        let text = self.check_may_open(&identity).and_then(|()| {
            origin.text().map_err(|cause| format!("cannot read the patch {}: {cause}", quoted(reference)))
        });
        let text = self.check.take(node.line, text)?;
        let read = Checker::open(&text, origin.path())
            .and_then(|opened| self.references.read(opened, &origin, |reader, root| reader.patch_file(root)));
        let patch = read.map_err(|faults| self.check.extend(faults)).ok();
        self.references.patches.insert(identity, patch.clone());
        patch
    }

    fn find_patch(&self, reference: &str) -> Result<Origin, String> {
        if self.references.is_self_contained {
            return Err(format!("the patch {} is not included", quoted(reference)));
        }
        if is_yaml(reference.as_ref()) {
            return self
                .origin
                .beside(reference)
                .map_err(|cause| format!("cannot read the patch {}: {cause}", quoted(reference)));
        }
        let entries = match self.origin {
            Origin::File(_) => Collection::Patches.entries(),
            Origin::BuiltIn(_) | Origin::Bundled(_) => Collection::Patches.built_in(),
        };
        let found = collection::find(&entries, reference).map(|entry| entry.origin.clone());
        found.ok_or_else(|| unknown("patch", reference, entries.iter().map(|entry| entry.name.as_str())))
    }

    /// Whether one more file may be opened from this one.
    fn check_may_open(&self, identity: &Origin) -> Result<(), String> {
        let chain = &self.references.chain;
        if let Some(start) = chain.iter().position(|open| open == identity) {
            let name = |origin: &Origin| origin.path().file_name().unwrap_or_default().to_string_lossy().into_owned();
            let names: Vec<_> = chain[start..].iter().chain([identity]).map(name).collect();
            return Err(format!("a patch cannot contain itself: {}", names.join(" -> ")));
        }
        if chain.len() > limits::NESTING + 1 {
            return Err(format!("patches refer to patches deeper than the limit of {}", limits::NESTING));
        }
        if self.references.patches.len() >= REFERENCED_PATCHES {
            return Err(format!("more than the limit of {REFERENCED_PATCHES} patch files are referred to"));
        }
        Ok(())
    }
}

/// The names of a graph's `input` modules, but for those that would be taken for a `reserved` key.
pub(super) fn inlet_names(graph: &Graph, reserved: &[&str]) -> Vec<String> {
    let inlets = graph.modules.iter().filter(|module| module.is_inlet() && !reserved.contains(&module.name.as_str()));
    inlets.map(|inlet| inlet.name.clone()).collect()
}
