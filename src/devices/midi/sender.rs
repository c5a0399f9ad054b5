//! The thread that sends each message to the system's ports at its time.

use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use rtrb::Consumer;

use super::bridge::TimedOutput;
use super::router::{MOST_OUTPUTS, RouteChange, Router};
use crate::devices::priority;

/// The audio thread cannot wake another, so new messages are looked for this often while any port is open.
const PACE: Duration = Duration::from_millis(1);

pub type SendBytes = Box<dyn FnMut(&[u8]) + Send>;

pub enum SenderCommand {
    SetOutput(usize, Option<SendBytes>),
    ChangeRoute(RouteChange),
    /// Dropped once all before it is done.
    Barrier(#[expect(dead_code, reason = "it only travels to be dropped")] Sender<()>),
}

/// It ends when its commands do.
pub fn start_sender(output_queue: Consumer<TimedOutput>) -> Sender<SenderCommand> {
    let (commands, inbox) = mpsc::channel();
    thread::spawn(move || send_in_time(output_queue, &inbox, Instant::now, thread::sleep));
    commands
}

pub fn wait_for(commands: &Sender<SenderCommand>) {
    let (barrier, dropped) = mpsc::channel();
    commands.send(SenderCommand::Barrier(barrier)).ok();
    dropped.recv_timeout(Duration::from_secs(1)).ok();
}

/// Every timed wait is a `sleep`. On Windows that has a precise timer, while a channel waits in steps of 15.6 ms.
fn send_in_time(
    mut output_queue: Consumer<TimedOutput>,
    commands: &Receiver<SenderCommand>,
    now: impl Fn() -> Instant,
    mut sleep: impl FnMut(Duration),
) {
    let (mut router, mut senders, mut is_promoted) =
        (Router::new(), [const { None::<SendBytes> }; MOST_OUTPUTS], false);
    let due = |timed_output: &TimedOutput| timed_output.heard.max(timed_output.made);
    loop {
        let command = if router.is_unused() { commands.recv().map_err(Into::into) } else { commands.try_recv() };
        let mut write = |output_index: usize, bytes: &[u8]| {
            senders[output_index].iter_mut().for_each(|send_bytes| send_bytes(bytes))
        };
        // Before the command, so that what piled up while no port was open goes nowhere.
        let woken = now();
        while output_queue.peek().is_ok_and(|next| due(next) <= woken) {
            output_queue.pop().into_iter().for_each(|timed_output| router.send(&timed_output, woken, &mut write));
        }
        match command {
            Ok(SenderCommand::ChangeRoute(change)) => router.change_route(change, &mut write),
            Ok(SenderCommand::SetOutput(output_index, send_bytes)) => {
                senders[output_index] = send_bytes;
                if !std::mem::replace(&mut is_promoted, true) {
                    priority::request(priority::this_thread(), true);
                }
            }
            Ok(SenderCommand::Barrier(_)) => {}
            Err(TryRecvError::Empty) => {
                sleep(output_queue.peek().map_or(PACE, |next| due(next).saturating_duration_since(now()).min(PACE)));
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
        let (origin, (mut outputs, output_queue)) = (Instant::now(), rtrb::RingBuffer::new(8));
        let times = [300, 20_833, 20_833, 41_667].map(|micros| origin + Duration::from_micros(micros));
        for heard in times {
            let outgoing = Some(Outgoing { port: PortId::CLOCK, message: Message::Clock });
            assert!(outputs.push(TimedOutput { heard, made: origin, frame: None, outgoing }).is_ok());
        }
        let (clock, (commands, inbox), (sending, sent)) =
            (Arc::new(Mutex::new(origin)), mpsc::channel(), mpsc::channel());
        let sinks_clock = Arc::clone(&clock);
        let send_bytes = move |_: &[u8]| sending.send(*sinks_clock.lock().unwrap()).unwrap();
        commands.send(SenderCommand::SetOutput(0, Some(Box::new(send_bytes)))).unwrap();
        commands.send(SenderCommand::ChangeRoute(RouteChange::Add(PortId::CLOCK, 0))).unwrap();
        thread::spawn(move || {
            send_in_time(output_queue, &inbox, || *clock.lock().unwrap(), |time| *clock.lock().unwrap() += time);
        });
        assert_eq!(times.map(|_| sent.recv_timeout(Duration::from_secs(30)).unwrap()), times);
    }
}
