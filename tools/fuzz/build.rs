//! Switches on the engine's entry points for fuzzing.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(fuzzing)\ncargo::rustc-cfg=fuzzing");
}
