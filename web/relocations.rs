//! The build script of the page and of the worker. It has the linker keep its relocations, from
//! which `wasm-split` learns what only the annex uses.

fn main() {
    println!("cargo::rerun-if-changed=../relocations.rs");
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|target| target == "wasm32") {
        println!("cargo::rustc-link-arg-cdylib=--emit-relocs");
    }
}
