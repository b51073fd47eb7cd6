//! Cancellation, limits and partial results.

use std::time::Duration;

use thomas::{CancelToken, ErrorKind, Job, Options};

use crate::brute_force::Set;
use crate::support::*;

fn stopped(options: &Options) -> ErrorKind {
    thomas::decompose(&system(&cyclic(9)), options).unwrap_err().kind()
}

#[test]
fn limits_end_a_run_with_their_status() {
    assert_eq!(stopped(&options().time_limit(Duration::from_millis(100))), ErrorKind::TimeLimit);
    assert_eq!(
        stopped(&options().time_limit(Duration::from_millis(100)).in_process(true)),
        ErrorKind::TimeLimit
    );
    assert_eq!(stopped(&options().memory_limit(1 << 20)), ErrorKind::MemoryLimit);
}

#[test]
fn a_failed_allocation_is_a_status() {
    // Reducing the second equation raises a 1-megabit number to the power 65,536.
    let text =
        "unknowns: x, y | (3^100000)^7*y = 1 | x^65536 = 2 | (x*y)^65536 + x*y + y^65535 = 0";
    let error = thomas::decompose(&system(text), &options().memory_limit(32 << 20)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MemoryLimit, "{error}");
}

#[test]
fn a_token_cancels_from_another_thread_inside_one_flint_call() {
    let token = CancelToken::new();
    let p = &system("unknowns: x | x^99991 + 3*x^777 + 5*x + 7").equations()[0];
    std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_millis(200));
            token.cancel();
        });
        assert_eq!(
            p.factors(&options().cancel_token(&token)).unwrap_err().kind(),
            ErrorKind::Cancelled
        );
    });
}

#[test]
fn a_partial_result_has_exactly_the_solutions_of_the_input() {
    // The plane z = 0 finishes at once, and the other factor never does.
    let input = system(
        "unknowns: x, y, z | z*(x^47*y^3 + y^41*x^5*z + z^37*x*y + x^2*y^29 - x*z^11 - 2) = 0",
    );
    let job = Job::start(&input, &options()).unwrap();
    while job.progress().finished == 0 {
        assert!(!job.wait(Duration::from_millis(10)));
    }
    job.cancel();
    assert_eq!(job.result().unwrap_err().kind(), ErrorKind::Cancelled);
    let partial = job.partial();
    assert!(!partial.finished.is_empty() && !partial.remainder.is_empty());
    const PRIME: u64 = 1_000_003;
    let finished = partial.finished.iter().map(|system| Set::of_simple(system, PRIME));
    let parts: Vec<_> = finished
        .chain(partial.remainder.iter().map(|system| Set::of_input(system, PRIME)))
        .collect();
    let given = Set::of_input(&input, PRIME);
    for point in (0..27).map(|i| [i % 3, i / 3 % 3, i / 9].map(|v| (v + PRIME - 1) % PRIME)) {
        assert_eq!(
            parts.iter().filter(|part| part.holds(point)).count(),
            usize::from(given.holds(point))
        );
    }
}

#[test]
fn host_threads_decompose_at_once() {
    std::thread::scope(|scope| {
        for _ in 0..6 {
            scope.spawn(|| assert_eq!(count(&cyclic(5)), "70"));
        }
    });
}

#[test]
fn workers_start_while_the_host_starts_threads() {
    let (result, done) =
        (solve("unknowns: x | x^2 = 2"), std::sync::atomic::AtomicBool::new(false));
    let ordering = std::sync::atomic::Ordering::Relaxed;
    let counts: thomas::Result<Vec<_>> = std::thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                while !done.load(ordering) {
                    std::thread::spawn(|| ()).join().unwrap();
                }
            });
        }
        // Each of these calls forks.
        let counts = (0..200).map(|_| Ok(result.solutions(5, &options())?.len())).collect();
        done.store(true, ordering);
        counts
    });
    assert_eq!(counts.unwrap(), [2; 200]);
}
