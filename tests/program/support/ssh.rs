//! A real SSH server on 127.0.0.1, with keys that last for one test.

use std::net::{Ipv4Addr, TcpListener};

use super::Home;
use super::process::{Running, wait_until};
use super::tmux::Terminal;

pub struct Sshd<'a> {
    home: &'a Home,
    pub port: u16,
    _server: Running,
}

impl<'a> Sshd<'a> {
    pub fn start(home: &'a Home) -> Self {
        for key in ["host_key", "user_key"] {
            let made = home.command("ssh-keygen").args(["-q", "-t", "ed25519", "-N", "", "-f", key]).status();
            assert!(made.expect("ssh-keygen, which scripts/test installs").success());
        }
        let port = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap().local_addr().unwrap().port();
        let folder = home.path("").display().to_string();
        let settings = format!(
            "ListenAddress 127.0.0.1:{port}\nHostKey {folder}/host_key\nAuthorizedKeysFile {folder}/user_key.pub\n\
             PidFile none\nUsePAM no\nStrictModes no\nPasswordAuthentication no\nSetEnv HOME={folder}\n"
        );
        home.write("sshd_config", settings);
        home.write("known_hosts", format!("box {}", home.read("host_key.pub")));
        // Run by root, sshd needs this folder. Others need none, and cannot make it.
        std::fs::create_dir_all("/run/sshd").ok();
        let mut sshd = home.command("/usr/sbin/sshd");
        let server = Running::quietly(sshd.args(["-D", "-f", &format!("{folder}/sshd_config"), "-E", "sshd.log"]));
        let log = || std::fs::read_to_string(home.path("sshd.log")).unwrap_or_default();
        wait_until("sshd has not started", || log().contains("Server listening"));
        Self { home, port, _server: server }
    }

    /// The `ssh` command that runs Pintrack in the home, by way of a port on 127.0.0.1.
    pub fn command(&self, port: u16, wants_terminal: bool, arguments: &[&str]) -> Vec<String> {
        let quoted = |text: &str| format!("'{text}'");
        let variable = |(name, value): (&str, std::path::PathBuf)| quoted(&format!("{name}={}", value.display()));
        let variables: Vec<_> = self.home.environment().into_iter().map(variable).collect();
        let remote =
            format!("cd && exec env {} {} {}", variables.join(" "), quoted(Home::PROGRAM), arguments.join(" "));
        let options = "ssh -F none -i user_key -o IdentitiesOnly=yes -o IdentityAgent=none -o BatchMode=yes \
                       -o HostKeyAlias=box -o UserKnownHostsFile=known_hosts -o StrictHostKeyChecking=yes";
        let port = port.to_string();
        let rest = [if wants_terminal { "-tt" } else { "-T" }, "-p", &port, "127.0.0.1", &remote];
        options.split_whitespace().chain(rest).map(str::to_owned).collect()
    }

    pub fn pintrack(&self, size: (u16, u16), arguments: &[&str]) -> Terminal<'a> {
        self.pintrack_through(self.port, size, arguments)
    }

    pub fn pintrack_through(&self, port: u16, size: (u16, u16), arguments: &[&str]) -> Terminal<'a> {
        let command = self.command(port, true, arguments);
        Terminal::open(self.home, size, &command.iter().map(String::as_str).collect::<Vec<_>>())
    }
}
