//! Sets the sizes of the module's stack and memory.

/// It admits about 750 levels of nesting.
const STACK_BYTES: u64 = 16 << 20;
/// A script that grows without end fails here, before it troubles the browser.
const MOST_MEMORY_BYTES: u64 = 2 << 30;

fn main() {
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo:rustc-link-arg=-zstack-size={STACK_BYTES}");
        println!("cargo:rustc-link-arg=--max-memory={MOST_MEMORY_BYTES}");
    }
    println!("cargo:rerun-if-changed=build.rs");
}
