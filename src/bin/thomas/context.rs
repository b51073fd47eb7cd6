//! What all commands share: the limits, the first file, and standard output.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use thomas::{CancelToken, Decomposition, Job, Options, PhaseTime, SimpleSystem, System};

use crate::args::{Common, Output};
use crate::failure::{Failure, INTERRUPTED};
use crate::input::Source;
use crate::json::{self, Json};
use crate::text;

/// A decomposition's outcome, how it was asked for, and what to show of it.
pub struct Report<'a> {
    pub finished: &'a [SimpleSystem],
    pub remainder: &'a [System],
    pub elapsed: Duration,
    pub statistics: Option<&'a [PhaseTime]>,
    pub cause: Option<&'a thomas::Error>,
    pub details: bool,
    pub generic_only: bool,
    pub raw_inequations: bool,
}

pub struct Context<'a> {
    pub common: &'a Common,
    pub source: Source,
    token: CancelToken,
    started: Instant,
}

/// Ctrl-C stops the work in good order; a second one, as while printing, ends the program.
fn interrupt_token() -> CancelToken {
    let token = CancelToken::new();
    let (own, mut pressed) = (token.clone(), false);
    let _ = ctrlc::set_handler(move || {
        if std::mem::replace(&mut pressed, true) {
            std::process::exit(INTERRUPTED.into());
        }
        own.cancel();
    });
    token
}

impl<'a> Context<'a> {
    pub fn new(common: &'a Common) -> Result<Self, Failure> {
        let source = Source::read(&common.file)?;
        Ok(Self { common, source, token: interrupt_token(), started: Instant::now() })
    }

    /// The options, with what is left of the time.
    pub fn options(&self) -> Options {
        let spent = Duration::from_millis(self.started.elapsed().as_millis() as u64);
        let left = self.common.timeout.map(|limit| limit.saturating_sub(spent));
        self.common.options().cancel_token(&self.token).time_limit(left)
    }

    /// Decomposes the first file, or goes on with it, until the job ends.
    pub fn work(&self, mut options: Options) -> Result<Job, Failure> {
        if let Some(path) = &self.common.checkpoint {
            options = options.checkpoint(path, self.common.checkpoint_interval);
        }
        work(&self.source, &options)
    }

    pub fn decomposition(&self) -> Result<Decomposition, Failure> {
        self.answer(self.work(self.options())?.result())
    }

    /// The decompositions of the first file and of another.
    pub fn pair(&self, other: &Path) -> Result<[Decomposition; 2], Failure> {
        let other = Source::read(other)?;
        Ok([self.decomposition()?, self.answer(work(&other, &self.options())?.result())?])
    }

    /// With `--json`, a stop is printed as such.
    pub fn answer<T>(&self, result: thomas::Result<T>) -> Result<T, Failure> {
        match &result {
            Err(cause) if self.common.json && json::stop_name(cause).is_some() => {
                write(&format!("{}\n", json::stopped(cause)))?
            }
            _ => {}
        }
        Ok(result?)
    }

    /// Like [`Self::answer`], for a call that reads the text of an argument.
    pub fn reading<T>(&self, argument: &str, result: thomas::Result<T>) -> Result<T, Failure> {
        match result {
            Err(error) if error.position().is_some() => Err(Failure::from(error).within(argument)),
            result => self.answer(result),
        }
    }

    pub fn print(
        &self,
        json: impl FnOnce() -> Json,
        text: impl FnOnce() -> String,
    ) -> Result<(), Failure> {
        write(&if self.common.json { format!("{}\n", json()) } else { text() })
    }

    /// Prints and saves a decomposition that was derived from others.
    pub fn give(&self, result: &Decomposition, output: &Output) -> Result<(), Failure> {
        let report = Report {
            finished: result.systems(),
            remainder: &[],
            elapsed: self.started.elapsed(),
            statistics: None,
            cause: None,
            details: output.details,
            generic_only: false,
            raw_inequations: false,
        };
        let saved = output.save.as_ref().map_or(Ok(()), |path| result.save(path));
        match output.format {
            Some(notation) => write(&result.to_notation(notation)?)?,
            None => self.print(|| json::decomposition(&report), || text::decomposition(&report))?,
        }
        Ok(saved?)
    }
}

pub fn write(text: &str) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?)
}

/// Runs a decomposition to its end, with a progress line if it is long and there is a terminal.
fn work(source: &Source, options: &Options) -> Result<Job, Failure> {
    let job = match source {
        Source::Problem(system) => Job::start(system, options)?,
        Source::Saved(job) => job.resume(options)?,
    };
    let mut warned = false;
    let mut warning = || {
        let failure = job.checkpoint_failure().filter(|_| !std::mem::replace(&mut warned, true));
        failure.map(|cause| format!("warning: {cause}; the last good checkpoint stays"))
    };
    if !job.wait(Duration::from_millis(300)) {
        let style = ProgressStyle::with_template("{spinner} {elapsed}  {msg}")
            .expect("the template is valid");
        let bar = ProgressBar::new_spinner().with_style(style);
        while !job.wait(Duration::from_millis(100)) {
            let progress = job.progress();
            bar.set_message(format!(
                "{} systems finished, {} branches open",
                progress.finished, progress.open
            ));
            bar.tick();
            warning().inspect(|line| bar.suspend(|| eprintln!("{line}")));
        }
        bar.finish_and_clear();
    }
    warning().inspect(|line| eprintln!("{line}"));
    Ok(job)
}
