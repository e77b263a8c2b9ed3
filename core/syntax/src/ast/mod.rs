//! A typed view of the tree. Every accessor copes with a part that is missing.

mod charts;
mod declarations;
mod expressions;
mod instructions;
mod networks;
mod statements;

pub use charts::*;
pub use declarations::*;
pub use expressions::*;
pub use instructions::*;
pub use networks::*;
pub use rowan::ast::AstNode;
pub use statements::*;

use rowan::{GreenNodeData, GreenTokenData, Language, NodeOrToken};

use crate::{Iec, SyntaxKind, SyntaxNode, SyntaxToken, TextRange, lexer};

/// Declares a view for each kind of node.
macro_rules! nodes {
    ($($name:ident)*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $name(pub(crate) crate::SyntaxNode);

        impl rowan::ast::AstNode for $name {
            type Language = crate::Iec;

            fn can_cast(kind: crate::SyntaxKind) -> bool {
                kind == crate::SyntaxKind::$name
            }

            fn cast(node: crate::SyntaxNode) -> Option<Self> {
                Self::can_cast(node.kind()).then_some(Self(node))
            }

            fn syntax(&self) -> &crate::SyntaxNode {
                &self.0
            }
        }
    )*};
}

/// Declares a view that is one of several others.
macro_rules! one_of {
    ($name:ident { $($variant:ident($node:ty),)* }) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($variant($node),)*
        }

        impl rowan::ast::AstNode for $name {
            type Language = crate::Iec;

            fn can_cast(kind: crate::SyntaxKind) -> bool {
                $(<$node>::can_cast(kind))||*
            }

            fn cast(node: crate::SyntaxNode) -> Option<Self> {
                $(if <$node>::can_cast(node.kind()) {
                    return <$node>::cast(node).map(Self::$variant);
                })*
                None
            }

            fn syntax(&self) -> &crate::SyntaxNode {
                match self {
                    $(Self::$variant(node) => node.syntax(),)*
                }
            }
        }
    };
}

/// Declares accessors: `one` child, the `nth(n)`, `all` children, or whether it `has` a token.
macro_rules! parts {
    ($($node:ident { $($(#[$doc:meta])* $part:ident: $how:ident $(($n:literal))? $what:ident,)* })*) => {$(
        impl $node {
            $(parts!(@ $(#[$doc])* $part $how $(($n))? $what);)*
        }
    )*};
    (@ $(#[$doc:meta])* $part:ident one $what:ident) => {
        parts!(@ $(#[$doc])* $part nth(0) $what);
    };
    (@ $(#[$doc:meta])* $part:ident nth($n:literal) $what:ident) => {
        $(#[$doc])*
        pub fn $part(&self) -> Option<$what> {
            super::child(&self.0, $n)
        }
    };
    (@ $(#[$doc:meta])* $part:ident all $what:ident) => {
        $(#[$doc])*
        pub fn $part(&self) -> impl Iterator<Item = $what> + use<> {
            self.0.children().filter_map($what::cast)
        }
    };
    (@ $(#[$doc:meta])* $part:ident has $what:ident) => {
        $(#[$doc])*
        pub fn $part(&self) -> bool {
            super::tokens(&self.0).any(|token| token.kind() == crate::SyntaxKind::$what)
        }
    };
}

use {nodes, one_of, parts};

/// What every view can tell about itself.
pub trait Node: AstNode<Language = Iec> {
    fn range(&self) -> TextRange {
        self.syntax().text_range()
    }

    /// The node as it is written.
    fn text(&self) -> String {
        let mut text = String::with_capacity(self.range().len().into());
        any_token(&self.syntax().green(), &mut |token| {
            text.push_str(token.text());
            false
        });
        text
    }

    /// The first token that is the node's own: the keyword of a statement, say.
    fn keyword(&self) -> Option<SyntaxToken> {
        tokens(self.syntax()).next()
    }

    /// Whether `{grafcet}` stands anywhere in the node.
    fn selects_grafcet(&self) -> bool {
        any_token(&self.syntax().green(), &mut |token| {
            token.kind() == Iec::kind_to_raw(SyntaxKind::Pragma) && lexer::is_grafcet(token.text())
        })
    }

    /// Whether a syntax error lies anywhere in the node.
    fn has_errors(&self) -> bool {
        contains_error(&self.syntax().green(), false)
    }

    /// Whether a syntax error lies in the node itself, and not only in statements within it.
    fn is_broken(&self) -> bool {
        contains_error(&self.syntax().green(), true)
    }
}

impl<T: AstNode<Language = Iec>> Node for T {}

// These two read the green tree, because visiting red nodes allocates each. They keep their own
// stacks, since a long chain of operators makes a deep tree.

/// Offers the tokens of a node in order, until one is accepted.
fn any_token(node: &GreenNodeData, accepts: &mut dyn FnMut(&GreenTokenData) -> bool) -> bool {
    let (mut outer, mut children) = (Vec::new(), node.children());
    loop {
        match children.next() {
            Some(NodeOrToken::Token(token)) if accepts(token) => return true,
            Some(NodeOrToken::Token(_)) => {}
            Some(NodeOrToken::Node(node)) => {
                outer.push(std::mem::replace(&mut children, node.children()));
            }
            None => match outer.pop() {
                Some(rest) => children = rest,
                None => return false,
            },
        }
    }
}

fn contains_error(node: &GreenNodeData, skip_lists: bool) -> bool {
    let (mut pending, mut next) = (Vec::new(), Some(node));
    while let Some(node) = next {
        match Iec::kind_from_raw(node.kind()) {
            SyntaxKind::Error => return true,
            SyntaxKind::StatementList if skip_lists => {}
            _ => pending.extend(node.children().filter_map(|child| child.into_node())),
        }
        next = pending.pop();
    }
    false
}

fn child<N: AstNode<Language = Iec>>(node: &SyntaxNode, n: usize) -> Option<N> {
    node.children().filter_map(N::cast).nth(n)
}

fn mnemonic(node: &SyntaxNode) -> Option<SyntaxToken> {
    tokens(node).find(|token| token.kind() == SyntaxKind::Mnemonic)
}

/// The tokens that are a node's own, without trivia.
fn tokens(node: &SyntaxNode) -> impl Iterator<Item = SyntaxToken> + use<> {
    node.children_with_tokens()
        .filter_map(|child| child.into_token())
        .filter(|token| !token.kind().is_trivia())
}
