//! The bytes of a problem file are refused, or give a system that prints and reads back.
#![no_main]

mod checks;

use thomas::{Ranking, System};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(system) = checks::accepted(System::parse_bytes(bytes)) {
        checks::system_reads_back(&system);
    }
    if let Some(ranking) = checks::accepted(Ranking::parse(&String::from_utf8_lossy(bytes))) {
        assert_eq!(Ranking::parse(&ranking.to_string()), Ok(ranking));
    }
});
