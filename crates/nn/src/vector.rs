//! The activations of a layer, and the rows of an embedding.

use bytemuck::Pod;

use crate::Simd;

/// It starts on a cache line, since a load that straddles two costs double. It must fill whole registers: 32
/// bytes or a multiple.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(64))]
pub struct Vector<T, const N: usize>(pub [T; N]);

pub type Floats<const N: usize> = Vector<f32, N>;
/// Quantised values.
pub type Shorts<const N: usize> = Vector<i16, N>;

/// Sets each register `$a` of `$vector` to `$result`, with `$b` as the same register of `$other`. A closure
/// in its place might not be inlined, and would then be compiled without the instruction set.
macro_rules! update {
    ($a:ident in $vector:expr $(, $b:ident in $other:expr)? => $result:expr) => {
        let mut index = 0;
        while let (Some(mut $a), $(Some($b))?) = ($vector.register(index), $($other.register(index))?) {
            $a = $result;
            $vector.set_register(index, $a);
            index += 1;
        }
    };
}

impl<T: Pod, const N: usize> Vector<T, N> {
    /// The values at `index`, counting in whole registers; `None` past the end.
    #[inline(always)]
    fn register<R: Pod>(&self, index: usize) -> Option<R> {
        const { assert!(size_of::<[T; N]>().is_multiple_of(size_of::<R>())) };
        let bytes: &[u8] = bytemuck::cast_slice(&self.0);
        Some(bytemuck::pod_read_unaligned(bytes.get(index * size_of::<R>()..(index + 1) * size_of::<R>())?))
    }

    #[inline(always)]
    fn set_register<R: Pod>(&mut self, index: usize, register: R) {
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut self.0);
        bytes[index * size_of::<R>()..][..size_of::<R>()].copy_from_slice(bytemuck::bytes_of(&register));
    }
}

impl<const N: usize> Floats<N> {
    pub const ZERO: Self = Self([0.0; N]);

    /// The sum of the rows at `indices`, in that order.
    #[inline(always)]
    pub fn sum_of(simd: impl Simd, rows: &[Self], indices: &[u16]) -> Self {
        let mut sum = Self::ZERO;
        for &index in indices {
            sum.add(simd, &rows[usize::from(index)]);
        }
        sum
    }

    #[inline(always)]
    pub fn add(&mut self, simd: impl Simd, other: &Self) {
        update!(a in self, b in other => simd.add(a, b));
    }

    /// Adds `other` times `factor`.
    #[inline(always)]
    pub fn add_scaled(&mut self, simd: impl Simd, other: &Self, factor: f32) {
        update!(a in self, b in other => simd.add(a, simd.mul(b, simd.splat(factor))));
    }

    #[inline(always)]
    pub fn scaled(mut self, simd: impl Simd, factor: f32) -> Self {
        update!(a in self => simd.mul(a, simd.splat(factor)));
        self
    }

    #[inline(always)]
    pub fn relu(mut self, simd: impl Simd) -> Self {
        update!(a in self => simd.max(a, simd.splat(0.0)));
        self
    }

    /// Clamps each value between zero and `ceiling`.
    #[inline(always)]
    pub fn clipped_relu(mut self, simd: impl Simd, ceiling: f32) -> Self {
        update!(a in self => simd.min(simd.max(a, simd.splat(0.0)), simd.splat(ceiling)));
        self
    }

    #[inline(always)]
    pub fn keep_greater(&mut self, simd: impl Simd, other: &Self) {
        update!(a in self, b in other => simd.max(a, b));
    }

    /// Rounds values that lie between 0 and 255.
    #[inline(always)]
    pub(crate) fn round_into<S: Simd>(&self, simd: S, bytes: &mut [u8; N]) {
        for (index, bytes) in bytes.chunks_exact_mut(size_of::<S::FewBytes>()).enumerate() {
            let Some(values) = self.register(index) else { return };
            bytes.copy_from_slice(bytemuck::bytes_of(&simd.round_to_bytes(values)));
        }
    }

    /// Negative values are multiplied by `slope`, which is less than one.
    #[inline(always)]
    pub fn leaky_relu(mut self, simd: impl Simd, slope: f32) -> Self {
        update!(a in self => simd.max(a, simd.mul(a, simd.splat(slope))));
        self
    }
}

impl<const N: usize> Shorts<N> {
    pub const ZERO: Self = Self([0; N]);

    #[inline(always)]
    pub(crate) fn of_bytes<S: Simd>(simd: S, bytes: &[u8; N]) -> Self {
        let mut shorts = Self::ZERO;
        for (index, bytes) in bytes.chunks_exact(size_of::<S::Bytes>()).enumerate() {
            shorts.set_register(index, simd.widen_bytes(bytemuck::pod_read_unaligned(bytes)));
        }
        shorts
    }

    #[inline(always)]
    pub(crate) fn keep_greater(&mut self, simd: impl Simd, other: &Self) {
        update!(a in self, b in other => simd.max_i16(a, b));
    }

    /// Adds `other`, wrapping on overflow, so that [`Self::subtract`] undoes it.
    #[inline(always)]
    pub fn add(&mut self, simd: impl Simd, other: &Self) {
        update!(a in self, b in other => simd.add_i16(a, b));
    }

    /// Subtracts `other`, wrapping on overflow.
    #[inline(always)]
    pub fn subtract(&mut self, simd: impl Simd, other: &Self) {
        update!(a in self, b in other => simd.sub_i16(a, b));
    }

    /// Adds `other`, stopping at the limits of `i16`.
    #[inline(always)]
    pub fn saturating_add(&mut self, simd: impl Simd, other: &Self) {
        update!(a in self, b in other => simd.saturating_add_i16(a, b));
    }

    /// Clamps each value between zero and `ceiling`.
    #[inline(always)]
    pub fn clipped_relu(mut self, simd: impl Simd, ceiling: i16) -> Self {
        update!(a in self => simd.min_i16(simd.max_i16(a, simd.splat_i16(0)), simd.splat_i16(ceiling)));
        self
    }

    /// Converts to floating point and divides by `scale`.
    #[inline(always)]
    pub fn dequantise(&self, simd: impl Simd, scale: f32) -> Floats<N> {
        let mut floats = Floats::ZERO;
        update!(_zero in floats, b in self => simd.widen(b));
        floats.scaled(simd, 1.0 / scale)
    }
}
