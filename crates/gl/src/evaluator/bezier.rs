//! Bézier patches. A curve is a patch of order 1 in v.

use glam::Vec4;

pub(crate) const MAX_ORDER: usize = 32;

/// The Bernstein polynomials of one order, and their derivatives, at one place.
struct Basis {
    values: [f32; MAX_ORDER],
    slopes: [f32; MAX_ORDER],
}

impl Basis {
    /// Raises the degree one step at a time, which is stable, and exact at 0 and 1 so that patches meet.
    fn new(order: usize, t: f32) -> Self {
        let mut basis = Self { values: [0.0; MAX_ORDER], slopes: [0.0; MAX_ORDER] };
        basis.values[0] = 1.0;
        for degree in 1..order {
            let mut previous = 0.0;
            for (value, slope) in basis.values[..=degree].iter_mut().zip(&mut basis.slopes) {
                let lower = *value;
                *value = t * previous + (1.0 - t) * lower;
                *slope = degree as f32 * (previous - lower);
                previous = lower;
            }
        }
        basis
    }
}

/// A patch's value and partial derivatives at one place.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sample {
    pub value: Vec4,
    along_u: Vec4,
    along_v: Vec4,
}

impl Sample {
    /// `points` has a row of `orders[1]` points for each step in u.
    #[inline]
    pub(super) fn new(points: &[Vec4], orders: [usize; 2], [u, v]: [f32; 2]) -> Self {
        let (in_u, in_v) = (Basis::new(orders[0], u), Basis::new(orders[1], v));
        let mut sample = Self::default();
        for (i, row) in points.chunks_exact(orders[1]).enumerate() {
            let weighted =
                |weights: &[f32]| row.iter().zip(weights).map(|(point, weight)| point * weight).sum::<Vec4>();
            let value = weighted(&in_v.values);
            sample.value += value * in_u.values[i];
            sample.along_u += value * in_u.slopes[i];
            sample.along_v += weighted(&in_v.slopes) * in_u.values[i];
        }
        sample
    }

    /// The unit normal of the surface, or zero where it is degenerate.
    pub(super) fn normal(&self, is_rational: bool) -> [f32; 4] {
        let [along_u, along_v] = [self.along_u, self.along_v].map(|slope| match is_rational {
            // The quotient rule, without its denominator, which is positive.
            true => slope.truncate() * self.value.w - self.value.truncate() * slope.w,
            false => slope.truncate(),
        });
        along_u.cross(along_v).normalize_or_zero().extend(1.0).to_array()
    }
}
