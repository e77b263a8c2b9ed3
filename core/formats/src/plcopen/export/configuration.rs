//! Configurations, resources and tasks.

use flexplc_engine::Name;
use flexplc_syntax::{
    SyntaxKind, SyntaxNode,
    ast::{self, AstNode, Node},
};

use super::{Outcome, Source, Tag, name_of};
use crate::diagram::one_line;

fn parts<N: Node>(owner: &SyntaxNode) -> impl Iterator<Item = N> + use<N> {
    owner.children().filter_map(N::cast)
}

fn is_section(block: &ast::VarBlock, section: SyntaxKind) -> bool {
    block.keyword().is_some_and(|keyword| keyword.kind() == section)
}

/// The argument of a setting, given by name or at its place.
pub(super) fn setting(
    list: Option<ast::ArgumentList>,
    name: &str,
    place: usize,
) -> Option<ast::Argument> {
    let is_it = |(position, argument): &(usize, ast::Argument)| {
        argument.name().map_or(*position == place, |it| it.text().eq_ignore_ascii_case(name))
    };
    Some(list?.arguments().enumerate().find(is_it)?.1).filter(|argument| argument.value().is_some())
}

impl Source<'_> {
    /// `globals` are those that stand outside the configuration.
    pub fn configuration(
        &self,
        declaration: &ast::ConfigurationDeclaration,
        globals: Vec<Tag>,
    ) -> Outcome<Tag> {
        let own = declaration.syntax();
        let mut tag = Tag::new("configuration").set("name", name_of(declaration.name()));
        // The standard lets a configuration of one resource leave that out. The schema does not.
        tag = tag.children(self.resource("Resource".to_owned(), own, Vec::new())?.unless_empty());
        for resource in declaration.resources() {
            let globals = self.lists(parts(resource.syntax()), SyntaxKind::VarGlobal)?;
            let written = self.resource(name_of(resource.name()), resource.syntax(), globals)?;
            tag = tag.child(written.documented(&self.outer_comments(&resource)));
        }
        tag = tag.children(globals).children(self.lists(parts(own), SyntaxKind::VarGlobal)?);
        for section in [SyntaxKind::VarAccess, SyntaxKind::VarConfig] {
            let lists = self.lists(declaration.parts(), section)?;
            tag = tag.children(lists.into_iter().reduce(Tag::merged));
        }
        Ok(tag.documented(&self.outer_comments(declaration)))
    }

    fn lists(
        &self,
        blocks: impl Iterator<Item = ast::VarBlock>,
        section: SyntaxKind,
    ) -> Outcome<Vec<Tag>> {
        blocks
            .filter(|block| is_section(block, section))
            .map(|block| self.variables(&block))
            .collect()
    }

    fn resource(&self, name: String, owner: &SyntaxNode, globals: Vec<Tag>) -> Outcome<Tag> {
        let programs = |task: Option<ast::Name>| {
            let key = |name: Option<ast::Name>| name.map(|name| Name::key_of(&name.text()));
            let (wanted, programs) = (key(task), parts::<ast::ProgramInstance>(owner));
            programs
                .filter(|it| key(it.task()) == wanted)
                .map(|it| self.instance(&it))
                .collect::<Outcome<Vec<_>>>()
        };
        let mut tag = Tag::new("resource").set("name", name);
        for task in parts::<ast::TaskDeclaration>(owner) {
            let written = self.task(&task)?.children(programs(task.name())?);
            tag = tag.child(written.documented(&self.all_comments(&task)));
        }
        Ok(tag.children(globals).children(programs(None)?))
    }

    fn task(&self, task: &ast::TaskDeclaration) -> Outcome<Tag> {
        let value = |name, place| Some(one_line(&setting(task.arguments(), name, place)?.value()?));
        let priority = self.whole_number(value("PRIORITY", 2).as_deref().unwrap_or("0"), task)?;
        if priority > u16::MAX.into() {
            return self.inexpressible(task.range());
        }
        Ok(Tag::new("task")
            .set("name", name_of(task.name()))
            .set_some("single", value("SINGLE", 0))
            .set_some("interval", value("INTERVAL", 1))
            .set("priority", priority))
    }

    fn instance(&self, instance: &ast::ProgramInstance) -> Outcome<Tag> {
        if instance.is_retained()
            || instance.arguments().is_some_and(|it| it.arguments().next().is_some())
        {
            return self.inexpressible(instance.range());
        }
        let ty = self.whole(instance.ty(), instance)?;
        let tag = Tag::new("pouInstance")
            .set("name", name_of(instance.name()))
            .set("typeName", one_line(&ty));
        Ok(tag.documented(&self.all_comments(instance)))
    }
}
