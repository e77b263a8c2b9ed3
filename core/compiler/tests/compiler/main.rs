//! The compiler from outside: text in, diagnostics or a program out.

#![cfg(test)]

mod diagnostics;
mod dialects;
mod documentation;
mod editor;
mod examples;
mod incremental;
mod limits;
mod properties;

use flexplc_compiler::{Compiler, Diagnostic};

/// All that `flexplc check` would report about one file.
fn check(text: &str) -> Vec<Diagnostic> {
    let mut compiler = Compiler::default();
    compiler.set_file("test.st", text);
    compiler.build().map_or_else(|diagnostics| diagnostics, |_| compiler.diagnostics())
}

fn codes(text: &str) -> Vec<&'static str> {
    check(text).iter().map(Diagnostic::code).collect()
}

/// `inside` within the program that the examples of `docs/problems.md` assume.
fn program(inside: &str) -> String {
    format!(
        "PROGRAM main\nVAR on : BOOL; n : INT; x : REAL; span : TIME; label : STRING; END_VAR\n{inside}\nEND_PROGRAM\n"
    )
}
