//! Each fuzz target on seeded random input, and on the inputs under `cases/` that once found a fault.
//!
//! `FUZZ_SEEDS=FIRST..END` tries other seeds.

use std::ops::Range;

fn seeds(usual: u64) -> Range<u64> {
    let Ok(setting) = std::env::var("FUZZ_SEEDS") else { return 0..usual };
    let (first, end) = setting.split_once("..").expect("FUZZ_SEEDS is a range");
    first.parse().unwrap()..end.parse().unwrap()
}

fn check(target: &str, run: fn(&[u8]), seed_count: u64, length: usize) {
    let folder = format!("{}/cases/{target}", env!("CARGO_MANIFEST_DIR"));
    for case in std::fs::read_dir(folder).into_iter().flatten() {
        let path = case.unwrap().path();
        eprintln!("{}", path.display());
        run(&std::fs::read(path).unwrap());
    }
    for seed in seeds(seed_count) {
        let mut input = vec![0; length];
        fastrand::Rng::with_seed(seed).fill(&mut input);
        eprintln!("seed {seed}");
        run(&input);
    }
}

#[test]
fn calls() {
    check("calls", afterglow_fuzz::calls::run, 200, 1601);
}

#[test]
fn egl() {
    check("egl", afterglow_fuzz::egl::run, 300, 256);
}

#[test]
fn pixels() {
    check("pixels", afterglow_fuzz::pixels::run, 2000, 100);
}
