//! Variables, types and initial values.

use std::collections::HashMap;

use flexplc_engine::Name;
use flexplc_syntax::SyntaxKind;

use super::{Importer, Outcome, Xml, code::words, codesys, document::Navigation};
use crate::plcopen::vocabulary::{DIRECTIONS, ELEMENTARY, QUALIFIERS, SECTIONS, meaning};

/// How many aliases are followed to learn that a type is a string. More would be a circle.
const ALIAS_LIMIT: usize = 16;

impl<'a> Importer<'a> {
    /// `<dataType>`
    pub(super) fn data_type(&mut self, node: Xml<'a>) -> Outcome {
        self.introduce(node);
        self.enclosed(node, "TYPE", "END_TYPE", |it| {
            it.start(node, it.name(node, "name")?);
            it.specification(node, "baseType")?;
            it.out.push(";");
            codesys::value_documentation(node)
                .for_each(|prose| it.out.comment(it.line(node), &prose));
            Ok(())
        })
    }

    /// `<localVars>` or any other list. An element that is none is passed over.
    pub(super) fn variables(&mut self, list: Xml<'a>) -> Outcome {
        let Some(section) = meaning(&SECTIONS, list.tag()) else { return Ok(()) };
        let mut opener = section.text().to_owned();
        for (attribute, qualifier) in QUALIFIERS {
            if self.flag(list, attribute)? {
                opener = format!("{opener} {}", qualifier.text());
            }
        }
        self.out.comment(self.line(list), &list.documentation());
        if list.elements().all(|child| matches!(child.tag(), "addData" | "documentation")) {
            return Ok(());
        }
        self.enclosed(list, &opener, "END_VAR", |it| it.declarations(list))
    }

    pub(super) fn declarations(&mut self, list: Xml<'a>) -> Outcome {
        self.allow(list, &["variable", "accessVariable", "configVariable"])?;
        for node in list.elements() {
            let name = match node.tag() {
                "variable" if node.value("name").is_none() && node.value("address").is_some() => {
                    String::new()
                }
                "variable" => self.name(node, "name")?.to_owned(),
                "configVariable" => self.setting(node, "instancePathAndName")?,
                "accessVariable" => {
                    let path = self.setting(node, "instancePathAndName")?;
                    format!("{} : {path}", self.name(node, "alias")?)
                }
                _ => continue,
            };
            let location = node.value("address").map(|address| self.location(node, address));
            let head = name + &location.transpose()?.unwrap_or_default();
            self.start(node, head.trim_start());
            self.specification(node, "type")?;
            if let Some(direction) = self.choice(node, "direction", &DIRECTIONS)? {
                self.out.push(&format!(" {}", direction.text()));
            }
            self.out.push(";");
            self.out.trailing_comment(self.line(node), &node.documentation());
        }
        Ok(())
    }

    fn location(&self, node: Xml<'_>, address: &str) -> Outcome<String> {
        match words(address).next() {
            Some((SyntaxKind::Address, text)) if text == address => Ok(format!(" AT {address}")),
            _ => self.bad_value(node, "address"),
        }
    }

    /// ` : INT := 5`
    fn specification(&mut self, node: Xml<'a>, tag: &'static str) -> Outcome {
        let ty = self.part(node, tag)?;
        self.out.push(" : ");
        self.type_in(ty)?;
        if let Some(value) = node.child("initialValue").filter(|&value| has_value(value)) {
            self.out.push(" := ");
            self.value_in(value, Some(ty))?;
        }
        Ok(())
    }

    pub(super) fn type_in(&mut self, holder: Xml<'a>) -> Outcome {
        let Some(ty) = holder.elements().next() else { return self.missing(holder, "type") };
        match ty.tag() {
            name if ELEMENTARY.contains(&name) => self.out.push(name),
            "derived" => self.out.quote(self.line(ty), self.name(ty, "name")?),
            name @ ("string" | "wstring") => {
                self.out.push(&name.to_uppercase());
                if ty.value("length").is_some() {
                    self.out.push(&format!("[{}]", self.setting(ty, "length")?));
                }
            }
            "array" => {
                let ranges: Outcome<Vec<_>> =
                    ty.all("dimension").map(|it| self.range(it)).collect();
                self.out.push(&format!("ARRAY[{}] OF ", ranges?.join(", ")));
                self.type_in(self.part(ty, "baseType")?)?;
            }
            "subrangeSigned" | "subrangeUnsigned" => {
                self.type_in(self.part(ty, "baseType")?)?;
                self.out.push(&format!(" ({})", self.range(self.part(ty, "range")?)?));
            }
            "enum" => self.enumeration(ty)?,
            "struct" => self.structure(ty)?,
            _ => return self.unsupported(ty),
        }
        Ok(())
    }

    pub(super) fn structure(&mut self, list: Xml<'a>) -> Outcome {
        self.out.push("STRUCT");
        self.out.indent();
        self.declarations(list)?;
        self.out.outdent();
        self.start(list, "END_STRUCT");
        Ok(())
    }

    fn range(&self, node: Xml<'a>) -> Outcome<String> {
        Ok(format!("{}..{}", self.setting(node, "lower")?, self.setting(node, "upper")?))
    }

    fn enumeration(&mut self, ty: Xml<'a>) -> Outcome {
        self.list(["(", ")"], ty.listed("values", "value"), |it, value| {
            it.out.quote(it.line(value), it.name(value, "name")?);
            if value.value("value").is_some() {
                it.out.push(&format!(" := {}", it.setting(value, "value")?));
            }
            Ok(())
        })?;
        ty.child("baseType").map_or(Ok(()), |base| {
            self.out.push(" ");
            self.type_in(base)
        })
    }

    /// The value in `holder`, which is of the type in `ty` if that is known.
    fn value_in(&mut self, holder: Xml<'a>, ty: Option<Xml<'a>>) -> Outcome {
        let Some(value) = holder.elements().next() else { return self.missing(holder, "value") };
        let ty = ty.and_then(|ty| self.resolved(ty));
        match value.tag() {
            "simpleValue" => {
                let text = self.simple_value(value, ty.map_or("", Navigation::tag))?;
                self.out.quote(self.line(value), &text);
                Ok(())
            }
            "arrayValue" => self.list(["[", "]"], value.all("value"), |it, element| {
                let count = it.number(element, "repetitionValue")?.unwrap_or(1);
                let is_repeated = count != 1 || !has_value(element);
                if is_repeated {
                    it.out.push(&format!("{count}("));
                }
                if has_value(element) {
                    it.value_in(element, ty.and_then(|array| array.child("baseType")))?;
                }
                it.out.push(if is_repeated { ")" } else { "" });
                Ok(())
            }),
            "structValue" => {
                let members = ty.into_iter().flat_map(|ty| ty.all("variable"));
                let types: HashMap<_, _> = members
                    .filter_map(|it| Some((Name::key_of(it.value("name")?), it.child("type")?)))
                    .collect();
                self.spend(value, types.len())?;
                let fields = value.all("value").filter(|&field| has_value(field));
                self.list(["(", ")"], fields, |it, field| {
                    let name = it.name(field, "member")?;
                    it.out.push(&format!("{name} := "));
                    it.value_in(field, types.get(&Name::key_of(name)).copied())
                })
            }
            _ => self.unsupported(value),
        }
    }

    /// Beremiz saves a string as it was typed: with either kind of quotes, or with none.
    fn simple_value(&self, node: Xml<'a>, type_tag: &str) -> Outcome<String> {
        let text = node.attribute("value").unwrap_or_default();
        let (quote, other) = match type_tag {
            "string" => ('\'', '"'),
            "wstring" => ('"', '\''),
            _ => return self.expression(node, text),
        };
        let is_literal = words(text)
            .last()
            .is_some_and(|(kind, word)| kind != SyntaxKind::Stray && word.ends_with(quote));
        if is_literal || self.project.constants.contains(&Name::key_of(text)) {
            return self.expression(node, text);
        }
        let bare =
            text.strip_prefix(other).and_then(|rest| rest.strip_suffix(other)).unwrap_or(text);
        let escaped = bare.replace(quote, &format!("${quote}")).replace('\n', "$N");
        self.expression(node, &format!("{quote}{escaped}{quote}"))
    }

    /// The type in `holder`, seen through aliases.
    fn resolved(&self, holder: Xml<'a>) -> Option<Xml<'a>> {
        let meant = |ty: &Xml<'a>| {
            let declaration = self.project.types.get(&Name::key_of(ty.value("name")?))?;
            declaration.child("baseType")?.elements().next()
        };
        std::iter::successors(holder.elements().next(), meant).take(ALIAS_LIMIT).last()
    }

    fn list(
        &mut self,
        [opener, closer]: [&str; 2],
        items: impl Iterator<Item = Xml<'a>>,
        mut write: impl FnMut(&mut Self, Xml<'a>) -> Outcome,
    ) -> Outcome {
        self.out.push(opener);
        for (position, item) in items.enumerate() {
            if position > 0 {
                self.out.push(",");
                self.out.space();
            }
            write(self, item)?;
        }
        self.out.push(closer);
        Ok(())
    }
}

/// Tools leave empty values behind where one was deleted.
fn has_value(holder: Xml<'_>) -> bool {
    holder.elements().next().is_some_and(|value| match value.tag() {
        "simpleValue" => value.value("value").is_some(),
        "arrayValue" => value.child("value").is_some(),
        "structValue" => value.all("value").any(has_value),
        _ => true,
    })
}
