//! Work that is too long for the event loop, such as decoding or editing a sound.

use std::any::Any;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use super::client::Author;
use super::command::Reply;
use super::message::Job;
use crate::song::edit::Outcome;

/// Work that ends within this is finished at once, so that the keys typed after it act on its result.
const QUICK: Duration = Duration::from_millis(30);

type Product = Outcome<Box<dyn Any + Send>>;
type Finish<Owner> = Box<dyn FnOnce(&mut Owner, &Author, Box<dyn Any + Send>) -> Outcome<Reply>>;

pub struct Tasks<Owner> {
    running: Vec<Task<Owner>>,
    started: u64,
}

pub struct Task<Owner> {
    pub job: Job,
    pub author: Author,
    doing: String,
    receiver: Receiver<Product>,
    product: Option<Product>,
    finish: Finish<Owner>,
}

impl<Owner> Default for Tasks<Owner> {
    fn default() -> Self {
        Self { running: Vec::new(), started: 0 }
    }
}

impl<Owner> Tasks<Owner> {
    pub fn start<T: Send + 'static>(
        &mut self,
        author: &Author,
        doing: String,
        work: impl FnOnce() -> Outcome<T> + Send + 'static,
        finish: impl FnOnce(&mut Owner, &Author, T) -> Outcome<Reply> + 'static,
    ) -> Outcome<Job> {
        let (sender, receiver) = channel();
        let run = move || _ = sender.send(work().map(|product| Box::new(product) as Box<dyn Any + Send>));
        std::thread::Builder::new().name("task".into()).spawn(run).map_err(|error| format!("{doing}: {error}"))?;
        let finish: Finish<Owner> = Box::new(|owner, author, product| {
            finish(owner, author, *product.downcast().expect("the work and its finish agree on the type"))
        });
        self.started += 1;
        let job = Job::Task(self.started);
        self.running.push(Task { job, author: author.clone(), doing, receiver, product: None, finish });
        Ok(job)
    }

    pub fn doing(&self) -> Option<&str> {
        self.running.first().map(|task| task.doing.as_str())
    }

    pub fn take_if_quick(&mut self, job: Job) -> Option<Task<Owner>> {
        self.running.extract_if(.., |task| task.job == job && task.is_done_within(QUICK)).next()
    }

    /// Waits for as long as its work takes.
    pub fn take_when_done(&mut self, job: Job) -> Option<Task<Owner>> {
        self.running.extract_if(.., |task| task.job == job && task.is_done_within(Duration::MAX)).next()
    }

    pub fn is_running(&self, job: Job) -> bool {
        self.running.iter().any(|task| task.job == job)
    }

    pub fn take_done(&mut self) -> Option<Task<Owner>> {
        self.running.extract_if(.., |task| task.is_done_within(Duration::ZERO)).next()
    }

    /// Lets every task fail, whatever its work comes to.
    pub fn abandon(&mut self, cause: &str) {
        for task in &mut self.running {
            task.product = Some(Err(format!("{}: given up, because {cause}", task.doing)));
        }
    }
}

impl<Owner> Task<Owner> {
    fn is_done_within(&mut self, patience: Duration) -> bool {
        self.product = self.product.take().or_else(|| match self.receiver.recv_timeout(patience) {
            Ok(product) => Some(product),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(Err(format!("{} failed unexpectedly", self.doing))),
        });
        self.product.is_some()
    }

    pub fn finish(self, owner: &mut Owner) -> Outcome<Reply> {
        (self.finish)(owner, &self.author, self.product.ok_or("It is still at work")??)
    }
}
