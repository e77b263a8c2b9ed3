//! POUs, and the bodies of POUs, actions and transitions.

use flexplc_syntax::ast::{self, AstNode, Node};

use super::{Outcome, Scope, Source, Tag, drawing, name_of};
use crate::{
    diagram::{self, Kind, Notation, Undrawable, layout::Sheet},
    plcopen::{
        Problem,
        names::Names,
        vocabulary::{POU_TYPES, word},
    },
};

/// What stands for a transition's result in its body.
#[derive(Clone, Copy)]
pub(super) struct Verdict<'a> {
    /// The transition's name in the text, if it has one.
    pub written: &'a str,
    /// Its name in the XML, where `_` is no variable.
    pub name: &'a str,
}

impl Verdict<'_> {
    fn rename(self, name: &str) -> Option<String> {
        (name == "_" || name.eq_ignore_ascii_case(self.written)).then(|| self.name.to_owned())
    }
}

pub(super) struct PouWriter<'a> {
    pub source: &'a Source<'a>,
    scope: &'a Scope<'a>,
    actions: Vec<Tag>,
    pub transitions: Vec<Tag>,
    pub names: Names,
}

impl<'a> PouWriter<'a> {
    pub fn write(source: &'a Source<'a>, scope: &'a Scope<'a>, pou: &ast::Pou) -> Outcome<Tag> {
        let (header, body) = source.whole(pou.header().zip(pou.body()), pou)?;
        let pou_type = header.keyword().and_then(|keyword| word(&POU_TYPES, &keyword.kind()));
        let is_of_transition = |name: &ast::Name| {
            name.syntax().parent().and_then(ast::TransitionDeclaration::cast).is_some()
        };
        let names = pou
            .syntax()
            .descendants()
            .filter_map(ast::Name::cast)
            .filter(|it| !is_of_transition(it));
        let names = names
            .map(|name| name.of_step())
            .chain(scope.implicit_globals().map(|it| it.name.clone()))
            .collect();
        let mut writer =
            Self { source, scope, actions: Vec::new(), transitions: Vec::new(), names };
        let body = writer.body(&body, None)?;
        Ok(Tag::new("pou")
            .set("name", name_of(header.name()))
            .set("pouType", source.whole(pou_type, pou)?)
            .child(writer.interface(&header)?)
            .children(Tag::new("actions").children(writer.actions).unless_empty())
            .children(Tag::new("transitions").children(writer.transitions).unless_empty())
            .child(body)
            .documented(&source.outer_comments(pou)))
    }

    fn interface(&self, header: &ast::Header) -> Outcome<Tag> {
        let result =
            header.result().map(|ty| self.source.type_in("returnType", &ty)).transpose()?;
        let lists = header.blocks().map(|block| self.source.variables(&block));
        let mut tag =
            Tag::new("interface").children(result).children(lists.collect::<Outcome<Vec<_>>>()?);
        for is_constant in [true, false] {
            let globals =
                self.scope.implicit_globals().filter(|global| global.is_constant == is_constant);
            let variables = globals.map(|it| {
                it.source.specified(
                    Tag::new("variable").set("name", &it.name),
                    "type",
                    it.ty.clone(),
                    None,
                )
            });
            let list = Tag::new("externalVars").flag("constant", is_constant);
            tag =
                tag.children(list.children(variables.collect::<Outcome<Vec<_>>>()?).unless_empty());
        }
        Ok(tag)
    }

    /// Writes a body. The actions in it go to the POU's list, in their order.
    pub fn body(&mut self, body: &ast::Body, verdict: Option<Verdict<'_>>) -> Outcome<Tag> {
        if body.syntax().parent().and_then(ast::Pou::cast).is_some_and(|pou| pou.selects_grafcet())
        {
            let problem = Problem::Inexpressible { construct: "{grafcet}".to_owned() };
            let first = body.elements().next().and_then(|element| element.keyword());
            return Err(self
                .source
                .error(first.map_or(body.range(), |it| it.text_range()), problem));
        }
        let is_chart =
            body.elements().any(|element| !matches!(element, ast::ChartElement::Action(_)));
        let language = if is_chart { self.chart(body)? } else { self.code(body, verdict)? };
        for action in body.actions() {
            let position = self.actions.len();
            let content = self.body(&self.source.whole(action.body(), &action)?, None)?;
            let tag = Tag::new("action").set("name", name_of(action.name())).child(content);
            self.actions.insert(position, tag.documented(&self.source.outer_comments(&action)));
        }
        Ok(Tag::new("body").child(language))
    }

    fn code(&self, body: &ast::Body, verdict: Option<Verdict<'_>>) -> Outcome<Tag> {
        let is_empty = |code: &ast::Code| matches!(code, ast::Code::Statements(list) if list.statements().next().is_none());
        let pieces = Vec::from_iter(body.code().filter(|code| !is_empty(code)));
        if let Some(pair) =
            pieces.windows(2).find(|pair| pair[0].syntax().kind() != pair[1].syntax().kind())
        {
            return Err(self.source.error(pair[1].range(), Problem::MixedLanguages));
        }
        let language = match pieces.first() {
            Some(ast::Code::Network(_)) => return self.networks(body, verdict),
            Some(ast::Code::Instructions(_)) => "IL",
            Some(ast::Code::Statements(_)) => "ST",
            None if body.actions().next().is_some() => return Ok(Tag::prose("ST", "")),
            None => return Ok(Tag::prose("ST", &self.source.code(body, &|_| None))),
        };
        pieces.iter().try_for_each(|piece| self.check_standard(piece))?;
        let texts =
            pieces.iter().map(|piece| self.source.code(piece, &|name| verdict?.rename(name)));
        Ok(Tag::prose(language, &Vec::from_iter(texts).join("\n")))
    }

    /// Refuses the edges and delays of GRAFCET, which ST lacks.
    pub fn check_standard(&self, code: &impl Node) -> Outcome<()> {
        let mut expressions = code.syntax().descendants().filter_map(ast::Expr::cast);
        let extension =
            expressions.find(|it| matches!(it, ast::Expr::Delay(_)) || diagram::edge(it).is_some());
        extension.map_or(Ok(()), |extension| self.source.inexpressible(extension.range()))
    }

    fn networks(&self, body: &ast::Body, verdict: Option<Verdict<'_>>) -> Outcome<Tag> {
        let networks =
            Vec::from_iter(body.syntax().children().filter_map(ast::NetworkDeclaration::cast));
        let is_ladder = networks.iter().any(ast::NetworkDeclaration::is_ladder);
        let notation = if is_ladder { Notation::Ladder } else { Notation::Blocks };
        let mut sheet = Sheet::new(notation);
        for network in &networks {
            let prose = self.source.all_comments(network);
            if !prose.is_empty() {
                sheet.add_comment(&prose);
            }
            network.label().into_iter().for_each(|label| sheet.add_label(&name_of(label.name())));
            let mut drawn =
                diagram::draw(network, notation, self.scope).or_else(|it| self.undrawable(it))?;
            for element in &mut drawn.elements {
                if let Kind::Contact(name, _)
                | Kind::Coil(name, _)
                | Kind::Read(name)
                | Kind::Write(name) = &mut element.kind
                    && let Some(renamed) = verdict.and_then(|verdict| verdict.rename(name))
                {
                    *name = renamed;
                }
            }
            sheet.add_network(&drawn);
        }
        Ok(drawing::diagram(&sheet.finish()))
    }

    fn undrawable<T>(&self, cause: Undrawable) -> Outcome<T> {
        match cause {
            Undrawable::Construct(range) => self.source.inexpressible(range),
            Undrawable::TooLarge(range) => Err(self.source.error(range, Problem::TooLarge)),
            Undrawable::UnknownCallee(range) => Err(self
                .source
                .error(range, Problem::UnknownBlock { name: self.source.quote(range) })),
        }
    }
}
