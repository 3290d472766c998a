//! The request rewriter on random requests, cut into random pieces.

use afterglow_x11::rewrite::{Alias, Errands, Records, Rewriter};
use afterglow_x11::{PixelKind, Plane, Tier};
use proptest::prelude::*;
use x11rb::protocol::xproto::*;

const ALIAS: u32 = 0x3_0000;
const REAL: u32 = 0x21;
const MAP: u32 = 0x40_0001;

struct NoServer;

impl Errands for NoServer {
    fn look_up(&mut self, _: u32, _: &[u8]) -> Option<u32> {
        None
    }
    fn colormap_offering(&mut self, _: u32, _: &[u8]) -> Option<u32> {
        None
    }
    fn window_listing(&mut self, _: u32, _: &[u8]) -> Option<u32> {
        None
    }
    fn overlay_property(&mut self, _: u32, _: &[Alias]) -> Option<[u32; 2]> {
        None
    }
}

/// With `is_long`, in the form that BIG-REQUESTS adds.
fn request(opcode: u8, detail: u8, words: &[u32], is_long: bool) -> Vec<u8> {
    let len = words.len() as u32 + 1;
    let mut bytes = [[opcode, detail], (if is_long { 0 } else { len as u16 }).to_ne_bytes()].concat();
    bytes.extend(is_long.then_some(len + 1).iter().chain(words).flat_map(|word| word.to_ne_bytes()));
    bytes
}

fn rewritten(stream: &[u8], piece_lens: &[usize]) -> Vec<u8> {
    let (plane, masks) = (Plane { level: 0, pixels: PixelKind::Index }, [0xff_0000, 0xff00, 0xff]);
    let (mut records, mut rewriter, mut output) = (Records::default(), Rewriter::default(), stream.to_vec());
    records.aliases.push(Alias { id: ALIAS, plane, tier: Tier::Indices, root: 1, real: REAL, masks });
    let (mut rest, mut lens) = (stream, piece_lens.iter().cycle());
    while !rest.is_empty() {
        let piece = rest.split_off(..rest.len().min(*lens.next().unwrap())).unwrap();
        rewriter.feed(piece, &mut records, &mut NoServer, |place, byte| output[place as usize] = byte);
    }
    output
}

fn cuts() -> impl Strategy<Value = Vec<usize>> {
    prop::collection::vec(1..70usize, 1..6)
}

/// Any requests that name no alias. Their small words make them refer to each other's resources.
fn ordinary() -> impl Strategy<Value = Vec<u8>> {
    let one = (any::<(u8, u8, bool)>(), prop::collection::vec(prop_oneof![0..4u32, Just(REAL)], 0..12));
    let encode = |((opcode, detail, is_long), words): (_, Vec<u32>)| request(opcode, detail, &words, is_long);
    prop::collection::vec(one.prop_map(encode), 0..30).prop_map(|requests| requests.concat())
}

proptest! {
    #[test]
    fn a_program_without_aliases_has_nothing_changed(stream in ordinary(), cuts in cuts()) {
        prop_assert_eq!(rewritten(&stream, &cuts), stream);
    }

    #[test]
    fn only_the_visual_of_a_window_changes(before in ordinary(), after in ordinary(), is_long: bool, cuts in cuts()) {
        // The same bytes inside another request are only data.
        let window = |visual| request(CREATE_WINDOW_REQUEST, 24, &[9, 1, 0, 0, 0, visual, 2, ALIAS], is_long);
        let decoy = request(PUT_IMAGE_REQUEST, 0, &bytemuck::pod_collect_to_vec(&window(ALIAS)), false);
        let stream = |visual| [&before[..], &decoy, &window(visual), &after].concat();
        prop_assert_eq!(rewritten(&stream(ALIAS), &cuts), stream(REAL));
    }

    #[test]
    fn a_query_names_the_colours_that_were_stored(
        stores in prop::collection::vec((0..6u32, any::<[u16; 3]>(), 0..8u8), 1..20),
        word_cuts in cuts(),
    ) {
        let (mut palette, mut items) = ([[0u8; 4]; 6], vec![MAP]);
        for &(index, rgb, flags) in &stores {
            let halves = [rgb[0], rgb[1], rgb[2], u16::from_ne_bytes([flags, 0])];
            items.extend([index].into_iter().chain(bytemuck::cast::<_, [u32; 2]>(halves)));
            (0..3).filter(|bit| flags >> bit & 1 == 1).for_each(|bit| palette[index as usize][bit + 1] = (rgb[bit] >> 8) as u8);
        }
        let stream = |alloc, visual, store, pixels: [u32; 6]| [
            request(CREATE_COLORMAP_REQUEST, alloc, &[MAP, 1, visual], false),
            request(store, 0, &items, false),
            request(QUERY_COLORS_REQUEST, 0, &[&[MAP][..], &pixels].concat(), false),
        ].concat();
        let cuts: Vec<_> = word_cuts.iter().map(|words| words * 4).collect();
        let actual = rewritten(&stream(1, ALIAS, STORE_COLORS_REQUEST, [0, 1, 2, 3, 4, 5]), &cuts);
        prop_assert_eq!(actual, stream(0, REAL, NO_OPERATION_REQUEST, palette.map(u32::from_be_bytes)));
    }
}
