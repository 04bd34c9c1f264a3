//! Quick logarithms and powers for move ordering. Unlike the C library's, they give the same bits on
//! every machine, so a seed repeats a search anywhere.

/// `log2(x)` for a positive `x`, within 0.0002.
#[inline(always)]
pub fn log2(x: f32) -> f32 {
    let bits = x.to_bits();
    let exponent = (bits >> 23) as i32 - 127;
    let m = f32::from_bits(bits & 0x007f_ffff | 0x3f80_0000) - 1.0;
    exponent as f32 + m + m * (1.0 - m) * (0.438_07 + m * (-0.236_7 + m * 0.080_3))
}

/// `2^x`, within 0.02%, with `x` clamped to the range of `f32`.
#[inline(always)]
pub fn exp2(x: f32) -> f32 {
    let biased = x.clamp(-126.0, 126.0) + 127.0;
    let whole = biased as i32;
    let f = biased - whole as f32;
    f32::from_bits((whole as u32) << 23) * (1.0 + f - f * (1.0 - f) * (0.304_1 + f * 0.078_3))
}

/// The win rate whose odds have the `log2` given.
#[inline(always)]
pub fn sigmoid(log_odds: f32) -> f32 {
    1.0 / (1.0 + exp2(-log_odds))
}

/// A stable sort. It sorts plain keys and then moves the items, so little is compiled for each `T`.
pub fn sort_by_float<T>(items: &mut [T], key: impl Fn(&T) -> f32) {
    items.sort_by_cached_key(|item| {
        // These integers are in the order of `f32::total_cmp`.
        let bits = key(item).to_bits() as i32;
        bits ^ (bits >> 31 & i32::MAX)
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_are_as_close_as_stated() {
        for step in -20_000..20_000 {
            let x = step as f32 / 997.0;
            assert!((exp2(x) / x.exp2() - 1.0).abs() < 2e-4, "exp2({x})");
            assert!((log2(x.exp2()) - x).abs() < 2e-4, "log2(2^{x})");
        }
    }
}
