//! The supervising thread: it enforces the limits, whatever the worker is in the middle of.

use std::io;
use std::net::Shutdown;
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::thread::{self, Builder};
use std::time::{Duration, Instant};

use super::channel::{Inbox, Message, serve};
use super::{CancelToken, INLINE_WORK, Keeper, Limits, Progress, Work, memory};
use crate::error::{Error, ErrorKind};
use crate::flint::{self, process};

const POLL: Duration = Duration::from_millis(5);
/// How long a stopped worker has for handing over what it knows.
const GRACE: Duration = Duration::from_millis(400);
/// The same where that is to be kept in a file.
const KEEPING_GRACE: Duration = Duration::from_secs(10);
/// A worker that dies takes with it only what it found since its last snapshot.
const SNAPSHOT_INTERVAL: Duration = Duration::from_secs(10);
/// Address space that a thread reserves without using it: its stack and an allocator arena.
const RESERVED_PER_THREAD: u64 = 192 << 20;

pub enum Ending<T> {
    Done(T),
    /// The cause, and what was known by then.
    Stopped(Error, Option<T>),
}

pub struct Supervisor<'a> {
    pub limits: &'a Limits,
    pub cancel: &'a CancelToken,
    pub started: Instant,
    pub report: &'a dyn Fn(Progress),
}

impl Supervisor<'_> {
    /// Gives the worker back, because ending a large process takes time that the caller can save.
    pub fn supervise<W: Work>(
        &self,
        work: W,
        keeper: Option<&Keeper<W::Output>>,
    ) -> (Ending<W::Output>, Option<process::Worker>) {
        if let Some(cause) = self.interruption() {
            return (Ending::Stopped(cause, None), None);
        }
        let mut worker = None;
        let ending = match work.attempt(INLINE_WORK) {
            Ok(output) => Ending::Done(output),
            Err(cause) if cause.kind() != ErrorKind::Cancelled => Ending::Stopped(cause, None),
            Err(_) => self.delegate(Arc::new(work), keeper, &mut worker).unwrap_or_else(|cause| {
                Ending::Stopped(Error::internal(format!("cannot start a worker: {cause}")), None)
            }),
        };
        keeper.inspect(|keeper| (keeper.keep)(&ending, self.started.elapsed()));
        (ending, worker)
    }

    fn interruption(&self) -> Option<Error> {
        if self.cancel.is_cancelled() || self.limits.cancel.is_cancelled() {
            return Some(Error::new(ErrorKind::Cancelled, "the work was cancelled"));
        }
        let limit = self.limits.time.filter(|&limit| self.started.elapsed() >= limit)?;
        let message = format!("the time limit of {} s was reached", limit.as_secs_f64());
        Some(Error::new(ErrorKind::TimeLimit, message))
    }

    fn delegate<W: Work>(
        &self,
        work: Arc<W>,
        keeper: Option<&Keeper<W::Output>>,
        worker: &mut Option<process::Worker>,
    ) -> io::Result<Ending<W::Output>> {
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let threads = self.limits.threads.unwrap_or_else(cores);
        let memory = self.limits.memory.unwrap_or_else(memory::default_limit);
        let out_of_memory = || {
            Error::new(
                ErrorKind::MemoryLimit,
                format!("the memory limit of {} MiB was reached", memory >> 20),
            )
        };
        let resident = || process::memory_use("self").map(|(_, resident)| resident);
        let ceiling = resident().unwrap_or(0).saturating_add(memory);
        let (mut channel, far_end) = UnixStream::pair()?;
        channel.set_read_timeout(Some(POLL))?;
        let (interval, grace) =
            keeper.map_or((SNAPSHOT_INTERVAL, GRACE), |keeper| (keeper.interval, KEEPING_GRACE));
        let task = move |far_end| _ = serve(work, threads, interval, far_end);
        if self.limits.in_process {
            Builder::new()
                .stack_size(flint::STACK_BYTES)
                .spawn(|| flint::with_stack(|| task(far_end)))?;
        } else {
            let reserved = RESERVED_PER_THREAD * (4 * threads as u64 + 2);
            *worker = Some(process::Worker::fork(far_end, memory.saturating_add(reserved), task)?);
        }
        let (mut inbox, mut known) = (Inbox::default(), None);
        let mut stopping: Option<(Error, Instant)> = None;
        loop {
            let partial = match inbox.poll(&mut channel) {
                Ok(Some(Message::Done(Ok(output)))) => return Ok(Ending::Done(output)),
                Ok(Some(Message::Done(Err(cause)))) => return Ok(Ending::Stopped(cause, known)),
                Ok(Some(Message::Snapshot(snapshot))) => {
                    let cause = Error::new(ErrorKind::Cancelled, "the run did not come to an end");
                    let ending = Ending::Stopped(cause, Some(snapshot));
                    keeper.inspect(|keeper| (keeper.keep)(&ending, self.started.elapsed()));
                    if let Ending::Stopped(_, snapshot) = ending {
                        known = snapshot;
                    }
                    None
                }
                Ok(Some(Message::Stopped(partial))) => Some(partial),
                Ok(Some(Message::Progress(progress))) => {
                    (self.report)(progress);
                    None
                }
                Ok(None) => None,
                Err(_) if stopping.is_some() => Some(None),
                Err(_) => {
                    return Ok(Ending::Stopped(
                        death(worker.as_mut()).unwrap_or_else(out_of_memory),
                        known,
                    ));
                }
            };
            match &stopping {
                Some((cause, since)) if partial.is_some() || since.elapsed() > grace => {
                    return Ok(Ending::Stopped(cause.clone(), partial.flatten().or(known)));
                }
                Some(_) => {}
                None => {
                    let used =
                        worker.as_ref().map_or_else(resident, process::Worker::resident_bytes);
                    let full = used.is_some_and(|used| used > ceiling);
                    if let Some(cause) = self.interruption().or_else(|| full.then(out_of_memory)) {
                        let _ = channel.shutdown(Shutdown::Write);
                        stopping = Some((cause, Instant::now()));
                    }
                }
            }
        }
    }
}

/// Why a worker vanished, unless it was for lack of memory.
fn death(worker: Option<&mut process::Worker>) -> Option<Error> {
    let (signal, words) = worker.map(process::Worker::cause_of_death).unwrap_or_default();
    // FLINT, GMP and Rust all say so when an allocation fails; the kernel kills without a word.
    if words.contains("alloc") || words.contains("memory") || signal == Some(libc::SIGKILL) {
        return None;
    }
    let how = signal.map_or("unexpectedly".to_owned(), |signal| format!("by signal {signal}"));
    Some(Error::internal(format!("the worker ended {how}. {words}")))
}
