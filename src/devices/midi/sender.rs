//! The thread that sends each message to the system's ports at its time.

use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use rtrb::Consumer;

use super::cable::Departure;
use super::switchboard::{SOCKETS, Switchboard, Wire};
use crate::devices::priority;

/// The audio thread cannot wake another, so new messages are looked for this often while any port is open.
const PACE: Duration = Duration::from_millis(1);

pub type Sink = Box<dyn FnMut(&[u8]) + Send>;

pub enum Errand {
    Plug(usize, Option<Sink>),
    Wire(Wire),
    /// Dropped once all before it is done.
    Witness(#[expect(dead_code, reason = "it only travels to be dropped")] Sender<()>),
}

/// It ends when its errands do.
pub fn start_sender(outlet: Consumer<Departure>) -> Sender<Errand> {
    let (errands, inbox) = mpsc::channel();
    thread::spawn(move || send_in_time(outlet, &inbox, Instant::now, thread::sleep));
    errands
}

pub fn wait_for(errands: &Sender<Errand>) {
    let (witness, dropped) = mpsc::channel();
    errands.send(Errand::Witness(witness)).ok();
    dropped.recv_timeout(Duration::from_secs(1)).ok();
}

/// Every timed wait is a `sleep`. On Windows that has a precise timer, while a channel waits in steps of 15.6 ms.
fn send_in_time(
    mut outlet: Consumer<Departure>,
    errands: &Receiver<Errand>,
    now: impl Fn() -> Instant,
    mut sleep: impl FnMut(Duration),
) {
    let (mut board, mut sinks, mut is_promoted) = (Switchboard::new(), [const { None::<Sink> }; SOCKETS], false);
    let due = |departure: &Departure| departure.heard.max(departure.made);
    loop {
        let errand = if board.is_unused() { errands.recv().map_err(Into::into) } else { errands.try_recv() };
        let mut write = |socket: usize, bytes: &[u8]| sinks[socket].iter_mut().for_each(|sink| sink(bytes));
        // Before the errand, so that what piled up while no port was open goes nowhere.
        let woken = now();
        while outlet.peek().is_ok_and(|next| due(next) <= woken) {
            outlet.pop().into_iter().for_each(|departure| board.send(&departure, woken, &mut write));
        }
        match errand {
            Ok(Errand::Wire(wire)) => board.wire(wire, &mut write),
            Ok(Errand::Plug(socket, sink)) => {
                sinks[socket] = sink;
                if !std::mem::replace(&mut is_promoted, true) {
                    priority::request(priority::this_thread(), true);
                }
            }
            Ok(Errand::Witness(_)) => {}
            Err(TryRecvError::Empty) => {
                sleep(outlet.peek().map_or(PACE, |next| due(next).saturating_duration_since(now()).min(PACE)));
            }
            Err(TryRecvError::Disconnected) => return,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, Mutex};

    use super::*;
    use crate::engine::midi::{Message, Outgoing, PortId};

    #[test]
    fn messages_leave_on_time_by_a_clock_that_only_sleeping_moves() {
        let (origin, (mut departures, outlet)) = (Instant::now(), rtrb::RingBuffer::new(8));
        let times = [300, 20_833, 20_833, 41_667].map(|micros| origin + Duration::from_micros(micros));
        for heard in times {
            let outgoing = Some(Outgoing { port: PortId::CLOCK, message: Message::Clock });
            assert!(departures.push(Departure { heard, made: origin, frame: None, outgoing }).is_ok());
        }
        let (clock, (errands, inbox), (sending, sent)) =
            (Arc::new(Mutex::new(origin)), mpsc::channel(), mpsc::channel());
        let sinks_clock = Arc::clone(&clock);
        let sink = move |_: &[u8]| sending.send(*sinks_clock.lock().unwrap()).unwrap();
        errands.send(Errand::Plug(0, Some(Box::new(sink)))).unwrap();
        errands.send(Errand::Wire(Wire::Route(PortId::CLOCK, 0))).unwrap();
        thread::spawn(move || {
            send_in_time(outlet, &inbox, || *clock.lock().unwrap(), |time| *clock.lock().unwrap() += time);
        });
        assert_eq!(times.map(|_| sent.recv_timeout(Duration::from_secs(30)).unwrap()), times);
    }
}
