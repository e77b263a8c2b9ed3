//! Variables, types and initial values.

use flexplc_syntax::{
    SyntaxKind,
    ast::{self, Node},
};

use super::{Outcome, Source, Tag, name_of};
use crate::{
    diagram::one_line,
    plcopen::vocabulary::{DIRECTIONS, ELEMENTARY, QUALIFIERS, SECTIONS, word},
};

/// The kinds of the tokens that are a node's own.
fn keywords(node: &impl Node) -> impl Iterator<Item = SyntaxKind> {
    node.syntax().children_with_tokens().map(|part| part.kind())
}

fn address(location: Option<ast::Location>) -> Option<String> {
    Some(location?.address()?.text().to_owned())
}

impl Source<'_> {
    pub fn data_types(&self, block: &ast::TypeBlock) -> Outcome<Vec<Tag>> {
        let mut heading = self.outer_comments(block);
        let types = block.declarations().map(|it| {
            let prose = [std::mem::take(&mut heading), self.outer_comments(&it)].join("\n");
            let tag = Tag::new("dataType").set("name", name_of(it.name()));
            Ok(self
                .specified(tag, "baseType", self.whole(it.ty(), &it)?, it.initialiser())?
                .documented(prose.trim()))
        });
        types.collect()
    }

    pub fn variables(&self, block: &ast::VarBlock) -> Outcome<Tag> {
        let section = self.whole(keywords(block).find_map(|kind| word(&SECTIONS, &kind)), block)?;
        let qualifiers = keywords(block).filter_map(|kind| word(&QUALIFIERS, &kind));
        let mut tag = qualifiers.fold(Tag::new(section), |tag, qualifier| tag.set(qualifier, true));
        tag = tag.children(self.declarations(block.declarations())?);
        for access in block.accesses() {
            let entry = Tag::new("accessVariable")
                .set("alias", name_of(access.name()))
                .set("instancePathAndName", one_line(&self.whole(access.path(), &access)?))
                .set_some("direction", keywords(&access).find_map(|kind| word(&DIRECTIONS, &kind)));
            let entry = self.specified(entry, "type", self.whole(access.ty(), &access)?, None)?;
            tag = tag.child(entry.documented(&self.all_comments(&access)));
        }
        for setting in block.settings() {
            let entry = Tag::new("configVariable")
                .set("instancePathAndName", one_line(&self.whole(setting.path(), &setting)?))
                .set_some("address", address(setting.location()));
            let entry = self.specified(
                entry,
                "type",
                self.whole(setting.ty(), &setting)?,
                setting.initialiser(),
            )?;
            tag = tag.child(entry.documented(&self.all_comments(&setting)));
        }
        Ok(tag.documented(&self.outer_comments(block)))
    }

    fn declarations(
        &self,
        declarations: impl Iterator<Item = ast::VarDeclaration>,
    ) -> Outcome<Vec<Tag>> {
        let mut variables = Vec::new();
        for it in declarations {
            if it.on_rising_edge() || it.on_falling_edge() {
                return self.inexpressible(it.range());
            }
            let mut names = Vec::from_iter(it.names().map(|name| name.text()));
            names.resize(names.len().max(1), String::new());
            for name in names {
                let tag = Tag::new("variable")
                    .set("name", name)
                    .set_some("address", address(it.location()));
                let tag =
                    self.specified(tag, "type", self.whole(it.ty(), &it)?, it.initialiser())?;
                variables.push(tag.documented(&self.outer_comments(&it)));
            }
        }
        Ok(variables)
    }

    /// Adds a type in an element named `holder`, and an initial value.
    pub fn specified(
        &self,
        tag: Tag,
        holder: &'static str,
        ty: ast::TypeReference,
        initialiser: Option<ast::Initialiser>,
    ) -> Outcome<Tag> {
        let initial =
            initialiser.map(|value| self.value_in(Tag::new("initialValue"), &value)).transpose()?;
        Ok(tag.child(self.type_in(holder, &ty)?).children(initial))
    }

    pub fn type_in(&self, holder: &'static str, ty: &ast::TypeReference) -> Outcome<Tag> {
        let base = |name| Tag::new("baseType").child(named_type(&name_of(name)));
        let tag = match ty {
            ast::TypeReference::Named(named) => match named.subrange() {
                Some(range) => {
                    let is_unsigned = name_of(named.name()).starts_with(['U', 'u']);
                    let tag =
                        Tag::new(if is_unsigned { "subrangeUnsigned" } else { "subrangeSigned" });
                    tag.child(self.range("range", &range)?).child(base(named.name()))
                }
                None => named_type(&name_of(named.name()))
                    .set_some("length", named.capacity().as_ref().map(one_line)),
            },
            ast::TypeReference::Array(array) => {
                let dimensions = array.dimensions().map(|range| self.range("dimension", &range));
                let element = self.type_in("baseType", &self.whole(array.element(), array)?)?;
                Tag::new("array").children(dimensions.collect::<Outcome<Vec<_>>>()?).child(element)
            }
            ast::TypeReference::Struct(fields) => {
                Tag::new("struct").children(self.declarations(fields.declarations())?)
            }
            ast::TypeReference::Enum(enumeration) => {
                let values = enumeration.values().map(|it| {
                    Tag::new("value")
                        .set("name", name_of(it.name()))
                        .set_some("value", it.number().as_ref().map(one_line))
                });
                let base = enumeration.base().map(|name| base(Some(name)));
                Tag::new("enum").child(Tag::new("values").children(values)).children(base)
            }
        };
        Ok(Tag::new(holder).child(tag))
    }

    fn range(&self, name: &'static str, range: &ast::Range) -> Outcome<Tag> {
        let (lower, upper) = self.whole(range.low().zip(range.high()), range)?;
        Ok(Tag::new(name).set("lower", one_line(&lower)).set("upper", one_line(&upper)))
    }

    fn value_in(&self, holder: Tag, value: &ast::Initialiser) -> Outcome<Tag> {
        let content = match value {
            ast::Initialiser::Value(expression) => {
                Tag::new("simpleValue").set("value", one_line(expression))
            }
            ast::Initialiser::Repeated(repetition) => {
                let count = self.whole(repetition.keyword(), repetition)?;
                let holder =
                    holder.set("repetitionValue", self.whole_number(count.text(), repetition)?);
                let Some(value) = repetition.value() else {
                    return Ok(holder.child(Tag::new("simpleValue")));
                };
                return self.value_in(holder, &value);
            }
            ast::Initialiser::Array(array) => {
                let elements =
                    array.elements().map(|element| self.value_in(Tag::new("value"), &element));
                Tag::new("arrayValue").children(elements.collect::<Outcome<Vec<_>>>()?)
            }
            ast::Initialiser::Struct(fields) => {
                let fields = fields.fields().map(|field| {
                    self.value_in(
                        Tag::new("value").set("member", name_of(field.name())),
                        &self.whole(field.value(), &field)?,
                    )
                });
                Tag::new("structValue").children(fields.collect::<Outcome<Vec<_>>>()?)
            }
        };
        Ok(holder.child(content))
    }

    /// The schema wants digits where our text allows any constant.
    pub fn whole_number(&self, text: &str, within: &impl Node) -> Outcome<u32> {
        text.replace('_', "").parse().or_else(|_| self.inexpressible(within.range()))
    }
}

fn named_type(name: &str) -> Tag {
    match name.to_ascii_uppercase().as_str() {
        "STRING" => Tag::new("string"),
        "WSTRING" => Tag::new("wstring"),
        "TIME_OF_DAY" => Tag::new("TOD"),
        "DATE_AND_TIME" => Tag::new("DT"),
        upper => match ELEMENTARY.iter().find(|&&known| known == upper) {
            Some(known) => Tag::new(known),
            None => Tag::new("derived").set("name", name),
        },
    }
}
