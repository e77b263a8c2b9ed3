//! The cases are embedded, since a browser has no files; so a new one must rebuild the test.

fn main() {
    println!("cargo::rerun-if-changed=cases");
}
