//! The vector instructions that the layers use, for AVX2, for NEON and for any other processor.
//!
//! This calls `std::arch` itself: `wide` cannot choose AVX2 at run time, and `pulp` adds over 20 s of CPU
//! time to a cold build.

use bytemuck::Pod;

/// Evaluates `$body` with `$simd` as the token of the best instruction set that this processor has. Only the
/// code that is inlined into `$body` is compiled for that set.
#[macro_export]
macro_rules! dispatch {
    (|$simd:ident| $body:expr) => {
        if let Some($simd) = <$crate::Native as $crate::Simd>::detect() {
            $crate::Simd::enable(
                $simd,
                #[inline(always)]
                || $body,
            )
        } else {
            let $simd = $crate::Scalar;
            $body
        }
    };
}

/// Declares [`Simd`] and implements it three times, from a table with one row for each operation.
macro_rules! operations {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty { $avx2:expr, $neon:expr, $scalar:expr })*) => {
        /// A token that exists only if the processor has its instruction set. Operations work on each lane.
        pub trait Simd: Copy {
            /// A register of `f32`.
            type F32: Pod;
            /// A register of `i16`.
            type I16: Pod;
            /// As many `i16` as [`Simd::F32`] has lanes.
            type Half: Pod;
            /// As many `u8` as [`Simd::I16`] has lanes, and as many as [`Simd::F32`] has.
            type Bytes: Pod;
            type FewBytes: Pod;

            /// `None` if the processor lacks the set.
            fn detect() -> Option<Self>;

            /// Calls `work` from a function that is compiled for the set.
            #[inline(always)]
            fn enable<R>(self, work: impl FnOnce() -> R) -> R {
                work()
            }

            $(#[allow(missing_docs)] fn $name(self, $($argument: $type),*) -> $result;)*
        }

        #[cfg(target_arch = "x86_64")]
        impl Simd for Native {
            type F32 = __m256;
            type I16 = __m256i;
            type Half = __m128i;
            type Bytes = __m128i;
            type FewBytes = i64;

            #[inline]
            fn detect() -> Option<Self> {
                use std::arch::is_x86_feature_detected as has;
                (has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt") && has!("lzcnt")).then_some(Self(()))
            }

            #[inline(always)]
            fn enable<R>(self, work: impl FnOnce() -> R) -> R {
                // The bit instructions are for the code that finds a network's inputs.
                #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,lzcnt")]
                fn call<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
                // SAFETY: only `detect` makes the token, and it has checked these features.
                unsafe { call(work) }
            }

            // SAFETY: the token shows that AVX2 is there, and no operation takes a pointer.
            $(#[inline(always)] fn $name(self, $($argument: $type),*) -> $result { unsafe { $avx2 } })*
        }

        #[cfg(target_arch = "aarch64")]
        impl Simd for Native {
            type F32 = float32x4_t;
            type I16 = int16x8_t;
            type Half = int16x4_t;
            type Bytes = uint8x8_t;
            type FewBytes = u32;

            #[inline]
            fn detect() -> Option<Self> {
                cfg!(target_feature = "neon").then_some(Self(()))
            }

            // SAFETY: the token shows that NEON is there, and no operation takes a pointer.
            $(#[inline(always)] fn $name(self, $($argument: $type),*) -> $result { unsafe { $neon } })*
        }

        impl Simd for Scalar {
            type F32 = f32;
            type I16 = i16;
            type Half = i16;
            type Bytes = u8;
            type FewBytes = u8;

            fn detect() -> Option<Self> {
                Some(Self)
            }

            $(#[inline(always)] fn $name(self, $($argument: $type),*) -> $result { $scalar })*
        }
    };
}

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

/// The token of AVX2 on x86-64, and of NEON on ARM.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[derive(Clone, Copy, Debug)]
pub struct Native(());
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub use Scalar as Native;

/// The token of plain arithmetic, one lane at a time.
#[derive(Clone, Copy, Debug)]
pub struct Scalar;

operations! {
    splat(a: f32) -> Self::F32 { _mm256_set1_ps(a), vdupq_n_f32(a), a }
    add(a: Self::F32, b: Self::F32) -> Self::F32 { _mm256_add_ps(a, b), vaddq_f32(a, b), a + b }
    mul(a: Self::F32, b: Self::F32) -> Self::F32 { _mm256_mul_ps(a, b), vmulq_f32(a, b), a * b }
    // NEON's own maximum and minimum differ from the others on zeros of opposite signs.
    max(a: Self::F32, b: Self::F32) -> Self::F32 {
        _mm256_max_ps(a, b), vbslq_f32(vcgtq_f32(a, b), a, b), if a > b { a } else { b }
    }
    min(a: Self::F32, b: Self::F32) -> Self::F32 {
        _mm256_min_ps(a, b), vbslq_f32(vcltq_f32(a, b), a, b), if a < b { a } else { b }
    }
    widen(a: Self::Half) -> Self::F32 {
        _mm256_cvtepi32_ps(_mm256_cvtepi16_epi32(a)), vcvtq_f32_s32(vmovl_s16(a)), a.into()
    }
    // For values from 0 to 255. A tie goes to the even integer.
    round_to_bytes(a: Self::F32) -> Self::FewBytes {
        {
            let whole = _mm256_cvtps_epi32(a);
            let shorts = _mm_packs_epi32(_mm256_castsi256_si128(whole), _mm256_extracti128_si256::<1>(whole));
            _mm_cvtsi128_si64(_mm_packus_epi16(shorts, shorts))
        },
        {
            let shorts = vmovn_u32(vcvtnq_u32_f32(a));
            vget_lane_u32::<0>(vreinterpret_u32_u8(vmovn_u16(vcombine_u16(shorts, shorts))))
        },
        (a + 8_388_608.0).to_bits() as u8
    }
    widen_bytes(a: Self::Bytes) -> Self::I16 { _mm256_cvtepu8_epi16(a), vreinterpretq_s16_u16(vmovl_u8(a)), a.into() }
    splat_i16(a: i16) -> Self::I16 { _mm256_set1_epi16(a), vdupq_n_s16(a), a }
    add_i16(a: Self::I16, b: Self::I16) -> Self::I16 { _mm256_add_epi16(a, b), vaddq_s16(a, b), a.wrapping_add(b) }
    sub_i16(a: Self::I16, b: Self::I16) -> Self::I16 { _mm256_sub_epi16(a, b), vsubq_s16(a, b), a.wrapping_sub(b) }
    min_i16(a: Self::I16, b: Self::I16) -> Self::I16 { _mm256_min_epi16(a, b), vminq_s16(a, b), a.min(b) }
    max_i16(a: Self::I16, b: Self::I16) -> Self::I16 { _mm256_max_epi16(a, b), vmaxq_s16(a, b), a.max(b) }
    saturating_add_i16(a: Self::I16, b: Self::I16) -> Self::I16 {
        _mm256_adds_epi16(a, b), vqaddq_s16(a, b), a.saturating_add(b)
    }
}
