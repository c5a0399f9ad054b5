//! What moves as time passes: the engine, MIDI, the play head and the scopes.

use std::time::{Duration, Instant};

use crate::document::command::{Line, Reply};
use crate::document::{Document, Job, UserMessage};
use crate::editor::access::Editor;
use crate::editor::dispatch::go_to_goal;
use crate::editor::playing::{end_midi_take, take_midi, write_played};
use crate::editor::view::{MidiNotes, View};
use crate::engine::Controller;

use super::state::{Workspace, index_of};

/// The time between two frames while anything moves.
const FRAME: Duration = Duration::from_millis(33);
/// How often the browser looks whether its sound has been read.
const READING_POLL: Duration = Duration::from_millis(10);

impl Workspace {
    /// Goes over to an engine that was started on the present song and has not run yet. It plays on from the very place.
    pub fn replace_engine(&mut self, engine: Controller) {
        self.document.transport.engine.poll();
        self.with_editor(self.midi_client(), |editor| {
            take_midi(editor);
            // The keys that are down on a MIDI keyboard go with the old engine, so the new one will not tell of their ends.
            if editor.view.is_recording() {
                end_midi_take(editor);
            }
            editor.view.recorder.midi = MidiNotes::default();
            editor.document.replace_engine(engine);
        });
    }

    /// Polls the engine and moves whatever follows time. Returns whether the screens changed.
    pub fn tick(&mut self, now: Instant) -> bool {
        let (was_sounding, progress) = (self.document.transport.is_sounding(), self.document.exporter.progress());
        self.now = self.now.max(now);
        let mut has_changed = false;
        for view in &mut self.views {
            view.now = view.now.max(self.now);
            view.keyboard.tick(&mut self.document.transport, view.now);
            if view.fill_key.tick(view.now) {
                self.document.transport.end_fill();
                has_changed = true;
            }
        }
        self.document.transport.engine.poll();
        // First, since what was played just before a stop still belongs to the take.
        let midi_view = index_of(self.midi_client());
        let has_midi = take_midi(&mut Editor::new(&mut self.document, &mut self.views[midi_view]));
        has_changed |= self.document.midi.tick_light(has_midi, self.now) | self.document.transport.follow_engine();
        self.document.transport.measure_peaks();
        self.document.audio_in.measure_peaks();
        self.document.exporter.poll().into_iter().for_each(|message| self.document.end_job(Job::Export, message));
        has_changed |= self.finish_tasks() | self.views.iter().any(View::is_reading_sound);
        for view in &mut self.views {
            let mut editor = Editor::new(&mut self.document, view);
            write_played(&mut editor, false);
            let Editor { document, view, .. } = editor;
            if let Some(head) = document.transport.play_head().filter(|_| view.is_following()) {
                (view.pattern.cursor.order, view.pattern.cursor.row) = (head.order, head.row);
                view.clamp_cursors();
            }
            has_changed |= view.input_meter.tick(&document.audio_in, view.now);
            if document.terminals.contains(&view.client) {
                let (sources, tracks) = (view.metered(), if view.meters_tracks() { view.song.tracks.len() } else { 0 });
                has_changed |= view.levels.tick(document.transport.levels(), &sources, tracks, view.now);
                if !view.mixer.geometry.loudness.is_empty() {
                    view.mixer.loudness.tick(&document.transport.engine);
                }
                has_changed |= view.scope.tick(&document.transport, view.now);
            }
        }
        self.settle();
        has_changed
            || was_sounding
            || self.document.transport.is_sounding()
            || progress != self.document.exporter.progress()
    }

    /// Finishes the tasks whose work is done, and returns whether there were any.
    fn finish_tasks(&mut self) -> bool {
        let mut has_finished = false;
        while let Some((job, client, reply)) = self.document.finish_task().or_else(|| self.document.finish_take()) {
            let message = match reply {
                Ok(Reply { mut message, goal, page, .. }) => {
                    let mut editor = Editor::new(&mut self.document, &mut self.views[index_of(client)]);
                    // Whoever has opened a prompt meanwhile is busy with something else.
                    goal.filter(|_| editor.view.prompt.is_none())
                        .into_iter()
                        .for_each(|it| go_to_goal(&mut editor, it));
                    match (page, client.is_terminal() && editor.view.prompt.is_none()) {
                        (Some((title, lines)), true) => editor.show_page(title, lines),
                        // Whoever cannot be shown the page is told its first line.
                        (Some((title, lines)), false) => message = Some(page_in_brief(&title, &lines)),
                        (None, _) => {}
                    }
                    message.unwrap_or_else(|| UserMessage::plain("Done"))
                }
                Err(cause) => UserMessage::error(cause),
            };
            self.document.end_job(job, message);
            has_finished = true;
        }
        has_finished
    }

    /// How soon [`Workspace::tick`] is due, or `None` while nothing moves.
    pub fn next_tick(&self) -> Option<Duration> {
        let Document { transport, exporter, midi, terminals, .. } = &self.document;
        let is_waiting = !transport.engine.is_settled()
            || exporter.progress().is_some()
            || self.document.task().is_some()
            || self.document.audio_in.is_needed()
            || midi.awaits_input(self.now)
            || midi.is_lit();
        let is_moving = transport.is_sounding()
            || terminals
                .iter()
                .map(|client| self.view(*client))
                .any(|view| view.scope.is_moving() || view.levels.is_moving());
        let keys = self.views.iter().flat_map(|view| {
            let deadlines = [view.keyboard.next_deadline(), view.fill_key.next_deadline()];
            deadlines.into_iter().flatten().map(|deadline| deadline.saturating_duration_since(view.now))
        });
        let reading = self.views.iter().any(View::is_reading_sound).then_some(READING_POLL);
        keys.chain(reading).chain((is_waiting || is_moving).then_some(FRAME)).min()
    }
}

fn page_in_brief(title: &str, lines: &[Line]) -> UserMessage {
    UserMessage::warning(match lines {
        [Line::Text(first), rest @ ..] => format!("{title}: {first} (and {} more)", rest.len()),
        _ => title.into(),
    })
}
