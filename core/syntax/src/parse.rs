//! A text with its tree and its errors.

use std::sync::Arc;

use crate::{
    Dialect, GreenNode, SyntaxError, SyntaxNode, Token, ast, grammar, isagraf, lexer,
    parser::Parser, reparse::Seam, s7,
};

/// A parsed file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parse {
    pub(crate) text: Arc<str>,
    pub(crate) stretch: Stretch,
}

/// What the parser makes of a text, or of a part of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stretch {
    pub green: GreenNode,
    /// In the order of their starts.
    pub errors: Vec<SyntaxError>,
    pub seams: Vec<Seam>,
    /// The start of the comment from which on comments do not nest.
    pub flat_from: Option<usize>,
}

impl Parse {
    pub fn syntax(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.stretch.green.clone())
    }

    pub fn tree(&self) -> ast::SourceFile {
        ast::SourceFile(self.syntax())
    }

    pub fn errors(&self) -> &[SyntaxError] {
        &self.stretch.errors
    }
}

impl Stretch {
    /// Parses `tokens`, the first so many of `text`, as a file in the IEC languages.
    pub fn of(text: &str, tokens: &mut dyn Iterator<Item = Token>) -> Self {
        let mut parser = Parser::new(text, tokens);
        grammar::source_file(&mut parser);
        parser.finish()
    }
}

/// Parses a source file of less than 4 GiB. In an older [`Dialect`] it has no items, and one body.
pub fn parse(text: &str) -> Parse {
    let stretch = match Dialect::of(text) {
        Dialect::Iec => Stretch::of(text, &mut lexer::tokens(text)),
        Dialect::Isagraf => {
            let mut parser = Parser::new(text, &mut isagraf::tokens(text).into_iter());
            grammar::generated_file(&mut parser);
            parser.finish()
        }
        Dialect::S7 => {
            let green = s7::Listing::read(text).tree(text);
            Stretch { green, errors: Vec::new(), seams: Vec::new(), flat_from: None }
        }
    };
    Parse { text: text.into(), stretch }
}
