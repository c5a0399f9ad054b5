//! Runs the commands of `pintrack do`, and answers each once it is done.

use std::path::Path;
use std::time::Instant;

use super::ending::EndCause;
use super::state::Instance;
use crate::app::protocol::{FromApp, Peer, ScriptCall, ScriptOutput};
use crate::app::screen::RedrawCause;
use crate::document::command::Invocation;
use crate::document::{Request, Tone, UserMessage};
use crate::editor::Printed;

impl Instance<'_> {
    pub(super) fn run_script(&mut self, peer: Peer, ScriptCall { command, words, terminal, folder }: ScriptCall) {
        let invocation = Invocation { command, words };
        let result = self.act_for_client(|workspace| workspace.run_script(terminal, invocation, Path::new(&folder)));
        self.last_needed = Instant::now();
        // No key waits for these frames, so a fast script takes no more of a slow link than the music does.
        self.outdate(RedrawCause::Time);
        match result {
            // Its answer is the exit message, so it returns only once the instance has let go of everything.
            _ if self.workspace.document.requests.pop_if(|request| *request == Request::Quit).is_some() => {
                self.begin_ending(EndCause::Quit(Some(peer)));
            }
            Ok(Printed { job: Some(job), .. }) => self.waiting_scripts.push((job, peer)),
            _ => peer
                .send(FromApp::Ran(result.map(|Printed { text, is_warning, .. }| ScriptOutput { text, is_warning }))),
        }
    }

    pub(super) fn answer_waiting_scripts(&mut self) {
        for (job, UserMessage { tone, text }) in self.workspace.take_ended_jobs() {
            for (_, peer) in self.waiting_scripts.extract_if(.., |(awaited, _)| *awaited == job) {
                let output = ScriptOutput { text: text.clone(), is_warning: tone == Tone::Warning };
                peer.send(FromApp::Ran(if tone == Tone::Error { Err(output.text) } else { Ok(output) }));
            }
        }
    }
}
