#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| afterglow_fuzz::requests::run(input));
