//! The errors of GLX, and the requests that they are reported against.

/// An error that goes to the program's X error handler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorCode {
    /// An error of the core protocol.
    Core(u8),
    /// An offset from the extension's first error.
    Glx(u8),
}

impl ErrorCode {
    pub const BAD_VALUE: Self = Self::Core(2);
    pub const BAD_WINDOW: Self = Self::Core(3);
    pub const BAD_PIXMAP: Self = Self::Core(4);
    pub const BAD_FONT: Self = Self::Core(7);
    pub const BAD_MATCH: Self = Self::Core(8);
    pub const BAD_ACCESS: Self = Self::Core(10);
    pub const BAD_ALLOC: Self = Self::Core(11);
    pub const GLX_BAD_CONTEXT: Self = Self::Glx(0);
    pub const GLX_BAD_CONTEXT_STATE: Self = Self::Glx(1);
    pub const GLX_BAD_DRAWABLE: Self = Self::Glx(2);
    pub const GLX_BAD_PIXMAP: Self = Self::Glx(3);
    pub const GLX_BAD_FB_CONFIG: Self = Self::Glx(9);
    pub const GLX_BAD_PBUFFER: Self = Self::Glx(10);
    pub const GLX_BAD_CURRENT_DRAWABLE: Self = Self::Glx(11);
    pub const GLX_BAD_WINDOW: Self = Self::Glx(12);

    /// The names of the extension's errors, by offset.
    pub const GLX_NAMES: &[&str] = &[
        "GLXBadContext",
        "GLXBadContextState",
        "GLXBadDrawable",
        "GLXBadPixmap",
        "GLXBadContextTag",
        "GLXBadCurrentWindow",
        "GLXBadRenderRequest",
        "GLXBadLargeRequest",
        "GLXUnsupportedPrivateRequest",
        "GLXBadFBConfig",
        "GLXBadPbuffer",
        "GLXBadCurrentDrawable",
        "GLXBadWindow",
        "GLXBadProfileARB",
    ];

    /// The code on the wire, given the extension's first error.
    pub fn number(self, first_error: u8) -> u8 {
        match self {
            Self::Core(code) => code,
            Self::Glx(offset) => first_error.wrapping_add(offset),
        }
    }
}

impl std::fmt::Display for ErrorCode {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(match *self {
            Self::BAD_VALUE => "BadValue",
            Self::BAD_WINDOW => "BadWindow",
            Self::BAD_PIXMAP => "BadPixmap",
            Self::BAD_FONT => "BadFont",
            Self::BAD_MATCH => "BadMatch",
            Self::BAD_ACCESS => "BadAccess",
            Self::BAD_ALLOC => "BadAlloc",
            Self::Core(_) => "an X error",
            Self::Glx(offset) => Self::GLX_NAMES.get(usize::from(offset)).unwrap_or(&"a GLX error"),
        })
    }
}

/// An error that a function returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QueryError {
    BadScreen = 1,
    BadAttribute = 2,
    NoExtension = 3,
    BadVisual = 4,
    BadContext = 5,
    BadValue = 6,
}

/// The minor opcodes of GLX requests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    CreateContext = 3,
    DestroyContext = 4,
    MakeCurrent = 5,
    IsDirect = 6,
    WaitGl = 8,
    WaitX = 9,
    CopyContext = 10,
    SwapBuffers = 11,
    UseXFont = 12,
    CreateGlxPixmap = 13,
    GetVisualConfigs = 14,
    DestroyGlxPixmap = 15,
    VendorPrivate = 16,
    CreatePixmap = 22,
    DestroyPixmap = 23,
    CreateNewContext = 24,
    QueryContext = 25,
    MakeContextCurrent = 26,
    CreatePbuffer = 27,
    DestroyPbuffer = 28,
    GetDrawableAttributes = 29,
    ChangeDrawableAttributes = 30,
    CreateWindow = 31,
    DestroyWindow = 32,
    CreateContextAttribs = 34,
}
