//! How a setter changes state.

/// `change!(ctx.depth.compare = compare, FRAGMENT)` draws the pending vertices, assigns, and marks the named parts of
/// the renderer dirty. It does none of that if the value is already there. Its command has the rule `lazy`.
macro_rules! change {
    (
        $ctx:ident $(.$field:ident)+ $([$index:expr] $(.$inner:ident)*)? = $value:expr
        $(, $($dirty:ident)|+)?
    ) => {{
        let value = $value;
        if $ctx $(.$field)+ $([$index] $(.$inner)*)? != value {
            $ctx.flush_vertices();
            $ctx $(.$field)+ $([$index] $(.$inner)*)? = value;
            $($ctx.dirty |= $($crate::validate::Dirty::$dirty)|+;)?
        }
    }};
}
pub(crate) use change;
