//! Making, deleting and querying lists.

use super::compile::{Compiler, Mode};
use super::replay::MAX_NESTING;
use crate::api::thread::choose_table;
use crate::prelude::*;

pub(crate) fn new_list(ctx: &mut Context, name: u32, mode: GLenum) -> Result {
    ensure!(name != 0, InvalidValue("zero is not a list's name"));
    let mode = Mode::parse(mode)?;
    ensure!(!ctx.is_compiling(), InvalidOperation("a list is already being compiled"));
    ctx.lists.compiler = Some(Compiler::new(name, mode));
    choose_table(ctx);
    Ok(())
}

pub(crate) fn end_list(ctx: &mut Context) -> Result {
    let compiler = ctx.lists.compiler.take().ok_or(Error::InvalidOperation("no list is being compiled"))?;
    choose_table(ctx);
    ctx.shared.lists.define(compiler.name, compiler.finish()?)?;
    ctx.lists.cache.refresh(&ctx.shared.lists);
    Ok(())
}

pub(crate) fn gen_lists(ctx: &mut Context, count: i32) -> Result<u32> {
    ensure!(count >= 0, InvalidValue("negative range"));
    Ok(if count == 0 { 0 } else { ctx.shared.lists.generate(count as u32).unwrap_or(0) })
}

pub(crate) fn delete_lists(ctx: &mut Context, first: u32, count: i32) -> Result {
    ensure!(count >= 0, InvalidValue("negative range"));
    if count > 0 {
        ctx.shared.lists.delete(first, count as u32);
        ctx.lists.cache.refresh(&ctx.shared.lists);
    }
    Ok(())
}

pub(crate) fn is_list(ctx: &mut Context, name: u32) -> Result<bool> {
    Ok(ctx.shared.lists.contains(name))
}

pub(crate) fn list_base(ctx: &mut Context, base: u32) -> Result {
    ctx.list_base = base;
    Ok(())
}

pub(crate) fn get(ctx: &Context, pname: GLenum) -> Option<Values> {
    let compiler = ctx.lists.compiler.as_ref();
    Some(Values::token(match pname {
        gl::LIST_BASE => ctx.list_base,
        gl::LIST_INDEX => compiler.map_or(0, |compiler| compiler.name),
        gl::LIST_MODE => compiler.map_or(0, |compiler| compiler.mode.token()),
        gl::MAX_LIST_NESTING => MAX_NESTING,
        _ => return None,
    }))
}
