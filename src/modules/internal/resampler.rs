//! Takes audio into a higher rate and out of it. Each has a signal or an output for every piece of the faster span.

use std::any::Any;
use std::sync::Arc;

use arrayvec::ArrayVec;

use super::description::internal;
use crate::dsp::rate_change::{History, RateChange};
use crate::dsp::{Knots, LaneGroup, LaneKind, Lanes, SimdLevel, WithLanes};
use crate::modules::base::{
    CoefPlaces, EnvelopeSeek, Role, SongClock, SpanCost, Spec, Tail, Unit, UnitFactory, UnitShape, VoiceSpan,
    VoiceStart,
};

/// The option of each is the factor.
pub static INTERPOLATOR: Spec = internal("rate up", Role::audio(|setup| Resampler::factory(1, setup.choice(0))));
pub static DECIMATOR: Spec = internal("rate down", Role::audio(|setup| Resampler::factory(setup.choice(0), 1)));

#[derive(Clone)]
struct Resampler {
    change: Arc<RateChange>,
    signals: usize,
    outputs: usize,
}

struct ResamplerUnit {
    resampler: Resampler,
    /// For each voice, one for each signal.
    histories: Vec<History>,
    simd: SimdLevel,
}

impl Resampler {
    fn factory(signals: usize, outputs: usize) -> Box<dyn UnitFactory> {
        let change = Arc::new(if signals == 1 { RateChange::up(outputs) } else { RateChange::down(signals) });
        Box::new(Self { change, signals, outputs })
    }
}

impl UnitFactory for Resampler {
    fn shape(&self) -> UnitShape {
        let memory = self.signals * size_of::<History>() / size_of::<f32>();
        UnitShape {
            signals: self.signals,
            outputs: self.outputs,
            memory,
            spare_buffers: 1,
            cost: SpanCost::NEEDS_ROWS,
            ..UnitShape::default()
        }
    }

    fn erased_unit(&self, kind: LaneKind, voices: usize) -> Box<dyn Any> {
        let histories = vec![[0.0; _]; voices * self.signals];
        kind.run(ResamplerUnit { resampler: self.clone(), histories, simd: kind.level() })
    }
}

impl WithLanes for ResamplerUnit {
    type Output = Box<dyn Any>;

    fn run<L: Lanes>(self) -> Box<dyn Any> {
        Box::new(Box::new(self) as Box<dyn Unit<L>>)
    }
}

/// One voice's span.
struct Convert<'a> {
    change: &'a RateChange,
    histories: &'a mut [History],
    span: &'a VoiceSpan<'a>,
}

impl WithLanes for Convert<'_> {
    type Output = ();

    #[inline(always)]
    fn run<T: Lanes>(self) {
        let Self { change, histories, span } = self;
        match histories {
            [only] => change.interpolate::<T>(only, span.signal(0), span.frames, |piece| span.output(piece)),
            each => change.decimate::<T>(each, |piece| span.signal(piece), span.frames, span.output(0)),
        }
    }
}

impl ResamplerUnit {
    fn histories_of(&self, voice: usize) -> std::ops::Range<usize> {
        voice * self.resampler.signals..(voice + 1) * self.resampler.signals
    }

    #[inline(never)]
    fn convert(&mut self, voice: usize, span: &VoiceSpan) {
        let own = self.histories_of(voice);
        let (change, histories) = (&*self.resampler.change, &mut self.histories[own]);
        self.simd.run_unfused::<Self, _>(Convert { change, histories, span });
    }
}

impl<L: Lanes> Unit<L> for ResamplerUnit {
    fn coefs(&mut self, _: &LaneGroup<L>, _: &[L], _: &SongClock, _: &[u32], _: CoefPlaces) {}

    fn run(&mut self, group: &LaneGroup<L>, wires: &[u32], knots: Knots) {
        let (signals, outputs) = wires.split_at(self.resampler.signals);
        group.in_rows([signals, &[], outputs], knots, |group| {
            for lane in group.lanes() {
                let signals: ArrayVec<_, 8> = signals.iter().map(|&slot| group.signal(slot, lane)).collect();
                let outputs: ArrayVec<_, 8> = outputs.iter().map(|&slot| &group.rows_of(slot)[lane]).collect();
                let span = VoiceSpan::new([&signals, &[]], &outputs, &[], knots.frames());
                self.convert(group.index * L::COUNT + lane, &span);
            }
        });
    }

    // A loop has one rate, so none of these lies on it.
    fn step(&mut self, _: &[LaneGroup<L>], _: &[u32]) {}

    fn step_at_rest(&mut self, _: &LaneGroup<L>, _: &[u32]) -> bool {
        false
    }

    fn start(&mut self, voice: usize, _: &VoiceStart) {
        let own = self.histories_of(voice);
        self.histories[own].fill([0.0; _]);
    }

    fn seek(&mut self, _: usize, _: &EnvelopeSeek) {}

    fn move_voice(&mut self, from: usize, to: usize) {
        let (from, to) = (self.histories_of(from), self.histories_of(to).start);
        self.histories.copy_within(from, to);
    }

    fn tail(&self, _: usize) -> Tail {
        Tail::default()
    }

    fn inherit(&mut self, _: &dyn Unit<L>) {}
}
