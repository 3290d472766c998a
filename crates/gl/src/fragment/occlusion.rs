//! Occlusion queries (sections 4.1.7 and 6.1.12).
//!
//! As in later versions of OpenGL, and unlike 1.5, names may be generated and deleted while a query is active.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::names::Names;
use crate::prelude::*;

/// Results saturate at what the largest query type holds.
const COUNTER_BITS: i32 = 32;

/// A query object is the counter of its latest use. Query objects are not shared between contexts.
#[derive(Debug, Default)]
pub(crate) struct Queries {
    objects: Names<Arc<AtomicU64>>,
    /// Zero if there is none.
    active: u32,
}

impl Queries {
    pub(super) fn active_counter(&self) -> Option<Arc<AtomicU64>> {
        if self.active == 0 { None } else { self.objects.get(self.active).cloned() }
    }
}

fn check_target(target: GLenum) -> Result {
    ensure!(target == gl::SAMPLES_PASSED, InvalidEnum(target));
    Ok(())
}

pub(crate) fn gen_queries(ctx: &mut Context, names: &mut [u32]) -> Result {
    ctx.queries.objects.generate(names)
}

pub(crate) fn delete_queries(ctx: &mut Context, names: &[u32]) -> Result {
    for &name in names {
        if name == ctx.queries.active {
            change!(ctx.queries.active = 0, FRAGMENT);
        }
        ctx.queries.objects.remove(name);
    }
    Ok(())
}

pub(crate) fn is_query(ctx: &mut Context, name: u32) -> Result<bool> {
    Ok(ctx.queries.objects.get(name).is_some())
}

pub(crate) fn begin_query(ctx: &mut Context, target: GLenum, name: u32) -> Result {
    check_target(target)?;
    ensure!(name != 0, InvalidOperation("zero names no query"));
    ensure!(ctx.queries.active == 0, InvalidOperation("a query is already active"));
    // Queued work may still add to the last counter.
    *ctx.queries.objects.get_or_insert_with(name, Arc::default)? = Arc::default();
    change!(ctx.queries.active = name, FRAGMENT);
    Ok(())
}

pub(crate) fn end_query(ctx: &mut Context, target: GLenum) -> Result {
    check_target(target)?;
    ensure!(ctx.queries.active != 0, InvalidOperation("no query is active"));
    change!(ctx.queries.active = 0, FRAGMENT);
    Ok(())
}

pub(crate) fn get_query(ctx: &mut Context, target: GLenum, pname: GLenum) -> Result<Values> {
    check_target(target)?;
    match pname {
        gl::CURRENT_QUERY => Ok(Values::token(ctx.queries.active)),
        gl::QUERY_COUNTER_BITS => Ok(Values::int(COUNTER_BITS)),
        _ => Err(Error::InvalidEnum(pname)),
    }
}

/// A program that polls would only keep a core from the work that it waits for, so the result is always available.
pub(crate) fn get_query_object(ctx: &mut Context, name: u32, pname: GLenum) -> Result<Values> {
    ensure!(matches!(pname, gl::QUERY_RESULT | gl::QUERY_RESULT_AVAILABLE), InvalidEnum(pname));
    let counter = ctx.queries.objects.get_mut(name).ok_or(Error::InvalidOperation("no such query"))?;
    ensure!(name != ctx.queries.active, InvalidOperation("the query is active"));
    if Arc::get_mut(counter).is_none() {
        ctx.renderer.finish();
    }
    Ok(match pname {
        gl::QUERY_RESULT => Values::doubles([counter.load(Ordering::Relaxed) as f64]),
        _ => Values::boolean(true),
    })
}
