//! A worker process. FLINT aborts when memory runs out and cannot be interrupted, so a process
//! boundary is the only wrapper that contains it.

use std::io::{self, Read};
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::net::UnixStream;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Signals that keep their default action in a worker; it blocks all others.
const FATAL_SIGNALS: [i32; 6] =
    [libc::SIGABRT, libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE, libc::SIGILL, libc::SIGTSTP];

/// Killed and reaped when dropped.
pub struct Worker {
    pid: libc::pid_t,
    /// What the worker prints, which is only ever the cause of its death.
    last_words: UnixStream,
    reaped: bool,
}

/// Leaves signals to the host's own threads. Threads and workers started later inherit this.
pub fn block_signals() {
    unsafe {
        let mut set = MaybeUninit::zeroed();
        libc::sigfillset(set.as_mut_ptr());
        for signal in FATAL_SIGNALS {
            libc::sigdelset(set.as_mut_ptr(), signal);
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, set.as_ptr(), std::ptr::null_mut());
    }
}

/// Starts a detached thread, also in a worker. The standard library's threads take a global lock
/// as they start, which stays locked for ever if a thread of the host held it during the fork.
pub fn spawn_thread<F>(stack_bytes: usize, work: F) -> io::Result<()>
where
    F: FnOnce() + Send + 'static,
{
    extern "C" fn start<F: FnOnce()>(work: *mut libc::c_void) -> *mut libc::c_void {
        // SAFETY: `spawn_thread` gave this box to this thread alone.
        let work = unsafe { Box::from_raw(work.cast::<F>()) };
        let _ = catch_unwind(AssertUnwindSafe(work));
        std::ptr::null_mut()
    }
    let work = Box::into_raw(Box::new(work));
    let (mut thread, mut attributes) = (MaybeUninit::zeroed(), MaybeUninit::zeroed());
    unsafe {
        let attributes = attributes.as_mut_ptr();
        libc::pthread_attr_init(attributes);
        libc::pthread_attr_setstacksize(attributes, stack_bytes);
        libc::pthread_attr_setdetachstate(attributes, libc::PTHREAD_CREATE_DETACHED);
        let status = libc::pthread_create(thread.as_mut_ptr(), attributes, start::<F>, work.cast());
        libc::pthread_attr_destroy(attributes);
        if status != 0 {
            drop(Box::from_raw(work));
            return Err(io::Error::from_raw_os_error(status));
        }
    }
    Ok(())
}

/// The total and the resident size of a process, in bytes. Resident pages of files are left out,
/// because a forked worker starts without them.
pub fn memory_use(process: &str) -> Option<(u64, u64)> {
    let text = std::fs::read_to_string(format!("/proc/{process}/statm")).ok()?;
    let page = u64::try_from(unsafe { libc::sysconf(libc::_SC_PAGESIZE) }).ok()?;
    let mut sizes = text.split(' ').map(|pages| pages.parse::<u64>().ok());
    let (total, resident, of_files) = (sizes.next()??, sizes.next()??, sizes.next()??);
    Some((total * page, resident.saturating_sub(of_files) * page))
}

pub fn physical_memory() -> Option<u64> {
    let bytes = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) * libc::sysconf(libc::_SC_PAGESIZE) };
    u64::try_from(bytes).ok()
}

impl Worker {
    /// Runs `work` in a copy of this process, whose address space may grow by `growth` bytes.
    /// The worker dies with the calling thread. `work` must take no lock that other threads use,
    /// and so start its threads with [`spawn_thread`].
    pub fn fork(
        channel: UnixStream,
        growth: u64,
        work: impl FnOnce(UnixStream),
    ) -> io::Result<Self> {
        let (last_words, mouth) = UnixStream::pair()?;
        last_words.set_nonblocking(true)?;
        mouth.set_nonblocking(true)?;
        let parent = unsafe { libc::getpid() };
        match unsafe { libc::fork() } {
            -1 => Err(io::Error::last_os_error()),
            0 => unsafe {
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                if libc::getppid() == parent {
                    let channel = leave_host(channel.as_raw_fd(), mouth.as_raw_fd(), growth);
                    let _ = catch_unwind(AssertUnwindSafe(|| work(channel)));
                }
                // The host's exit handlers and buffers are not ours to run and flush.
                libc::_exit(0)
            },
            pid => Ok(Self { pid, last_words, reaped: false }),
        }
    }

    pub fn resident_bytes(&self) -> Option<u64> {
        memory_use(&self.pid.to_string()).map(|(_, resident)| resident)
    }

    fn reap(&mut self) -> i32 {
        let mut status = 0;
        if !std::mem::replace(&mut self.reaped, true) {
            unsafe {
                // If the host has reaped the worker already, its id may be someone else's by now.
                if libc::waitpid(self.pid, &mut status, libc::WNOHANG) == 0 {
                    libc::kill(self.pid, libc::SIGKILL);
                    libc::waitpid(self.pid, &mut status, 0);
                }
            }
        }
        status
    }

    /// After the worker closed its channel: the signal that ended it, if known, and what it printed.
    pub fn cause_of_death(&mut self) -> (Option<i32>, String) {
        let status = self.reap();
        let mut words = Vec::new();
        let _ = self.last_words.read_to_end(&mut words);
        let signal = libc::WIFSIGNALED(status).then(|| libc::WTERMSIG(status));
        (signal, String::from_utf8_lossy(&words).trim().to_owned())
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.reap();
    }
}

/// In a new worker: drops the host's signal handlers and files, and caps the address space.
unsafe fn leave_host(channel: RawFd, mouth: RawFd, growth: u64) -> UnixStream {
    const CHANNEL: RawFd = 3;
    unsafe {
        for signal in FATAL_SIGNALS {
            libc::signal(signal, libc::SIG_DFL);
        }
        let [channel, mouth] =
            [channel, mouth].map(|fd| libc::fcntl(fd, libc::F_DUPFD, CHANNEL + 1));
        for (from, to) in [(mouth, 0), (mouth, 1), (mouth, 2), (channel, CHANNEL)] {
            libc::dup2(from, to);
        }
        if libc::syscall(libc::SYS_close_range, CHANNEL + 1, u32::MAX, 0) != 0 {
            (CHANNEL + 1..1024).for_each(|fd| _ = libc::close(fd));
        }
        libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        if let Some((size, _)) = memory_use("self")
            && libc::getrlimit(libc::RLIMIT_AS, &mut limit) == 0
        {
            limit.rlim_cur = limit.rlim_cur.min(size.saturating_add(growth));
            libc::setrlimit(libc::RLIMIT_AS, &limit);
        }
        std::os::fd::FromRawFd::from_raw_fd(CHANNEL)
    }
}
