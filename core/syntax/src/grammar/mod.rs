//! The grammar. Each function parses the construct in the sample above it.

mod blocks;
mod charts;
mod configurations;
mod expressions;
pub(crate) mod instructions;
mod networks;
mod statements;
mod types;
mod variables;

use crate::{Expected, SyntaxErrorKind, SyntaxKind, SyntaxKind::*, parser::Parser};

const ITEMS: &[SyntaxKind] = &[Program, Function, FunctionBlock, Type, Configuration];
const POU_ENDS: &[SyntaxKind] = &[EndProgram, EndFunction, EndFunctionBlock];
const OTHER_ITEM_ENDS: &[SyntaxKind] = &[EndType, EndVar, EndConfiguration, Semicolon];

pub(crate) fn source_file(p: &mut Parser<'_>) {
    while !p.at(EndOfFile) {
        if [POU_ENDS, OTHER_ITEM_ENDS].iter().any(|ends| ends.contains(&p.previous())) {
            p.seam();
        }
        p.recovered();
        p.mend_keyword(&[Program, Function, FunctionBlock, Type, Configuration, VarGlobal]);
        match p.current() {
            Program => pou(p, EndProgram),
            Function => pou(p, EndFunction),
            FunctionBlock => pou(p, EndFunctionBlock),
            Type => types::type_block(p),
            Configuration => configurations::configuration(p),
            VarGlobal => variables::var_block(p),
            Semicolon => p.bump(),
            _ if skip_unsupported(p) => {}
            _ => {
                p.error(SyntaxErrorKind::OutsidePou);
                p.skip_until(|p| p.at_any(ITEMS) || p.at(VarGlobal));
            }
        }
    }
}

/// What ISaGRAF generates: statements, with nothing around them.
pub(crate) fn generated_file(p: &mut Parser<'_>) {
    p.node_from(p.checkpoint_before_trivia(), Body, |p| {
        statements::list(p);
        while !p.at(EndOfFile) {
            p.recovered();
            p.error(SyntaxErrorKind::Expected(Expected::Statement));
            p.node(Error, Parser::bump);
            statements::list(p);
        }
    });
}

/// ```text
/// FUNCTION twice : INT
///   VAR_INPUT n : INT; END_VAR
///   twice := 2 * n;
/// END_FUNCTION
/// ```
fn pou(p: &mut Parser<'_>, closer: SyntaxKind) {
    let start = p.checkpoint_for_pou();
    p.node_from(start, Pou, |p| {
        blocks::enclosed(p, closer, |p| {
            p.node_from(start, Header, |p| header(p, closer == EndFunction));
            p.node_from(p.checkpoint_before_trivia(), Body, body);
        });
    });
}

fn header(p: &mut Parser<'_>, is_function: bool) {
    p.bump();
    name(p);
    if p.at(OpenParen) && !p.at_line_start() {
        p.error(SyntaxErrorKind::Expected(Expected::Token(VarInput)));
    } else if p.at(Identifier)
        && ["EXTENDS", "IMPLEMENTS"].iter().any(|word| word.eq_ignore_ascii_case(p.nth_text(0)))
    {
        p.error(SyntaxErrorKind::Unsupported);
    } else if is_function && p.eat(Colon) {
        types::type_reference(p);
    }
    p.eat(Semicolon);
    if p.is_recovering() {
        p.skip_until(|p| p.at_line_start() || p.at_any(variables::SECTIONS));
    }
    while variables::at_section(p) {
        p.recovered();
        variables::var_block(p);
    }
}

/// Code in any language, and the elements of a chart.
fn body(p: &mut Parser<'_>) {
    loop {
        p.recovered();
        if charts::at_element(p) {
            charts::element(p);
        } else if blocks::at_end(p) && !networks::at_network(p) {
            return;
        } else {
            code(p);
        }
    }
}

/// Statements, instructions or one network: the first words tell which.
fn code(p: &mut Parser<'_>) {
    if networks::at_network(p) {
        networks::network(p);
    } else if instructions::at_list(p) {
        instructions::list(p);
    } else {
        statements::list(p);
    }
}

/// Refuses by name a declaration of the object-oriented extensions, if one starts here.
fn skip_unsupported(p: &mut Parser<'_>) -> bool {
    let word = p.nth_text(0).to_ascii_uppercase();
    let is_unsupported = p.nth(1) == Identifier
        && matches!(word.as_str(), "METHOD" | "PROPERTY" | "INTERFACE" | "CLASS" | "NAMESPACE");
    if is_unsupported {
        p.error(SyntaxErrorKind::Unsupported);
        p.skip_until(|p| {
            p.nth_text(0).eq_ignore_ascii_case(&format!("END_{word}"))
                || (word != "NAMESPACE" && p.at_any(POU_ENDS))
        });
        if p.at(Identifier) {
            p.node(Error, Parser::bump);
        }
    }
    is_unsupported
}

/// A name that is being declared, or that is not an expression.
fn name(p: &mut Parser<'_>) -> bool {
    let is_keyword = p.current().is_reserved() && matches!(p.nth(1), Colon | Comma);
    if is_keyword {
        p.error(SyntaxErrorKind::ReservedWord);
    } else if !p.at(Identifier) {
        p.expected(Expected::Name);
        return false;
    }
    p.node(Name, |p| p.bump_as(Identifier));
    true
}

/// `item, item, item`
fn separated(p: &mut Parser<'_>, mut item: impl FnMut(&mut Parser<'_>)) {
    item(p);
    while p.eat(Comma) {
        item(p);
    }
}

/// The `;` that ends a statement or a declaration. Whatever stands before it is skipped.
fn semicolon(p: &mut Parser<'_>) {
    if !p.is_recovering() && !p.at(Semicolon) && !p.at(Stray) {
        let last = p.position().saturating_sub(1);
        let starts_another = (p.at(Identifier)
            && matches!(p.nth(1), Assign | Colon | Comma | OpenParen))
            || p.at_any(&[Wire, OpenBracket]);
        if starts_another
            || blocks::at_boundary(p)
            || (p.at_line_start() && p.at_any(&[Identifier, Address]))
        {
            return p
                .report(p.range(last, last), SyntaxErrorKind::Missing(Expected::Token(Semicolon)));
        }
        let has_fraction =
            p.at(Comma) && matches!(p.nth(1), WholeNumber | SuffixedNumber) && p.nth(2) != Comma;
        if matches!(p.previous(), WholeNumber | TimeLiteral) && has_fraction {
            p.error_at(p.range(last, last + 2), SyntaxErrorKind::DecimalComma);
        }
    }
    if !p.at(Semicolon) {
        p.expected(Expected::Token(Semicolon));
        p.skip_until(|p| p.at(Semicolon) || blocks::at_boundary(p));
    }
    p.eat(Semicolon);
}

/// `:=`, or the `=` that is so often written for it.
fn assign(p: &mut Parser<'_>) -> bool {
    if p.at(Equal) && p.nth_text(0) == "=" {
        p.report_here(SyntaxErrorKind::EqualsForAssign);
        p.bump_as(Assign);
        return true;
    }
    if p.at(Colon) && p.nth(1) == Equal {
        p.join_next();
        p.report_here(SyntaxErrorKind::ForeignOperator(Assign));
        p.bump_as(Assign);
        return true;
    }
    p.eat(Assign)
}
