//! Matching, sorting and the wire form, on random configs.

use std::cmp::Reverse;

use glx_proto::token::*;
use glx_proto::wire::{ConfigList, Form};
use glx_proto::{Color, Config, Criteria, Transparency, VisualClass};
use proptest::prelude::*;
use proptest::sample::select;

const MINIMUMS: [i32; 8] =
    [BUFFER_SIZE, AUX_BUFFERS, RED_SIZE, ALPHA_SIZE, DEPTH_SIZE, STENCIL_SIZE, ACCUM_RED_SIZE, SAMPLES];

fn configs() -> impl Strategy<Value = Vec<Config>> {
    let color = prop_oneof![
        4 => [select(&[5, 8]), select(&[0, 8])].prop_map(|[rgb, alpha]| Color::Rgba { bits: [rgb, rgb, rgb, alpha], range: None }),
        1 => Just(Color::Index { bits: 8 }),
    ];
    let transparency = select(&[Transparency::Rgb([1, 2, 3]), Transparency::Index(9), Transparency::Blended]);
    let class = select(&[VisualClass::TrueColor, VisualClass::DirectColor, VisualClass::PseudoColor]);
    let sizes = [select(&[0, 4]), select(&[0, 16, 24]), select(&[0, 8]), select(&[0, 16]), select(&[0, 2, 4])];
    let parts = (color, prop::option::weighted(0.2, transparency), class, sizes, any::<[bool; 2]>());
    let config = parts.prop_map(|(color, transparency, class, [aux, depth, stencil, accum, samples], flags)| Config {
        visual: Some((0x21, class)),
        level: transparency.is_some().into(),
        transparency: transparency.unwrap_or(Transparency::None),
        double_buffered: flags[0],
        caveat: if flags[1] { SLOW_CONFIG } else { NONE },
        aux_buffers: aux,
        depth_bits: depth,
        stencil_bits: stencil,
        accum_bits: [accum; 4],
        samples,
        ..Config::new(color)
    });
    prop::collection::vec(config, 0..24)
        .prop_map(|all| all.into_iter().zip(1..).map(|(it, id)| Config { id, ..it }).collect())
}

fn criteria(pairs: &[(i32, i32)]) -> Criteria {
    Criteria::for_fbconfig(pairs.iter().flat_map(|&(name, value)| [name, value])).unwrap()
}

proptest! {
    /// GLX 1.4, table 3.4 and the eleven rules after it.
    #[test]
    fn choosing_follows_the_specification(
        configs in configs(),
        wanted in prop::collection::btree_map(select(&MINIMUMS), select(&[DONT_CARE, 0, 1, 8]), 0..3),
    ) {
        let least = |name| wanted.get(&name).copied().unwrap_or(0);
        let asked = |name, bits: u8| if least(name) > 0 { bits } else { 0 };
        let mut expected: Vec<_> = configs.iter().filter(|it| it.is_rgba() && it.level == 0).collect();
        expected.retain(|it| MINIMUMS.iter().all(|&name| it.attribute(name).unwrap() >= least(name)));
        expected.sort_by_key(|it| {
            let [red, green, blue, alpha] = it.color_bits();
            let color = (it.caveat == SLOW_CONFIG, Reverse(asked(RED_SIZE, red) + asked(ALPHA_SIZE, alpha)), red + green + blue + alpha);
            let ancillary = (Reverse(it.depth_bits), it.stencil_bits, Reverse(asked(ACCUM_RED_SIZE, it.accum_bits[0])));
            let class = [VisualClass::TrueColor, VisualClass::DirectColor].map(|class| it.visual.unwrap().1 != class);
            (color, it.double_buffered, it.aux_buffers, it.samples, ancillary, class)
        });
        prop_assert_eq!(criteria(&Vec::from_iter(wanted.clone())).choose(&configs), expected);
    }

    #[test]
    fn an_id_overrides_all_else(configs in configs(), id in 1..30) {
        let expected: Vec<_> = configs.get(id as usize - 1).into_iter().collect();
        prop_assert_eq!(criteria(&[(DEPTH_SIZE, 99), (FBCONFIG_ID, id), (LEVEL, 5)]).choose(&configs), expected);
    }

    #[test]
    fn blending_comes_only_by_asking(configs in configs()) {
        let is_blended = |config: &&Config| config.transparency == Transparency::Blended;
        let indifferent = [(LEVEL, 1), (RENDER_TYPE, DONT_CARE), (TRANSPARENT_TYPE, DONT_CARE)];
        prop_assert!(!criteria(&indifferent).choose(&configs).iter().any(is_blended));
        let asked = criteria(&[indifferent[0], indifferent[1], (TRANSPARENT_TYPE, BLENDED_RGBA_SGIS)]).choose(&configs);
        prop_assert_eq!(asked.len(), configs.iter().filter(is_blended).count());
    }

    #[test]
    fn the_tightest_covering_range_is_first_whatever_its_depth(
        ranges in prop::collection::vec((-9.0..0.0, 1.0..9.0, any::<u8>()), 0..9),
        (min, max) in (-9.0..0.0, 1.0..9.0),
    ) {
        let config = |&(min, max, depth_bits)| Config { depth_bits, ..Config::new(Color::Rgba { bits: [16; 4], range: Some([min, max]) }) };
        let configs: Vec<_> = ranges.iter().map(config).collect();
        let floats = [MIN_BLUE_SGIS.into(), min, MAX_RED_SGIS.into(), max];
        let criteria = Criteria::for_sgix_fbconfig([EXTENDED_RANGE_SGIS, 1].into_iter(), floats.into_iter()).unwrap();
        let chosen: Vec<_> = criteria.choose(&configs).iter().map(|it| it.extended_range().unwrap()).collect();
        prop_assert_eq!(chosen.len(), ranges.iter().filter(|range| range.0 <= min && range.1 >= max).count());
        prop_assert!(chosen.is_sorted_by_key(|[min, max]| max - min));
    }

    #[test]
    fn both_wire_forms_decode_to_what_was_encoded(configs in configs(), form in select(&[Form::Visual, Form::FbConfig])) {
        prop_assert_eq!(ConfigList::encode(form, &configs).decode(), configs);
    }
}

#[test]
fn a_blended_overlay_has_its_property_on_the_wire() {
    let config =
        Config { transparency: Transparency::Blended, ..Config::new(Color::Rgba { bits: [8; 4], range: None }) };
    let words = ConfigList::encode(Form::Visual, &[config]).words;
    assert!(words[18..].chunks(2).any(|pair| pair == [0x23, 0x8025]));
}

#[test]
fn a_visual_list_ignores_what_its_mode_and_transparency_lack() {
    let config = Config { transparency: Transparency::Index(3), ..Config::new(Color::Index { bits: 8 }) };
    let matches = |list: &[i32]| Criteria::for_visual(list.iter().copied()).unwrap().matches(&config);
    assert!(matches(&[RED_SIZE, 8, TRANSPARENT_INDEX_VALUE, 0, FBCONFIG_ID, 77, USE_GL]));
    assert!(!matches(&[TRANSPARENT_TYPE, TRANSPARENT_INDEX, TRANSPARENT_INDEX_VALUE, 0]));
    assert!(!matches(&[RGBA]) && !matches(&[DOUBLEBUFFER]) && !matches(&[BUFFER_SIZE, 9]));
}
