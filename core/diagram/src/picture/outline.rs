//! Goes through a file from top to bottom: headings, comments, code, networks and charts.

use flexplc_syntax::ast::{self, AstNode, ChartElement, Node};
use flexplc_syntax::{SyntaxKind, SyntaxNode, TextRange};

use super::canvas::{Canvas, LINE, STILL, text_width, wrapped};
use super::{Family, chart, network, steps};
use crate::chart::{Graph, is_drawn};
use crate::comments::{self, Note};
use crate::scope::Scope;
use crate::{Area, Library, Point, Role};

const LEFT: i64 = 30;
/// Of code that has no drawing, this much is shown. The rest is a click away.
const MOST_LINES: usize = 14;
const MOST_COLUMNS: usize = 100;
const ELLIPSIS: &str = "…";

pub(super) fn file(canvas: &mut Canvas, file: &ast::SourceFile, library: &Library) {
    for node in file.syntax().children() {
        canvas.family = Family::Other;
        if canvas.room.markup == 0 {
            break;
        }
        let Some(pou) = ast::Pou::cast(node.clone()) else {
            code(canvas, &node);
            continue;
        };
        notes(canvas, comments::above(&node));
        let header = pou.header();
        let keyword = header.as_ref().and_then(Node::keyword).map(|it| it.kind());
        heading(canvas, &node, keyword, header.and_then(|header| header.name()));
        body(canvas, &node, &Scope::new(pou, library));
    }
    if canvas.room.markup == 0 {
        canvas.family = Family::Other;
        card(canvas, TextRange::empty(file.range().end()), &[ELLIPSIS.to_owned()]);
    }
}

/// Something in a body that takes the whole width.
enum Item {
    Network(ast::NetworkDeclaration),
    Chart(Graph),
    /// An element with a body of its own, and its name.
    Nested(SyntaxNode, Option<ast::Name>),
    Code(SyntaxNode),
}

fn items(body: &ast::Body) -> Vec<Item> {
    let mut items = Vec::new();
    for graph in Graph::all_of(body) {
        items.push((graph.steps[0].syntax().text_range().start(), Item::Chart(graph)));
    }
    for node in body.syntax().children() {
        let nested = |name| Item::Nested(node.clone(), name);
        let item = match (ast::Code::cast(node.clone()), ChartElement::cast(node.clone())) {
            (Some(ast::Code::Network(network)), _) if !network.has_errors() => {
                Item::Network(network)
            }
            (_, Some(ChartElement::Action(it))) => nested(it.name()),
            (_, Some(ChartElement::Chart(it))) => nested(it.name()),
            (_, Some(ChartElement::MacroStep(it))) => nested(it.name()),
            (_, Some(ChartElement::Transition(it))) if it.body().is_some() => nested(it.name()),
            (_, Some(element)) if is_drawn(&element) => continue,
            _ => Item::Code(node.clone()),
        };
        items.push((node.text_range().start(), item));
    }
    tiny_sort::stable::sort_by_key(&mut items, |(start, _)| *start);
    items.into_iter().map(|(_, item)| item).collect()
}

fn body(canvas: &mut Canvas, owner: &SyntaxNode, scope: &Scope) {
    let Some(body) = owner.children().find_map(ast::Body::cast) else { return };
    let mut number = 0;
    for item in items(&body) {
        match item {
            _ if canvas.room.markup == 0 => return,
            Item::Network(it) => {
                number += 1;
                canvas.family = if it.is_ladder() { Family::Ladder } else { Family::Blocks };
                notes(canvas, comments::around(it.syntax()));
                if !network::draw(canvas, &it, number, scope) {
                    code(canvas, it.syntax());
                }
            }
            Item::Chart(graph)
                if graph.steps.len() + graph.transitions.len() > canvas.room.chart =>
            {
                code(canvas, body.syntax());
            }
            Item::Chart(graph) => {
                canvas.family = Family::Chart;
                notes(canvas, comments::above(graph.steps[0].syntax()));
                chart::draw(canvas, &graph);
            }
            Item::Nested(node, name) => {
                let family = canvas.family;
                if !matches!(
                    node.kind(),
                    SyntaxKind::TransitionDeclaration | SyntaxKind::MacroStepDeclaration
                ) {
                    notes(canvas, comments::above(&node));
                }
                heading(canvas, &node, node.first_token().map(|it| it.kind()), name);
                self::body(canvas, &node, scope);
                canvas.family = family;
            }
            Item::Code(node) => code(canvas, &node),
        }
        canvas.close_section();
    }
    let closer = owner.last_token().filter(|last| last.text_range().start() >= body.range().end());
    notes(canvas, closer.map(|closer| comments::before(&closer)).unwrap_or_default());
    if ast::Pou::can_cast(owner.kind()) || body.syntax().first_child().is_none() {
        end(canvas, owner);
    }
}

fn heading(
    canvas: &mut Canvas,
    node: &SyntaxNode,
    keyword: Option<SyntaxKind>,
    name: Option<ast::Name>,
) {
    let keyword = keyword.map_or("", SyntaxKind::text);
    let name =
        name.map(|name| name.text()).or_else(|| steps::caption_of_body(node)).unwrap_or_default();
    let left = if ast::Pou::can_cast(node.kind()) { 8 } else { 18 };
    let (y, indent) = (canvas.y + 18, text_width(keyword) + 8);
    canvas.text("keyword", STILL, Point { x: left, y }, keyword);
    canvas.text("strong", STILL, Point { x: left + indent, y }, &name);
    let area = Area::new(left - 4, y - 10, indent + text_width(&name) + 8, 20);
    canvas.part(Role::Heading, node.text_range(), area, &name);
    canvas.y += 30;
}

fn notes(canvas: &mut Canvas, notes: Vec<Note>) {
    for note in notes {
        let lines = wrapped(&note.prose, (canvas.width - 2 * LEFT).max(300));
        let width = lines.iter().map(|line| text_width(line)).max().unwrap_or(20);
        let area =
            Area::new(LEFT - 4, canvas.y + 4, width + 8, lines.len().max(1) as i64 * LINE + 2);
        for (row, line) in (0..).zip(&lines) {
            canvas.text("note", STILL, Point { x: LEFT, y: area.top + 8 + row * LINE }, line);
        }
        canvas.part(Role::Comment, note.range.clone(), area, &note.one_line());
        canvas.y = area.bottom;
    }
}

fn code(canvas: &mut Canvas, node: &SyntaxNode) {
    let text = node.to_string().replace('\t', "    ");
    if text.trim_matches(|it: char| it == ';' || it.is_whitespace()).is_empty() {
        return;
    }
    if !ast::NetworkDeclaration::can_cast(node.kind()) {
        notes(canvas, comments::above(node));
    }
    // The first line has lost its indentation already.
    let margin = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let later = text.lines().skip(1).filter(|line| !line.trim().is_empty());
    let shared = later.map(margin).min().unwrap_or(0);
    let lines = text.trim().lines().map(|line| &line[margin(line).min(shared)..]);
    let mut lines = Vec::from_iter(
        lines.take(MOST_LINES + 1).map(|line| line.chars().take(MOST_COLUMNS).collect::<String>()),
    );
    lines.iter_mut().skip(MOST_LINES).for_each(|line| *line = ELLIPSIS.to_owned());
    card(canvas, node.text_range(), &lines);
}

/// Lines of code that lead to `source` in the text.
fn card(canvas: &mut Canvas, source: TextRange, lines: &[String]) {
    let width = lines.iter().map(|line| text_width(line)).max().unwrap_or(0);
    let area = Area::new(LEFT, canvas.y + 4, width + 16, lines.len() as i64 * LINE + 10);
    canvas.rectangle("card", STILL, area);
    for (row, line) in (0..).zip(lines) {
        canvas.text("code", STILL, Point { x: LEFT + 8, y: area.top + 12 + row * LINE }, line);
    }
    canvas.part(Role::Code, source, area, "");
    canvas.y = area.bottom + 6;
}

fn end(canvas: &mut Canvas, owner: &SyntaxNode) {
    let area = Area::new(LEFT, canvas.y + 8, 64, 24);
    canvas.rectangle("hint box dashed", STILL, area);
    canvas.text("hint faint middle", STILL, area.centre(), "+");
    let start = usize::from(owner.text_range().start());
    canvas.part(Role::End, start..start, area, "");
    canvas.y = area.bottom + 8;
    canvas.close_section();
}
