//! Wires a graph so that it gives one part's share of its sound, for a stem.
//!
//! The graph is doubled. The copy hears everything, as the graph always did. The original hears only the part's
//! sound, and takes every control from the copy: side-chains, followers, and the level that a compressor acts on.
//! So the shares add up to the whole, unless two of them pass through a module that is not linear.

use crate::modules::{Family, Measure, SIDE_CHAIN};
use crate::song::{Link, NodeKind, Wiring};

/// The types whose sound is a weighted sum of what comes in, once their controls are given.
#[rustfmt::skip]
const LINEAR: &[&str] = &[
    "filter", "tracker-filter", "eq", "comb", "chorus", "flanger", "phaser", "tremolo", "vibrato", "compressor", "gate",
    "width", "delay", "reverb", "convolver", "amplifier", "gain", "fader", "pan", "crossfade", "split", "join", "keys",
    "multiply", "limiter",
];
/// Of its two inputs for sound, one counts as the sound and the other as a control.
const MULTIPLY: &str = "multiply";
/// The output of a compressor or a gate that is no sound.
const APPLIED_GAIN: &str = "gain";

/// Which of a graph's sound belongs to one part.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Share {
    /// The position of each external sound that it has a share in, and of the one that carries just that share.
    pub externals: Vec<(usize, usize)>,
    /// Whether it has what the graph's own modules make.
    pub has_own_sound: bool,
    /// The positions of the pipes that its sound does not pass.
    pub cut_pipes: Vec<usize>,
    /// Those among them whose whole sound it takes in.
    pub taken_pipes: Vec<usize>,
}

/// What a link brings to a share.
#[derive(Clone, Copy, PartialEq)]
enum Feed {
    Nothing,
    Control,
    /// All of its source's sound.
    Whole,
    /// The external sound at this position.
    External(usize),
    /// The part's share of its source's sound, if there is any.
    Passed,
}

impl Share {
    /// Returns what to add to a node's position to find its copy.
    pub(super) fn apply(&self, wiring: &mut Wiring) -> usize {
        let flow = SoundFlow::of(wiring);
        let (carries, count) = (self.carriers(&flow), wiring.nodes.len());
        let is_shared = |node: usize| matches!(wiring.nodes[node].kind, NodeKind::Note | NodeKind::External(_));
        let whole = |(node, port): (usize, usize)| (if is_shared(node) { node } else { node + count }, port);
        let mut nodes = [wiring.nodes.clone(), wiring.nodes.clone()].concat();
        let mut links: Vec<_> =
            wiring.links.iter().map(|link| Link { from: whole(link.from), to: whole(link.to), ..*link }).collect();
        for link in wiring.links.iter().filter(|link| carries[link.to.0]) {
            let from = match self.feed(&flow, link) {
                Feed::Control | Feed::Whole => Some(whole(link.from)),
                Feed::External(position) if nodes[link.from.0].kind == NodeKind::External(position) => Some(link.from),
                Feed::External(position) => {
                    nodes[link.from.0 + count].kind = NodeKind::External(position);
                    Some((link.from.0 + count, 0))
                }
                Feed::Passed if carries[link.from.0] => Some(link.from),
                Feed::Passed | Feed::Nothing => None,
            };
            links.extend(from.map(|from| Link { from, ..*link }));
            if let (0, Some(side)) = (link.to.1, flow.free_side_chain(link.to.0)) {
                links.push(Link { from: whole(link.from), to: (link.to.0, side), ..*link });
            }
        }
        for (index, node) in nodes[..count].iter_mut().enumerate().filter(|_| !self.has_own_sound) {
            flow.sound_inputs(index).for_each(|input| node.values[input] = 0.0);
        }
        (wiring.nodes, wiring.links) = (nodes, links);
        count
    }

    fn feed(&self, flow: &SoundFlow, link: &Link) -> Feed {
        let is_among = |pipes: &[usize]| link.origin.0.is_none() && pipes.contains(&link.origin.1);
        let whole_if = |has_it| if has_it { Feed::Whole } else { Feed::Nothing };
        match flow.wiring.nodes[link.from.0].kind {
            _ if !flow.takes_sound(link.to) => Feed::Control,
            _ if is_among(&self.cut_pipes) => whole_if(is_among(&self.taken_pipes)),
            NodeKind::External(position) => {
                let own = self.externals.iter().find(|(whole, _)| *whole == position);
                own.map_or(Feed::Nothing, |&(_, share)| Feed::External(share))
            }
            NodeKind::Note => whole_if(self.has_own_sound),
            _ if gives_gain(flow.wiring, link.from) => whole_if(self.has_own_sound),
            NodeKind::Module(..) | NodeKind::Junction => Feed::Passed,
        }
    }

    /// For each node, whether the part's sound passes it on its way to the output.
    fn carriers(&self, flow: &SoundFlow) -> Vec<bool> {
        let (count, links) = (flow.wiring.nodes.len(), flow.wiring.links.iter());
        let mut is_reached: Vec<_> = (0..count).map(|node| self.has_own_sound && flow.makes_sound(node)).collect();
        let mut passing = Vec::new();
        for link in links {
            match self.feed(flow, link) {
                Feed::Whole | Feed::External(_) => is_reached[link.to.0] = true,
                Feed::Passed => passing.push((link.from.0, link.to.0)),
                Feed::Control | Feed::Nothing => {}
            }
        }
        let is_out = (0..count).map(|node| node == Wiring::OUT).collect();
        let is_heard = spread(is_out, passing.iter().map(|&(from, to)| (to, from)));
        spread(is_reached, passing.into_iter()).into_iter().zip(is_heard).map(|(fed, heard)| fed && heard).collect()
    }
}

/// The path and the type of each module that is not linear, and that more than one of the shares passes.
pub fn shared_non_linear_modules(wiring: &Wiring, shares: &[Share]) -> Vec<(String, &'static str)> {
    let flow = SoundFlow::of(wiring);
    let carriers: Vec<_> = shares.iter().map(|share| share.carriers(&flow)).collect();
    let shared = (0..wiring.nodes.len()).filter(|&node| carriers.iter().filter(|carries| carries[node]).count() > 1);
    let named = shared.filter_map(|node| match wiring.nodes[node].kind {
        NodeKind::Module(spec, _) if !LINEAR.contains(&spec.name) => Some((wiring.path(node), spec.name)),
        _ => None,
    });
    named.collect()
}

/// Tells a graph's sound from its controls.
struct SoundFlow<'a> {
    wiring: &'a Wiring,
    /// For each node, whether external sound reaches it through no modulator.
    is_audio: Vec<bool>,
}

impl<'a> SoundFlow<'a> {
    fn of(wiring: &'a Wiring) -> Self {
        let passes = |link: &&Link| match wiring.nodes[link.to.0].kind {
            NodeKind::Module(spec, _) if spec.family == Family::Modulator => false,
            _ => is_for_sound(wiring, link.to) && !gives_gain(wiring, link.from),
        };
        let is_external = wiring.nodes.iter().map(|node| matches!(node.kind, NodeKind::External(_))).collect();
        let is_audio = spread(is_external, wiring.links.iter().filter(passes).map(|link| (link.from.0, link.to.0)));
        Self { wiring, is_audio }
    }

    fn takes_sound(&self, (node, input): (usize, usize)) -> bool {
        let hears_audio = |input| {
            let mut links = self.wiring.links.iter().filter(|link| link.to == (node, input));
            links.any(|link| self.is_audio[link.from.0] && !gives_gain(self.wiring, link.from))
        };
        match self.wiring.nodes[node].kind {
            NodeKind::Module(spec, _) if spec.name == MULTIPLY => {
                input == usize::from(!hears_audio(0) && hears_audio(1))
            }
            _ => is_for_sound(self.wiring, (node, input)),
        }
    }

    fn sound_inputs(&self, node: usize) -> impl Iterator<Item = usize> {
        (0..self.wiring.nodes[node].values.len()).filter(move |&input| self.takes_sound((node, input)))
    }

    /// Whether it gives something with no sound coming in.
    fn makes_sound(&self, node: usize) -> bool {
        let has_offset = self.sound_inputs(node).any(|input| self.wiring.nodes[node].values[input] != 0.0);
        let is_source =
            matches!(self.wiring.nodes[node].kind, NodeKind::Module(spec, _) if spec.family == Family::Source);
        has_offset || is_source || self.sound_inputs(node).next().is_none()
    }

    /// The side-chain input of a compressor, a limiter or a gate that acts on its own sound.
    fn free_side_chain(&self, node: usize) -> Option<usize> {
        let NodeKind::Module(spec, _) = self.wiring.nodes[node].kind else { return None };
        spec.input_index(SIDE_CHAIN.name).filter(|&side| {
            spec.inputs[side].measure == Measure::Sound && self.wiring.links.iter().all(|link| link.to != (node, side))
        })
    }
}

fn is_for_sound(wiring: &Wiring, (node, input): (usize, usize)) -> bool {
    let NodeKind::Module(spec, _) = wiring.nodes[node].kind else { return true };
    spec.inputs[input].measure == Measure::Sound && spec.inputs[input].name != SIDE_CHAIN.name
}

fn gives_gain(wiring: &Wiring, (node, output): (usize, usize)) -> bool {
    matches!(wiring.nodes[node].kind, NodeKind::Module(spec, _) if spec.outputs[output].name == APPLIED_GAIN)
}

/// Also marks all that the marked nodes lead to.
fn spread(mut is_marked: Vec<bool>, edges: impl Iterator<Item = (usize, usize)>) -> Vec<bool> {
    let mut leads_to = vec![Vec::new(); is_marked.len()];
    edges.for_each(|(from, to)| leads_to[from].push(to));
    let mut waiting: Vec<_> = (0..is_marked.len()).filter(|&node| is_marked[node]).collect();
    while let Some(node) = waiting.pop() {
        waiting.extend(leads_to[node].iter().filter(|&&next| !std::mem::replace(&mut is_marked[next], true)));
    }
    is_marked
}
