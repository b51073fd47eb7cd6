//! The worker's side of a job, and the messages that it sends.

use std::io::{self, Read, Write};
use std::os::unix::net::UnixStream;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Progress, Work};
use crate::error::{Error, Result};
use crate::flint::{self, process::spawn_thread};

const REPORT_INTERVAL: Duration = Duration::from_millis(40);

#[derive(Serialize, Deserialize)]
pub enum Message<T> {
    Progress(Progress),
    Snapshot(T),
    Done(Result<T>),
    Stopped(Option<T>),
}

/// Does the work and reports on it, until it ends or the supervisor shuts its side of the channel.
pub fn serve<W: Work>(
    work: Arc<W>,
    threads: usize,
    snapshot_interval: Duration,
    mut channel: UnixStream,
) -> io::Result<()> {
    let (sender, events) = mpsc::channel();
    let (stop, mut listener) = (sender.clone(), channel.try_clone()?);
    // The host's thread-local storage is taken out of this stack.
    spawn_thread(1 << 20, move || {
        let _ = listener.read(&mut [0]);
        let _ = stop.send(None);
    })?;
    let runner = work.clone();
    spawn_thread(flint::STACK_BYTES, move || {
        flint::register_thread();
        let result = catch_unwind(AssertUnwindSafe(|| runner.run(threads)));
        let _ = sender.send(Some(result.unwrap_or_else(|panic| Err(Error::from_panic(&*panic)))));
    })?;
    let (mut last, mut pause) = (Instant::now(), snapshot_interval);
    loop {
        let event = events.recv_timeout(REPORT_INTERVAL);
        let started = Instant::now();
        let message = match event {
            Ok(Some(result)) => Message::Done(result),
            Ok(None) => {
                work.stop();
                Message::Stopped(work.snapshot())
            }
            Err(_)
                if last.elapsed() >= pause
                    && let Some(known) = work.snapshot() =>
            {
                Message::Snapshot(known)
            }
            Err(_) => Message::Progress(work.progress()),
        };
        let bytes = postcard::to_stdvec(&message).map_err(io::Error::other)?;
        let sent =
            channel.write_all(&bytes.len().to_le_bytes()).and_then(|()| channel.write_all(&bytes));
        match message {
            Message::Progress(_) => {}
            // Large snapshots must not take more than a tenth of the time.
            Message::Snapshot(_) => {
                (last, pause) = (Instant::now(), snapshot_interval.max(10 * started.elapsed()))
            }
            _ => return sent,
        }
    }
}

/// Collects messages from a channel that has a read timeout.
#[derive(Default)]
pub struct Inbox(Vec<u8>);

impl Inbox {
    const HEADER: usize = size_of::<usize>();

    /// The next message, if it is whole before the channel's timeout. Fails once the worker is gone.
    pub fn poll<T: DeserializeOwned>(
        &mut self,
        channel: &mut UnixStream,
    ) -> io::Result<Option<Message<T>>> {
        let announced = self.0.first_chunk().map(|&header| usize::from_le_bytes(header));
        let missing = Self::HEADER + announced.unwrap_or(0) - self.0.len();
        if missing == 0 {
            let message =
                postcard::from_bytes(&self.0[Self::HEADER..]).map_err(io::Error::other)?;
            self.0.clear();
            return Ok(Some(message));
        }
        match channel.take(missing as u64).read_to_end(&mut self.0) {
            Ok(read) if read == missing => self.poll(channel),
            Ok(_) => Err(io::ErrorKind::UnexpectedEof.into()),
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => Ok(None),
            Err(error) => Err(error),
        }
    }
}
