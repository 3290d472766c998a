//! The interval that colours are clamped to.

/// `[0, 1]` on ordinary configs, wider on extended-range ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColorRange {
    pub min: f32,
    pub max: f32,
}

impl ColorRange {
    pub const UNIT: Self = Self { min: 0.0, max: 1.0 };

    /// NaN becomes `min`, as it does in the vector code.
    #[inline]
    pub fn clamp(self, value: f32) -> f32 {
        value.max(self.min).min(self.max)
    }

    #[inline]
    pub fn clamp_color(self, color: [f32; 4]) -> [f32; 4] {
        color.map(|component| self.clamp(component))
    }

    pub fn clamp_range(self, other: Self) -> Self {
        Self { min: self.clamp(other.min), max: self.clamp(other.max) }
    }

    pub fn is_unit(self) -> bool {
        self == Self::UNIT
    }
}

impl Default for ColorRange {
    fn default() -> Self {
        Self::UNIT
    }
}
