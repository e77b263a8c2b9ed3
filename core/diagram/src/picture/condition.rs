//! The condition of a transition, in lines, with each of its terms marked.

use flexplc_syntax::SyntaxKind::{Ampersand, And, Or, Xor};
use flexplc_syntax::ast::{self, Node};

use super::canvas::{Canvas, LINE, STILL, probe, shortened, text_width};
use crate::{Area, Aspect, Point, one_line};

/// A line is broken before a term that would end past this.
const WIDTH: i64 = 230;

/// A term, or the operators and brackets between two.
struct Piece {
    text: String,
    term: Option<ast::Expr>,
}

#[derive(Default)]
pub(super) struct Condition {
    lines: Vec<Vec<Piece>>,
}

fn joint(text: &str) -> Piece {
    Piece { text: text.to_owned(), term: None }
}

/// A chain leans left, and may be too long to recurse along.
fn pieces(condition: &ast::Expr) -> Vec<Piece> {
    let term = |term: ast::Expr| Piece { text: shortened(&one_line(&term)), term: Some(term) };
    let (mut done, mut pending) = (Vec::new(), vec![term(condition.clone())]);
    while let Some(piece) = pending.pop() {
        let operator = piece.term.as_ref().and_then(Node::keyword);
        match (&piece.term, operator) {
            (Some(ast::Expr::Binary(binary)), Some(operator))
                if matches!(operator.kind(), And | Ampersand | Or | Xor) =>
            {
                pending.extend(binary.right().map(term));
                pending.push(joint(&format!(" {} ", operator.text())));
                pending.extend(binary.left().map(term));
            }
            (Some(ast::Expr::Paren(paren)), _) => {
                pending.extend(
                    [joint(")")].into_iter().chain(paren.inner().map(term)).chain([joint("(")]),
                );
            }
            _ => done.push(piece),
        }
    }
    done
}

fn width(line: &[Piece]) -> i64 {
    line.iter().map(|piece| text_width(&piece.text)).sum()
}

impl Condition {
    pub fn new(condition: &ast::Expr) -> Self {
        let pieces = pieces(condition);
        let mut lines = Vec::<Vec<Piece>>::new();
        let mut pieces = pieces.into_iter().peekable();
        while let Some(first) = pieces.next() {
            // From one operator up to the next.
            let mut run = vec![first];
            run.extend(std::iter::from_fn(|| pieces.next_if(|it| !it.text.starts_with(' '))));
            match lines.last_mut() {
                Some(line) if width(line) + width(&run) <= WIDTH => line.append(&mut run),
                _ => {
                    run[0].text = run[0].text.trim_start().to_owned();
                    lines.push(run);
                }
            }
        }
        Self { lines }
    }

    /// Words in place of a condition.
    pub fn of_caption(caption: &str) -> Self {
        Self { lines: vec![vec![joint(caption)]] }
    }

    pub fn width(&self) -> i64 {
        self.lines.iter().map(|line| width(line)).max().unwrap_or(0)
    }

    pub fn height(&self) -> i64 {
        self.lines.len() as i64 * LINE
    }

    /// `start` is level with the middle of the first line.
    pub fn draw(&self, canvas: &mut Canvas, start: Point) {
        for (row, line) in (0..).zip(&self.lines) {
            let mut at = start + Point { x: 0, y: row * LINE };
            for Piece { text, term } in line {
                let width = text_width(text);
                match term {
                    Some(term) => {
                        let live = canvas.live(probe(term.range(), Aspect::Value));
                        canvas.rectangle(
                            "wanted",
                            live,
                            Area::new(at.x - 2, at.y - 7, width + 3, LINE),
                        );
                        canvas.text("term", live, at, text);
                    }
                    None => canvas.text("faint", STILL, at, text),
                }
                at.x += width;
            }
        }
    }
}
