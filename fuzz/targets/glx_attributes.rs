#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| afterglow_fuzz::glx_attributes::run(input));
