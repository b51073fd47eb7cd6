//! The commands of the Maple module. `define_external` passes only integers and strings without a
//! C compiler, so a call is a number here, and requests and answers are Maple's own text.

mod names;
mod operand;
mod problem;
mod reply;
mod sets;
mod settings;
mod simple;
mod text;

use std::collections::BTreeMap;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use parking_lot::{Condvar, Mutex};

use self::reply::{Kept, Place, Reply};
use self::settings::Settings;
use super::boundary::{c_string, string};
use super::error::Status;
use crate::error::{Error, Result};
use crate::format::maple::{list, quote};
use crate::{CancelToken, flint};

#[derive(Default)]
struct Call {
    token: CancelToken,
    /// The answer, and the systems that later requests may ask about.
    end: Mutex<Option<(CString, Option<Arc<Kept>>)>>,
    ended: Condvar,
}

/// Numbers and not pointers, so that one from a saved worksheet is an error and not a crash.
static CALLS: Mutex<BTreeMap<i64, Arc<Call>>> = Mutex::new(BTreeMap::new());
static LAST_NUMBER: Mutex<i64> = Mutex::new(0);

fn find(call: i64) -> Option<Arc<Call>> {
    CALLS.lock().get(&call).cloned()
}

fn kept_by(call: i64) -> Option<Arc<Kept>> {
    find(call)?.end.lock().as_ref()?.1.clone()
}

impl Call {
    fn finish(&self, result: Result<Reply>) {
        let (text, kept) = match result {
            Ok(reply) => (reply.to_maple(), reply.kept),
            Err(cause) => {
                let message = quote(&without_place(&cause).replace(names::PREFIX, ""));
                (format!("[{}, {message}]", Status::from(cause.kind()) as i32), None)
            }
        };
        *self.end.lock() = Some((c_string(text), kept));
        self.ended.notify_all();
    }
}

/// The user never saw the lines of the problem text, so only the excerpt tells the place.
fn without_place(cause: &Error) -> String {
    let text = cause.to_string();
    let mut lines = text.lines();
    match (cause.position(), lines.next().and_then(|line| line.split_once(": ")), lines.next()) {
        (Some(_), Some((_, message)), Some(excerpt)) => format!("{message}, in {}", excerpt.trim()),
        _ => text.clone(),
    }
}

/// A request is `[command, options, subject, arguments...]`.
fn answer(request: &str, token: &CancelToken) -> Result<Reply> {
    let parts = list(request)?;
    let [command, options, subject, ref arguments @ ..] = parts[..] else {
        return Err(Error::invalid("a request lists a command, options and what it is about"));
    };
    let command = command.trim_matches('"');
    let settings = Settings::parse(options, command, token)?;
    if problem::COMMANDS.contains(&command) {
        return problem::answer(command, subject, arguments, &settings);
    }
    let is_one_system = list(subject)?.first().is_some_and(|first| !first.starts_with('['));
    if is_one_system {
        return simple::answer(command, &Place::parse(subject)?, arguments, &settings)
            .map(Reply::from);
    }
    let places = Place::parse_all(subject)?;
    match arguments {
        [others] if sets::BINARY.contains(&command) => {
            sets::of_two(command, &places, &Place::parse_all(others)?, &settings.options)
        }
        _ => sets::of_one(command, &places, arguments, &settings),
    }
}

/// For the Maple module: starts a request in the background, and gives the number of the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_maple_start(request: *const c_char) -> i64 {
    let request = string(request, "request").map(str::to_owned);
    let call = Arc::new(Call::default());
    let running = call.clone();
    let started = std::thread::Builder::new().spawn(move || {
        let work = || flint::with_stack(|| answer(&request?, &running.token));
        let result = catch_unwind(AssertUnwindSafe(work));
        running.finish(result.unwrap_or_else(|panic| Err(Error::from_panic(&*panic))));
    });
    if let Err(cause) = started {
        call.finish(Err(Error::internal(format!("cannot start a thread: {cause}"))));
    }
    // Counting from the clock keeps the numbers of different sessions apart.
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros() as i64;
    let mut last = LAST_NUMBER.lock();
    *last = now.max(*last + 1);
    CALLS.lock().insert(*last, call);
    *last
}

/// Waits at most so long. Gives 0 while the call runs, and otherwise 1.
#[unsafe(no_mangle)]
pub extern "C" fn thomas_maple_wait(call: i64, milliseconds: i32) -> i32 {
    let Some(call) = find(call) else { return 1 };
    let time = Duration::from_millis(milliseconds.try_into().unwrap_or(0));
    let mut end = call.end.lock();
    call.ended.wait_while_for(&mut end, |end| end.is_none(), time);
    end.is_some().into()
}

/// Asks the call to stop, and returns at once.
#[unsafe(no_mangle)]
pub extern "C" fn thomas_maple_cancel(call: i64) {
    if let Some(call) = find(call) {
        call.token.cancel();
    }
}

/// The Maple list `[status, value or message, ...]` of a call that has ended, lent until it is
/// freed.
#[unsafe(no_mangle)]
pub extern "C" fn thomas_maple_answer(call: i64) -> *const c_char {
    let answer = find(call).and_then(|call| Some(call.end.lock().as_ref()?.0.as_ptr()));
    answer.unwrap_or(c"[2, \"no call of this number has ended\"]".as_ptr())
}

/// Cancels the call if it runs, and frees it with its systems; other numbers are ignored.
#[unsafe(no_mangle)]
pub extern "C" fn thomas_maple_free(call: i64) {
    thomas_maple_cancel(call);
    flint::register_thread();
    let removed = CALLS.lock().remove(&call);
    drop(removed);
}
