//! The X request rewriter: whatever it is fed, the server must find the same requests in the same places.

use afterglow_x11::rewrite::{Alias, Errands, Records, Rewriter};
use afterglow_x11::{PixelKind, Plane, Tier};

/// The requests that it reads, and two that it does not.
const OPCODES: &[u8] = &[1, 2, 7, 16, 20, 36, 37, 61, 62, 73, 78, 78, 79, 80, 84, 85, 86, 87, 88, 89, 90, 91, 127, 200];

/// Succeeds and fails by turns.
struct Fickle(bool);

impl Fickle {
    fn answer<T>(&mut self, value: T) -> Option<T> {
        self.0 = !self.0;
        self.0.then_some(value)
    }
}

impl Errands for Fickle {
    fn look_up(&mut self, _: u32, name: &[u8]) -> Option<u32> {
        self.answer(name.len() as u32)
    }

    fn colormap_offering(&mut self, _: u32, cells: &[u8]) -> Option<u32> {
        assert!(cells.is_sorted_by(|a, b| a < b), "a cell is offered twice");
        self.answer(77)
    }

    fn window_listing(&mut self, _: u32, atoms: &[u8]) -> Option<u32> {
        assert!(!atoms.contains(&0), "there is no atom 0");
        self.answer(78)
    }

    fn overlay_property(&mut self, _: u32, _: &[Alias]) -> Option<[u32; 2]> {
        self.answer([2, 79])
    }
}

/// Well-framed requests whose words are mostly small, so that they name each other's resources and our aliases.
fn requests_from(mut input: &[u8]) -> Vec<u8> {
    let mut stream = Vec::new();
    while let Some(&[opcode, detail, shape]) = input.split_off(..3) {
        let body = input.split_off(..input.len().min(usize::from(shape % 12))).unwrap_or_default();
        let word = |&byte: &u8| if byte < 224 { u32::from(byte % 4) } else { u32::from(byte % 32) * 0x0821_0001 };
        let (len, is_long) = (body.len() as u32 + 1, shape > 240);
        stream.extend([OPCODES[usize::from(opcode) % OPCODES.len()], detail % 8]);
        stream.extend((if is_long { 0 } else { len as u16 }).to_ne_bytes());
        stream.extend(is_long.then_some(len + 1).into_iter().chain(body.iter().map(word)).flat_map(u32::to_ne_bytes));
    }
    stream
}

fn boundaries(stream: &[u8]) -> Vec<usize> {
    let next = |&start: &usize| match *stream.get(start..)? {
        [_, _, 0, 0, a, b, c, d, ..] => Some(start + 4 * u32::from_ne_bytes([a, b, c, d]).max(2) as usize),
        [_, _, 0, 0, ..] => None,
        [_, _, a, b, ..] => Some(start + 4 * usize::from(u16::from_ne_bytes([a, b]))),
        _ => None,
    };
    std::iter::successors(Some(0), next).collect()
}

pub fn run(input: &[u8]) {
    let [mode, piece_len, input @ ..] = input else { return };
    let stream = if mode % 8 == 0 { input.to_vec() } else { requests_from(input) };
    let (mut records, mut rewriter, mut errands) = (Records::default(), Rewriter::default(), Fickle(false));
    let planes = [(0, PixelKind::Index), (1, PixelKind::Index), (2, PixelKind::Blended)];
    for (id, (level, pixels)) in (1..).zip(planes) {
        records.aliases.push(Alias {
            id,
            plane: Plane { level, pixels },
            tier: Tier::Colors,
            root: 1,
            real: 0x21,
            masks: [0xf800, 0x7e0, 0x1f],
        });
    }
    let mut output = stream.clone();
    for piece in stream.chunks(usize::from(*piece_len) + 1) {
        let end = rewriter.position() as usize + piece.len();
        rewriter.feed(piece, &mut records, &mut errands, |place, byte| output[..end][place as usize] = byte);
    }
    // A last request that is cut short never reaches the server.
    let whole = |stream| boundaries(stream).into_iter().filter(|&end| end <= output.len()).collect::<Vec<_>>();
    assert_eq!(whole(&output), whole(&stream));
}
