//! The name stack and hit records (section 5.2).
#![allow(unsafe_code)]

use super::RenderMode;
use super::output::Output;
use crate::prelude::*;

pub(crate) const MAX_NAME_STACK_DEPTH: usize = 128;

#[derive(Debug, Default)]
pub(crate) struct Selection {
    pub output: Output<u32>,
    pub names: Vec<u32>,
    /// The least and greatest depth hit since the last record.
    depths: Option<[f32; 2]>,
    records: usize,
}

impl Selection {
    pub(super) fn hit(&mut self, [least, greatest]: [f32; 2]) {
        let [old_least, old_greatest] = self.depths.unwrap_or([least, greatest]);
        self.depths = Some([old_least.min(least), old_greatest.max(greatest)]);
    }

    fn write_record(&mut self) {
        if let Some(depths) = self.depths.take() {
            self.output.extend([self.names.len() as u32]);
            self.output.extend(depths.map(|depth| (f64::from(depth) * f64::from(u32::MAX)).round() as u32));
            self.output.extend(self.names.iter().copied());
            self.records += 1;
        }
    }

    /// Leaves selection mode. Returns the number of records, or `None` if they did not all fit.
    pub(super) fn finish(&mut self) -> Option<usize> {
        self.write_record();
        self.names.clear();
        let records = std::mem::take(&mut self.records);
        self.output.rewind().map(|_| records)
    }
}

/// # Safety
/// `buffer` must have room for `size` values for as long as it is used.
pub(crate) unsafe fn select_buffer(ctx: &mut Context, size: i32, buffer: *mut u32) -> Result {
    ensure!(ctx.render_mode != RenderMode::Select, InvalidOperation("called in selection mode"));
    // SAFETY: the caller vouches for the room.
    ctx.selection.output = unsafe { Output::new(buffer, size) }?;
    Ok(())
}

/// In selection mode, writes the record of any hit and then changes the name stack, unless `check` refuses its depth.
fn change_names(
    ctx: &mut Context,
    check: impl FnOnce(usize) -> Option<Error>,
    change: impl FnOnce(&mut Vec<u32>),
) -> Result {
    if ctx.render_mode == RenderMode::Select {
        check(ctx.selection.names.len()).map_or(Ok(()), Err)?;
        ctx.flush_vertices();
        ctx.selection.write_record();
        change(&mut ctx.selection.names);
    }
    Ok(())
}

pub(crate) fn init_names(ctx: &mut Context) -> Result {
    change_names(ctx, |_| None, Vec::clear)
}

pub(crate) fn push_name(ctx: &mut Context, name: u32) -> Result {
    change_names(ctx, |depth| (depth == MAX_NAME_STACK_DEPTH).then_some(Error::StackOverflow), |names| names.push(name))
}

pub(crate) fn pop_name(ctx: &mut Context) -> Result {
    change_names(ctx, |depth| (depth == 0).then_some(Error::StackUnderflow), |names| names.truncate(names.len() - 1))
}

pub(crate) fn load_name(ctx: &mut Context, name: u32) -> Result {
    let check = |depth| (depth == 0).then_some(Error::InvalidOperation("the name stack is empty"));
    change_names(ctx, check, |names| {
        names.pop();
        names.push(name);
    })
}
