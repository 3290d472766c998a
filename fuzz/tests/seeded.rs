//! Each fuzz target on seeded random input, and on the inputs under `cases/` that once found a fault.
//!
//! `FUZZ_SEEDS=FIRST..END` tries other seeds.

use std::fs;
use std::ops::Range;
use std::panic::catch_unwind;
use std::path::Path;

use afterglow_fuzz::calls;

fn seeds(usual: u64) -> Range<u64> {
    let Ok(setting) = std::env::var("FUZZ_SEEDS") else { return 0..usual };
    let (first, end) = setting.split_once("..").expect("FUZZ_SEEDS is a range");
    first.parse().unwrap()..end.parse().unwrap()
}

/// Drops each group of four bytes that the fault does not need. The targets' units are that long, counted from the end.
fn shrink(run: fn(&[u8]), mut input: Vec<u8>) -> Vec<u8> {
    for end in (4..=input.len()).rev().step_by(4) {
        let shorter = [&input[..end - 4], &input[end..]].concat();
        if catch_unwind(|| run(&shorter)).is_err() {
            input = shorter;
        }
    }
    input
}

fn check(target: &str, run: fn(&[u8]), seed_count: u64, length: usize) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("cases").join(target);
    for case in fs::read_dir(&folder).into_iter().flatten() {
        let path = case.unwrap().path();
        eprintln!("{}", path.display());
        run(&fs::read(path).unwrap());
    }
    for seed in seeds(seed_count) {
        let mut input = vec![0; length];
        fastrand::Rng::with_seed(seed).fill(&mut input);
        eprintln!("seed {seed}");
        if catch_unwind(|| run(&input)).is_err() {
            let path = folder.join(format!("seed-{seed}"));
            fs::create_dir_all(&folder).and_then(|()| fs::write(&path, shrink(run, input))).unwrap();
            panic!("seed {seed} found a fault; a shorter input is now in {}", path.display());
        }
    }
}

#[test]
fn calls() {
    check("calls", calls::run, 100, 1601);
}

/// Batching, queueing and dirty flags only save work, so a run that has none of them must leave the same picture.
#[test]
fn calls_draw_the_same_when_each_is_finished_and_all_state_is_sent_again() {
    let compare = |input: &[u8]| {
        let lazy = calls::run_pausing(input, |_| {});
        let eager = calls::run_pausing(input, |drawable| {
            afterglow_gl::reconfigure_current(*drawable.config());
            afterglow_gl::flush_current();
        });
        let differs = |(a, b): &(&[f32; 4], &[f32; 4])| a.iter().zip(*b).any(|(a, b)| (a - b).abs() > 0.02);
        assert_eq!(lazy.iter().zip(&eager).filter(differs).count(), 0, "pixels differ");
    };
    check("laziness", compare, 100, 801);
}

#[test]
fn the_least_and_greatest_integer_in_every_argument() {
    calls::with_each_integer_as(i32::MIN);
    calls::with_each_integer_as(i32::MAX);
}

#[test]
fn egl() {
    check("egl", afterglow_fuzz::egl::run, 300, 256);
}

#[test]
fn pixels() {
    check("pixels", afterglow_fuzz::pixels::run, 2000, 100);
}

#[test]
fn requests() {
    check("requests", afterglow_fuzz::requests::run, 1000, 400);
}

#[test]
fn glx_attributes() {
    check("glx_attributes", afterglow_fuzz::glx_attributes::run, 1000, 400);
}
