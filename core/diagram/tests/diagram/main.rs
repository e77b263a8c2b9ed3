//! The graphical editors without a screen.

#![cfg(test)]

mod charts;
mod networks;
mod pictures;
mod properties;

use flexplc_compiler::{Compiler, Language, Severity};
use flexplc_diagram::{
    Command, Library, Picture, Piece, Refusal, Selection, Side, Target, copy, edit,
};
use flexplc_syntax::parse;

const WIDTH: i64 = 520;

fn compiled(text: &str) -> Compiler {
    let mut compiler = Compiler::default();
    compiler.set_file("main.st", text);
    compiler
}

fn library(text: &str) -> Library {
    flexplc_formats::diagram::library(&compiled(text))
}

fn picture(text: &str) -> Picture {
    Picture::new(&parse(text).tree(), &library(text), WIDTH)
}

/// A text with a cursor in its drawing.
struct Editor {
    text: String,
    selection: Selection,
}

impl Editor {
    /// A program with this body, and the cursor at its end.
    fn new(body: &str) -> Self {
        let lines: String = body.lines().map(|line| format!("  {line}\n")).collect();
        let text = format!("PROGRAM main\n{lines}END_PROGRAM\n");
        let selection = picture(&text).parts.pop().unwrap().target.into();
        Self { text, selection }
    }

    /// The first part with this role and this text or pin, such as `contact start` or `input PT`.
    fn find(&self, wanted: &str) -> Target {
        let (role, name) = wanted.split_once(' ').unwrap_or((wanted, ""));
        let mut parts = picture(&self.text).parts.into_iter();
        let part = parts.find(|it| {
            it.target.role.name() == role
                && (name.is_empty() || it.text == name || it.target.role.pin() == Some(name))
        });
        part.unwrap_or_else(|| panic!("no {wanted} in\n{}", self.text)).target
    }

    fn on(&mut self, wanted: &str) -> &mut Self {
        self.selection = self.find(wanted).into();
        self
    }

    fn up_to(&mut self, wanted: &str) -> &mut Self {
        self.selection.head = self.find(wanted);
        self
    }

    fn attempt(&mut self, command: Command) -> Result<(), Refusal> {
        let outcome = edit(&self.text, &library(&self.text), &self.selection, &[command])?;
        self.text = outcome.edit.apply(&self.text);
        self.selection = picture(&self.text).nearest(&outcome.focus).unwrap().target.clone().into();
        Ok(())
    }

    fn run(&mut self, command: Command) -> &mut Self {
        self.attempt(command.clone())
            .unwrap_or_else(|it| panic!("{command:?}: {it:?} in\n{}", self.text));
        self
    }

    fn add(&mut self, piece: Piece) -> &mut Self {
        self.run(Command::Insert(piece, Side::After))
    }

    fn write(&mut self, text: &str) -> &mut Self {
        self.run(Command::Write(text.to_owned()))
    }

    fn connect(&mut self, other: &str) -> &mut Self {
        self.run(Command::Connect(self.find(other)))
    }

    fn copy(&self) -> String {
        copy(&self.text, &library(&self.text), &self.selection).unwrap()
    }

    /// What is inside the program.
    fn body(&self) -> String {
        let lines = self.text.lines().filter(|line| !line.contains("PROGRAM"));
        Vec::from_iter(lines.map(|line| line.strip_prefix("  ").unwrap_or(line))).join("\n")
    }

    fn errors(&self) -> Vec<String> {
        let all = compiled(&self.text).diagnostics();
        all.iter()
            .filter(|it| it.severity() == Severity::Error)
            .map(|it| it.message(Language::English))
            .collect()
    }
}
