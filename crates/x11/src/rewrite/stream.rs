//! Finding the requests in the bytes that Xlib sends, which come in pieces cut anywhere.

use std::ops::Range;

/// What reads and edits requests. It never sees the extra length word of BIG-REQUESTS.
pub(super) trait Editor {
    /// How many of a request's first bytes to hand to `edit`.
    fn interest(&self, opcode: u8) -> usize;

    /// Called once with `is_complete`, and before that at the end of each piece, since what has come so far may be
    /// sent before the rest is seen.
    fn edit(&mut self, request: &mut [u8], is_complete: bool);

    /// Called instead for a request that has nothing after its header.
    fn note(&mut self, opcode: u8);
}

#[derive(Default)]
pub(super) struct Stream {
    /// The bytes so far.
    position: u64,
    /// Where the current request began.
    start: u64,
    /// Its first bytes, as the program wrote them.
    held: Vec<u8>,
}

/// Where a long request has its length.
const LONG_LENGTH: Range<usize> = 4..8;

impl Stream {
    pub fn position(&self) -> u64 {
        self.position
    }

    fn is_long(&self) -> bool {
        self.held.get(2..4) == Some(&[0, 0])
    }

    fn header_len(&self) -> usize {
        if self.is_long() { LONG_LENGTH.end } else { LONG_LENGTH.start }
    }

    fn request_len(&self) -> Option<u64> {
        let words = match *self.held.get(..self.header_len())? {
            [_, _, low, high] => u16::from_ne_bytes([low, high]).into(),
            [.., a, b, c, d] => u32::from_ne_bytes([a, b, c, d]).max(2),
            _ => return None,
        };
        Some(u64::from(words) * 4)
    }

    /// `patch` gets the position and new value of each byte that the editor changes.
    pub fn feed(&mut self, mut piece: &[u8], editor: &mut impl Editor, patch: &mut impl FnMut(u64, u8)) {
        while !piece.is_empty() {
            let Some(len) = self.request_len() else {
                self.advance(&mut piece, (self.header_len() - self.held.len()) as u64, usize::MAX);
                if self.request_len() == Some(self.held.len() as u64) {
                    editor.note(self.held[0]);
                }
                self.end_if_complete();
                continue;
            };
            let (interest, was_held) = (editor.interest(self.held[0]), self.held.len());
            let wanted = len.min(interest.saturating_add(self.header_len() - LONG_LENGTH.start) as u64) as usize;
            self.advance(&mut piece, self.start + len - self.position, wanted.saturating_sub(was_held));
            if self.held.len() > was_held {
                self.edit(editor, self.held.len() == wanted, patch);
            }
            self.end_if_complete();
        }
    }

    /// Takes up to `count` bytes, and holds the first `kept` of them.
    fn advance(&mut self, piece: &mut &[u8], count: u64, kept: usize) {
        let (taken, rest) = piece.split_at(count.min(piece.len() as u64) as usize);
        self.held.extend_from_slice(&taken[..kept.min(taken.len())]);
        self.position += taken.len() as u64;
        *piece = rest;
    }

    fn end_if_complete(&mut self) {
        if self.request_len() == Some(self.position - self.start) {
            self.start = self.position;
            self.held.clear();
        }
    }

    fn edit(&self, editor: &mut impl Editor, is_complete: bool, patch: &mut impl FnMut(u64, u8)) {
        let places = (0..LONG_LENGTH.start).chain(self.header_len()..self.held.len());
        let mut request: Vec<u8> = places.clone().map(|place| self.held[place]).collect();
        editor.edit(&mut request, is_complete);
        for (place, byte) in places.zip(request).filter(|&(place, byte)| self.held[place] != byte) {
            patch(self.start + place as u64, byte);
        }
    }
}
