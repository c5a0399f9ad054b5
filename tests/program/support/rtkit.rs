//! A real D-Bus as a home's system bus, with a mock rtkit on it.

use std::fs::File;
use std::os::unix::net::UnixStream;

use super::Home;
use super::process::{Running, eventually, wait_until};

pub struct Rtkit<'a> {
    home: &'a Home,
    pub service: Running,
    _bus: Running,
}

impl<'a> Rtkit<'a> {
    pub fn start(home: &'a Home) -> Self {
        let address = format!("unix:path={}", home.path("system-bus").display());
        let rules = r#"<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>"#;
        let policy = format!(r#"<auth>EXTERNAL</auth><policy context="default">{rules}</policy>"#);
        home.write("bus.conf", format!("<busconfig><listen>{address}</listen>{policy}</busconfig>"));
        let bus = Running::quietly(home.command("dbus-daemon").args(["--nofork", "--config-file=bus.conf"]));
        home.compile_mock("rtkit.c", "dbus-1", &[], &home.path("rtkit"));
        wait_until("the bus has not started", || UnixStream::connect(home.path("system-bus")).is_ok());
        let log = File::create(home.path("rtkit.log")).unwrap();
        let service = Running::start(home.command("./rtkit").arg(address).stdout(log));
        wait_until("rtkit has not started", || home.read("rtkit.log").contains("ready"));
        Self { home, service, _bus: bus }
    }

    /// The thread of a request that met rtkit's conditions, counted from 1, and whether the mock was able to grant it.
    #[track_caller]
    pub fn wait_for_request(&self, number: usize) -> (u32, bool) {
        eventually(|| {
            let log = self.home.read("rtkit.log");
            let request = log.lines().nth(number).and_then(|line| line.split_once(' '));
            request.map(|(thread, outcome)| (thread.parse().unwrap(), outcome == "granted")).ok_or(log.clone())
        })
    }
}

/// The words that start Pintrack as a user who cannot take real-time priority unaided.
pub fn unprivileged_pintrack() -> Vec<&'static str> {
    let without_capability = ["setpriv", "--bounding-set=-sys_nice", "--inh-caps=-sys_nice"];
    let for_root = without_capability.into_iter().filter(|_| rustix::process::geteuid().is_root());
    for_root.chain(["prlimit", "--rtprio=0", Home::PROGRAM]).collect()
}
