//! The export that runs in the background, and the settings that last from one export to the next.

use std::time::Duration;

use super::message::UserMessage;
use crate::files::export::{Export, ExportJob};

#[derive(Default)]
pub struct Exporter {
    pub settings: Export,
    /// The line of the export list that was changed last, to which the list opens again.
    pub list_line: usize,
    /// With the percentage on the screen.
    job: Option<(ExportJob, u8)>,
}

impl Exporter {
    /// In percent, while an export runs.
    pub fn progress(&self) -> Option<u8> {
        self.job.as_ref().map(|(_, percent)| *percent)
    }

    pub fn start(&mut self, job: ExportJob) {
        self.job = Some((job, 0));
    }

    /// Returns whether one was running.
    pub fn cancel(&self) -> bool {
        self.job.as_ref().inspect(|(job, _)| job.cancel()).is_some()
    }

    /// Brings the progress up to date, and tells how the export went once it has ended.
    pub fn poll(&mut self) -> Option<UserMessage> {
        let (job, percent) = self.job.as_mut()?;
        *percent = ((job.progress() * 100.0) as u8).min(99);
        let result = job.wait(Duration::ZERO)?;
        self.job = None;
        let result = result.map(|mut summary| {
            summary.remarks.extend(summary.remark_on_dc("the export's DC setting"));
            summary
        });
        Some(match result {
            Ok(summary) if summary.remarks.is_empty() => UserMessage::plain(format!("Exported {summary:#}")),
            Ok(summary) => UserMessage::warning(format!("Exported {summary:#}; {}", summary.remarks.join("; "))),
            Err(faults) => UserMessage::error(faults.summary()),
        })
    }
}
