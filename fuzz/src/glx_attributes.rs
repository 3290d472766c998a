//! GLX's attribute lists, and the config lists that a server sends.

use glx_proto::token::*;
use glx_proto::wire::{ConfigList, Form};
use glx_proto::{Color, Config, ContextAttributes, Criteria, PbufferAttributes, Transparency};

/// Each starts a run of tokens or of telling values.
const BASES: [i32; 10] =
    [0, 8, CONFIG_CAVEAT, NONE, DRAWABLE_TYPE, PBUFFER_HEIGHT, EXTENDED_RANGE_SGIS, 0x2090, -8, i32::MAX - 7];

/// Panics if it is read beyond two zeros in a row, which end any list.
fn list<T: Copy + Default>(values: &[T]) -> impl Iterator<Item = T> {
    values.iter().copied().chain([T::default(); 2]).chain(std::iter::from_fn(|| panic!("read past the end of a list")))
}

pub fn run(input: &[u8]) {
    let token = |&[base, offset]: &[u8; 2]| BASES[usize::from(base) % BASES.len()].wrapping_add(i32::from(offset % 12));
    let integers: Vec<i32> = input.as_chunks().0.iter().map(token).collect();
    let words: Vec<u32> = integers.iter().map(|&integer| integer as u32).collect();
    let odd = |(&integer, &byte): (&i32, &u8)| {
        [f64::NAN, f64::INFINITY, 0.5].get(usize::from(byte / 4)).copied().unwrap_or(integer.into())
    };
    let floats: Vec<f64> = integers.iter().rev().zip(input).map(odd).collect();

    let ranged = Config::new(Color::Rgba { bits: [16; 4], range: Some([-1.5, 4.0]) });
    let mut configs = vec![ranged, Config { transparency: Transparency::Blended, level: 1, ..ranged }];
    configs.push(Config::new(Color::Index { bits: 8 }));
    for form in [Form::Visual, Form::FbConfig] {
        configs.extend(ConfigList::from_reply(form, &words).iter().flat_map(ConfigList::decode));
        configs.extend(ConfigList { form, words_per_config: 20, words: words.clone() }.decode());
    }

    // A whole random list nearly always has an undefined attribute, so each short run is tried.
    for (integers, floats) in integers.chunks(4).zip(floats.chunks(2)) {
        let all = [
            Criteria::for_visual(list(integers)),
            Criteria::for_fbconfig(list(integers)),
            Criteria::for_sgix_fbconfig(list(integers), list(floats)),
        ];
        for criteria in all.into_iter().flatten() {
            let chosen = criteria.choose(&configs);
            assert_eq!(chosen.len(), configs.iter().filter(|config| criteria.matches(config)).count());
            assert!(chosen.is_sorted_by_key(|config| config.caveat));
        }
        PbufferAttributes::parse(list(integers));
        if let Ok(attributes) = ContextAttributes::parse(list(integers)) {
            assert!((1..=4).contains(&attributes.version[0]));
        }
    }
}
