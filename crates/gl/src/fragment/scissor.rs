//! The scissor test (section 4.1.2).

use afterglow_render::Rect;

use crate::prelude::*;

pub(crate) fn scissor(ctx: &mut Context, x: i32, y: i32, width: i32, height: i32) -> Result {
    ensure!(width >= 0 && height >= 0, InvalidValue("negative size"));
    change!(ctx.scissor = Rect { x, y, width, height }, FRAGMENT);
    Ok(())
}
