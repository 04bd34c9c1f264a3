//! Dot products of bytes, for the convolutions. They are exact, so every instruction set gives the same sums.

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use bytemuck::{Pod, cast};

use crate::Vector;

/// The output channels that are computed together.
pub const GROUP: usize = 16;

/// For each channel of a group, its weights for four inputs.
pub type Weights = Vector<i8, { 4 * GROUP }>;

/// So many words of four inputs make a *run*. The products of a run's first pairs add up within 16 bits, and so do those
/// of its second pairs, since inputs are under 128 and such weights of one sign add up to `RUN_WEIGHT` at most.
pub const RUN: usize = 4;
pub const RUN_WEIGHT: i16 = i16::MAX / i8::MAX as i16;

/// A token that exists only if the processor has its instruction set.
pub trait Dot: Copy {
    /// An `i32` for each channel of a group.
    type Sums: Pod;

    /// The words that it takes at a time: one, or a whole run.
    const WORDS: usize;

    /// Adds to each channel the dot product of its weights with the `inputs`. Both have `WORDS` entries.
    fn add(self, sums: Self::Sums, inputs: &[u32], weights: &[Weights]) -> Self::Sums;
}

/// Work to be compiled for each instruction set. Its method must be `#[inline(always)]`.
pub trait Kernel {
    /// It keeps the sums of `POINTS` points and `GROUPS` groups at a time, which fills the set's registers.
    fn run<const POINTS: usize, const GROUPS: usize>(self, dot: impl Dot);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instructions {
    Scalar,
    Neon,
    Ssse3,
    Avx2,
    /// AVX2 with VNNI, the instruction that does all of [`Dot::add`].
    AvxVnni,
    Avx512Vnni,
}

impl Instructions {
    /// The fastest first.
    pub const ALL: [Self; 6] =
        [Self::Avx512Vnni, Self::AvxVnni, Self::Avx2, Self::Ssse3, Self::Neon, Self::Scalar];

    pub fn best() -> Self {
        Self::ALL.into_iter().find(|set| set.is_present()).unwrap_or(Self::Scalar)
    }

    pub fn is_present(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            match self {
                Self::Avx512Vnni => return has!("avx512f") && has!("avx512vnni"),
                Self::AvxVnni => return has!("avx2") && has!("avxvnni"),
                Self::Avx2 => return has!("avx2"),
                Self::Ssse3 => return has!("ssse3"),
                _ => {}
            }
        }
        self == Self::Scalar
            || (self == Self::Neon && cfg!(all(target_arch = "aarch64", target_feature = "neon")))
    }

    /// Runs `kernel`, for outputs of an even number of `groups`.
    ///
    /// # Panics
    /// If the processor lacks the set.
    #[inline(always)]
    pub fn run(self, groups: usize, kernel: impl Kernel) {
        assert!(self.is_present() && groups.is_multiple_of(2));
        // SAFETY: each function enables only features that `is_present` has just checked.
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Vnni => unsafe { with_avx512_vnni(groups, kernel) },
            #[cfg(target_arch = "x86_64")]
            Self::AvxVnni => unsafe { with_avx_vnni(kernel) },
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => unsafe { with_avx2(kernel) },
            #[cfg(target_arch = "x86_64")]
            Self::Ssse3 => unsafe { with_ssse3(kernel) },
            #[cfg(target_arch = "aarch64")]
            Self::Neon => kernel.run::<4, 1>(Neon(())),
            _ => kernel.run::<1, 1>(Scalar),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512vnni")]
fn with_avx512_vnni(groups: usize, kernel: impl Kernel) {
    if groups.is_multiple_of(4) {
        kernel.run::<6, 4>(Avx512Vnni(()))
    } else {
        kernel.run::<9, 2>(Avx512Vnni(()))
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,avxvnni")]
fn with_avx_vnni(kernel: impl Kernel) {
    kernel.run::<5, 1>(AvxVnni(()));
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn with_avx2(kernel: impl Kernel) {
    kernel.run::<1, 2>(Avx2(()));
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "ssse3")]
fn with_ssse3(kernel: impl Kernel) {
    kernel.run::<1, 2>(Ssse3(()));
}

/// Declares a token. For each of a group's `$count` registers, its [`Dot::add`] folds `$words` words into `$start` by
/// `$step`, and gives `$end`.
macro_rules! token {
    ($name:ident on $arch:literal: [$register:ty; $count:literal], |$sums:ident, $inputs:ident, $weights:ident| $step:expr) => {
        token!($name on $arch: [$register; $count], 1, |before| before, |$sums, $inputs, $weights| $step, $sums);
    };
    ($name:ident on $arch:literal: [$register:ty; $count:literal], $words:expr, |$before:ident| $start:expr,
        |$sums:ident, $inputs:ident, $weights:ident| $step:expr, $end:expr) => {
        #[cfg(target_arch = $arch)]
        #[derive(Clone, Copy)]
        struct $name(());

        #[cfg(target_arch = $arch)]
        impl Dot for $name {
            type Sums = [$register; $count];
            const WORDS: usize = $words;

            #[inline(always)]
            fn add(self, mut sums: Self::Sums, inputs: &[u32], weights: &[Weights]) -> Self::Sums {
                for index in 0..$count {
                    let $before = sums[index];
                    // SAFETY: only `Instructions::run` makes the token, and no operation takes a pointer.
                    sums[index] = unsafe {
                        let mut $sums = $start;
                        for word in 0..Self::WORDS {
                            let ($inputs, $weights) = (inputs[word] as i32, cast::<_, Self::Sums>(weights[word].0)[index]);
                            $sums = $step;
                        }
                        $end
                    };
                }
                sums
            }
        }
    };
}

token!(Avx512Vnni on "x86_64": [__m512i; 1], |sums, inputs, weights| {
    _mm512_dpbusd_epi32(sums, _mm512_set1_epi32(inputs), weights)
});
token!(AvxVnni on "x86_64": [__m256i; 2], |sums, inputs, weights| {
    _mm256_dpbusd_avx_epi32(sums, _mm256_set1_epi32(inputs), weights)
});
// Widening to 32 bits is a multiplication too, so these do it once a run.
token!(
    Avx2 on "x86_64": [__m256i; 2], RUN, |sums| _mm256_setzero_si256(),
    |pairs, inputs, weights| _mm256_add_epi16(pairs, _mm256_maddubs_epi16(_mm256_set1_epi32(inputs), weights)),
    _mm256_add_epi32(sums, _mm256_madd_epi16(pairs, _mm256_set1_epi16(1)))
);
token!(
    Ssse3 on "x86_64": [__m128i; 4], RUN, |sums| _mm_setzero_si128(),
    |pairs, inputs, weights| _mm_add_epi16(pairs, _mm_maddubs_epi16(_mm_set1_epi32(inputs), weights)),
    _mm_add_epi32(sums, _mm_madd_epi16(pairs, _mm_set1_epi16(1)))
);
token!(Neon on "aarch64": [int32x4_t; 4], |sums, inputs, weights| {
    let (inputs, weights) = (vreinterpretq_s8_s32(vdupq_n_s32(inputs)), vreinterpretq_s8_s32(weights));
    let (low, high) = (vmull_s8(vget_low_s8(inputs), vget_low_s8(weights)), vmull_high_s8(inputs, weights));
    vpadalq_s16(sums, vpaddq_s16(low, high))
});

#[derive(Clone, Copy)]
struct Scalar;

impl Dot for Scalar {
    type Sums = [i32; GROUP];
    const WORDS: usize = 1;

    #[inline(always)]
    fn add(self, mut sums: Self::Sums, inputs: &[u32], weights: &[Weights]) -> Self::Sums {
        for (sum, weights) in sums.iter_mut().zip(weights[0].0.as_chunks::<4>().0) {
            *sum += inputs[0]
                .to_ne_bytes()
                .iter()
                .zip(weights)
                .map(|(&a, &b)| i32::from(a) * i32::from(b))
                .sum::<i32>();
        }
        sums
    }
}
