//! The JSON of a claimed result is confirmed, found wrong or refused.
#![no_main]

mod checks;
mod json;

use std::sync::LazyLock;

use thomas::System;

const TEXTS: [&str; 4] = [
    include_str!("../examples/quadratic.thomas"),
    include_str!("../examples/frobenius.thomas"),
    include_str!("../examples/clairaut.thomas"),
    include_str!("../tests/samples/problem-1.thomas"),
];

static PROBLEMS: LazyLock<[System; 4]> =
    LazyLock::new(|| TEXTS.map(|text| System::parse(text).unwrap()));

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    json::mutate(data, size, max_size, seed)
});

libfuzzer_sys::fuzz_target!(|result: &[u8]| {
    for problem in &*PROBLEMS {
        checks::accepted(thomas::verify(problem, result, &checks::brief()));
    }
});
