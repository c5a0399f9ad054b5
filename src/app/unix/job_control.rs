//! Being suspended by a shell, and brought back.

use std::io;
use std::mem::MaybeUninit;
use std::thread;
use std::time::Duration;

use rustix::termios::{LocalModes, tcgetattr, tcgetpgrp};
use signal_hook::consts::{SIGCONT, SIGTSTP};
use signal_hook::iterator::Signals;

/// Calls `handle`, on a thread of its own, with `false` before this process stops, and with `true` when it runs in the
/// foreground again.
pub fn on_job_control(mut handle: impl FnMut(bool) + Send + 'static) -> io::Result<()> {
    let mut signals = Signals::new([SIGTSTP, SIGCONT])?;
    thread::spawn(move || {
        for signal in &mut signals {
            if signal == SIGTSTP {
                handle(false);
                stop();
            }
            // After `bg` a shell's `fg` sends no signal, since the job is running already.
            while is_in_background() {
                thread::sleep(Duration::from_millis(100));
            }
            handle(true);
        }
    });
    Ok(())
}

/// Whether the terminal passes each key on at once. A shell ends that when it takes the terminal from a stopped job.
pub fn is_raw() -> bool {
    tcgetattr(io::stdin()).is_ok_and(|modes| !modes.local_modes.contains(LocalModes::ICANON))
}

fn is_in_background() -> bool {
    tcgetpgrp(io::stdin()).is_ok_and(|group| group != rustix::process::getpgrp())
}

/// By SIGTSTP's own action, and not by SIGSTOP: the kernel then declines if no shell is there to continue the process,
/// as under `ssh -t box pintrack`.
fn stop() {
    let mut handler = MaybeUninit::<libc::sigaction>::uninit();
    // SAFETY: the first call fills `handler`, which the last puts back as it was. The default action runs no code.
    unsafe {
        if libc::sigaction(SIGTSTP, std::ptr::null(), handler.as_mut_ptr()) == 0 {
            libc::signal(SIGTSTP, libc::SIG_DFL);
            libc::raise(SIGTSTP);
            libc::sigaction(SIGTSTP, handler.as_ptr(), std::ptr::null_mut());
        }
    }
}
