//! Joins the parts of a wiring that run at different rates, and keeps all its signals in time.
//!
//! Audio changes its rate through a filter, which delays it. Whatever meets that audio later is held back by as much,
//! so a dry path still adds up with it and an envelope still opens on it. Controls change their rate with no filter.

use std::collections::BTreeMap;

use super::components::components;
use crate::dsp::rate_change::RATE_CHANGE_LATENCY;
use crate::modules::internal::{DECIMATOR, DELAY, INTERPOLATOR, LAG};
use crate::modules::{Family, OptionValue, Spec};
use crate::song::{Link, Node, NodeKind, NoteSource, Oversample, Patch, Place, Side, Wiring, late_links};

/// These stay at the song's rate, unless they lie on a loop. Noise would spread thinner, and the others cost much and
/// make no aliases.
const NEVER_OVERSAMPLED: &[&str] = &["noise", "live", "reverb", "convolver"];

#[derive(Clone, Copy, Default)]
struct Timing {
    /// In frames. `None` for a signal that marks no moment, such as a setting, a pitch or a knob.
    latency: Option<usize>,
    is_audio: bool,
}

/// What the links into one input have to pass. Those with the same are summed first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Passage {
    to: (usize, usize),
    from_rate: Oversample,
    is_audio: bool,
    delay: usize,
}

/// Gives the frames by which the wiring's output is late. `external_latency` is that of the sound at a position.
pub fn join_rates(wiring: &mut Wiring, external_latency: impl Fn(usize) -> usize) -> usize {
    let latency_of =
        |node: &Node| if let NodeKind::External(position) = node.kind { external_latency(position) } else { 0 };
    if wiring.nodes.iter().all(|node| node.oversample == Oversample::None && latency_of(node) == 0) {
        return 0;
    }
    let (count, ends) = (wiring.nodes.len(), |link: &Link| (link.from.0, link.to.0));
    let late = late_links(count, wiring.links.iter().map(ends));
    let mut incoming = vec![Vec::new(); count];
    wiring.links.iter().enumerate().for_each(|(index, link)| incoming[link.to.0].push(index));
    let (mut timings, mut passages) = (vec![None; count], BTreeMap::<_, Vec<_>>::new());
    for members in components(count, wiring.links.iter().map(ends)) {
        // The members have no timing yet, so these are the links from outside.
        let links = members.iter().flat_map(|&node| &incoming[node]);
        let entering: Vec<_> =
            links.clone().filter_map(|&link| Some((link, source_timing(wiring, &timings, link)?))).collect();
        let is_loop = entering.len() < links.count();
        let rate = choose_rate(wiring, &members, is_loop, entering.iter().map(|(link, _)| *link));
        members.iter().for_each(|&node| wiring.nodes[node].oversample = rate);
        let from_rate = |link: usize| wiring.nodes[wiring.links[link].from.0].oversample;
        let arrival =
            |(link, timing): &(usize, Timing)| Some(timing.latency? + filter_latency(*timing, from_rate(*link), rate));
        let arriving = Timing {
            latency: entering.iter().filter_map(arrival).max(),
            is_audio: is_loop || entering.iter().any(|(_, timing)| timing.is_audio),
        };
        for entry @ &(link, timing) in &entering {
            let delay = arriving.latency.zip(arrival(entry)).map_or(0, |(latest, own)| latest - own);
            let passage =
                Passage { to: wiring.links[link].to, from_rate: from_rate(link), is_audio: timing.is_audio, delay };
            if delay > 0 || filter_latency(timing, passage.from_rate, rate) > 0 {
                passages.entry(passage).or_default().push(link);
            }
        }
        for &node in &members {
            timings[node] = Some(own_timing(&wiring.nodes[node], arriving, is_loop, latency_of(&wiring.nodes[node])));
        }
    }
    passages.iter().for_each(|(passage, links)| lead_through(wiring, passage, links));
    lengthen_late_links(wiring, &late);
    timings[Wiring::OUT].and_then(|timing| timing.latency).unwrap_or(0)
}

/// The frames by which an instrument's sound is late. Nothing is built.
pub fn patch_latency(patch: &Patch) -> usize {
    [(&patch.voice, Place::Voice), (&patch.effects, Place::Effects)].into_iter().fold(0, |before, (graph, place)| {
        let mut wiring = Wiring::of(graph, place);
        wiring.oversample(patch.oversample);
        join_rates(&mut wiring, |_| before)
    })
}

/// The rate of what comes into a node.
pub fn input_rate(node: &Node) -> usize {
    match &node.kind {
        NodeKind::Module(spec, options) if *spec == &DECIMATOR => options[0].as_choice(),
        NodeKind::Module(spec, _) if *spec == &INTERPOLATOR => 1,
        _ => node.oversample.factor(),
    }
}

fn source_timing(wiring: &Wiring, timings: &[Option<Timing>], link: usize) -> Option<Timing> {
    let (node, output) = wiring.links[link].from;
    let is_gate = wiring.nodes[node].kind == NodeKind::Note && output == NoteSource::Gate.index();
    timings[node].map(|timing| if is_gate { Timing { latency: Some(0), ..timing } } else { timing })
}

fn own_timing(node: &Node, arriving: Timing, is_loop: bool, external_latency: usize) -> Timing {
    let latency = Some(arriving.latency.unwrap_or(0));
    match node.kind {
        NodeKind::External(_) => Timing { latency: Some(external_latency), is_audio: true },
        NodeKind::Module(spec, _) if spec.family != Family::Utility => {
            Timing { latency, is_audio: spec.family != Family::Modulator }
        }
        _ if is_loop => Timing { latency, ..arriving },
        _ => arriving,
    }
}

/// A loop runs at the highest rate on it. A junction of an oversampled patch takes the highest that it hears.
fn choose_rate(wiring: &Wiring, members: &[usize], is_loop: bool, entering: impl Iterator<Item = usize>) -> Oversample {
    let own = members.iter().map(|&node| wiring.nodes[node].oversample).max().unwrap_or_default();
    match wiring.nodes[members[0]].kind {
        _ if is_loop => own,
        NodeKind::Module(spec, _) if NEVER_OVERSAMPLED.contains(&spec.name) => Oversample::None,
        NodeKind::Module(..) => own,
        _ => entering.map(|link| wiring.nodes[wiring.links[link].from.0].oversample).max().unwrap_or_default().min(own),
    }
}

/// Between two higher rates, audio goes by way of the song's.
fn filter_latency(timing: Timing, from: Oversample, to: Oversample) -> usize {
    let changes = [from, to].iter().filter(|rate| **rate != Oversample::None).count();
    if timing.is_audio && from != to { changes * RATE_CHANGE_LATENCY } else { 0 }
}

fn lead_through(wiring: &mut Wiring, &Passage { to, from_rate, is_audio, delay }: &Passage, links: &[usize]) {
    let to_rate = wiring.nodes[to.0].oversample;
    let is_filtered = is_audio && from_rate != to_rate;
    let middle_rate = if from_rate == to_rate { to_rate } else { Oversample::None };
    let modules = [
        (is_filtered && from_rate != middle_rate, &DECIMATOR, vec![from_rate.factor()], middle_rate),
        (delay > 0, &DELAY, vec![delay * middle_rate.factor(), is_audio.into()], middle_rate),
        (is_filtered && to_rate != middle_rate, &INTERPOLATOR, vec![to_rate.factor()], to_rate),
    ];
    // No module can have such a name, and the same passage has the same one after an edit.
    let name = format!("{} {} from {} {is_audio} by {delay}", wiring.path(to.0), to.1, from_rate.name());
    let mut last = add_node(wiring, name.clone(), NodeKind::Junction, if is_audio { from_rate } else { middle_rate });
    links.iter().for_each(|&link| wiring.links[link].to = (last, 0));
    for (_, spec, options, rate) in modules.into_iter().filter(|(is_needed, ..)| *is_needed) {
        let node = add_node(wiring, format!("{name} {}", spec.name), internal(spec, &options), rate);
        wiring.links.push(plain_link((std::mem::replace(&mut last, node), 0), (node, 0)));
    }
    wiring.links.push(plain_link((last, 0), to));
}

/// A link that closes a loop is one sample late. At a higher rate it must be a frame late all the same.
fn lengthen_late_links(wiring: &mut Wiring, late: &[bool]) {
    let mut lags = Vec::new();
    for index in (0..late.len()).filter(|&index| late[index]) {
        let Link { from, .. } = wiring.links[index];
        let rate = wiring.nodes[from.0].oversample;
        if rate != Oversample::None {
            let name = format!("{} {} lag {}", wiring.path(from.0), from.1, lags.len());
            let lag = add_node(wiring, name, internal(&LAG, &[rate.factor() - 1]), rate);
            wiring.links[index].from = (lag, 0);
            lags.push(plain_link(from, (lag, 0)));
        }
    }
    // In front, so that the same links close the loops.
    wiring.links.splice(0..0, lags);
}

fn internal(spec: &'static Spec, options: &[usize]) -> NodeKind {
    NodeKind::Module(spec, options.iter().map(|&option| OptionValue::Choice(option)).collect())
}

fn add_node(wiring: &mut Wiring, name: String, kind: NodeKind, oversample: Oversample) -> usize {
    wiring.nodes.push(Node { parent: None, name, kind, values: vec![0.0], oversample });
    wiring.nodes.len() - 1
}

fn plain_link(from: (usize, usize), to: (usize, usize)) -> Link {
    Link { from, to, side: Side::Both, amount: 1.0, origin: (None, usize::MAX) }
}
