pub fn knob(index: usize, default: f32) -> f32 {
    static K: std::sync::LazyLock<Vec<Option<f32>>> = std::sync::LazyLock::new(|| {
        (0..40).map(|i| std::env::var(format!("K{i}")).ok().and_then(|it| it.parse().ok())).collect()
    });
    K[index].unwrap_or(default)
}
