//! Configurations, resources, tasks and globals.

use super::{Importer, Outcome, Xml, codesys, document::Navigation, durations, project::declared};
use crate::plcopen::{Problem, problem::quoted};

impl<'a> Importer<'a> {
    /// The globals that need no CONFIGURATION: the named lists of CODESYS, and all of them in a
    /// project that instantiates no program.
    pub(super) fn loose_globals(&mut self, root: Xml<'a>) -> Outcome {
        for list in declared(root, "globalVars") {
            let is_nested =
                list.ancestors().skip(1).any(|it| matches!(it.tag(), "pou" | "globalVars"));
            if !is_nested && !self.stays_in_configuration(list) {
                self.out.gap();
                self.global_list(list)?;
            }
        }
        Ok(())
    }

    fn stays_in_configuration(&self, list: Xml<'_>) -> bool {
        let is_owned =
            list.parent().is_some_and(|it| matches!(it.tag(), "configuration" | "resource"));
        is_owned && self.project.is_configured && !self.project.is_codesys
    }

    pub(super) fn configurations(&mut self, root: Xml<'a>) -> Outcome {
        if !self.project.is_configured {
            let mut settings =
                declared(root, "configVariable").chain(declared(root, "accessVariable"));
            return settings.next().map_or(Ok(()), |setting| self.unsupported(setting));
        }
        for node in declared(root, "configuration") {
            self.allow(node, &["resource", "globalVars", "accessVars", "configVars"])?;
            self.introduce(node);
            let opener = format!("CONFIGURATION {}", self.name(node, "name")?);
            self.enclosed(node, &opener, "END_CONFIGURATION", |it| {
                it.own_globals(node)?;
                node.all("resource").try_for_each(|resource| it.resource(resource))?;
                node.all("accessVars")
                    .chain(node.all("configVars"))
                    .try_for_each(|list| it.variables(list))
            })?;
        }
        // CODESYS exports an application without its device as a resource alone.
        let is_loose =
            |it: &Xml<'_>| it.parent().is_some_and(|parent| parent.tag() != "configuration");
        for resource in declared(root, "resource").filter(is_loose) {
            self.out.gap();
            self.enclosed(resource, "CONFIGURATION Device", "END_CONFIGURATION", |it| {
                it.resource(resource)
            })?;
        }
        Ok(())
    }

    fn own_globals(&mut self, owner: Xml<'a>) -> Outcome {
        for list in owner.all("globalVars") {
            if self.stays_in_configuration(list) {
                self.global_list(list)?;
            }
        }
        Ok(())
    }

    fn resource(&mut self, node: Xml<'a>) -> Outcome {
        self.allow(node, &["task", "globalVars", "pouInstance"])?;
        self.introduce(node);
        let opener = format!("RESOURCE {} ON PLC", self.name(node, "name")?);
        self.enclosed(node, &opener, "END_RESOURCE", |it| {
            it.own_globals(node)?;
            let tasks = || node.all("task");
            tasks()
                .filter(|&task| !is_for_visualisation(task))
                .try_for_each(|task| it.task(task))?;
            for task in tasks() {
                let clause = format!(" WITH {}", it.name(task, "name")?);
                task.all("pouInstance").try_for_each(|program| it.instance(program, &clause))?;
            }
            node.all("pouInstance").try_for_each(|program| it.instance(program, ""))
        })
    }

    fn task(&mut self, task: Xml<'a>) -> Outcome {
        self.allow(task, &["pouInstance"])?;
        let is_periodic = self.is_periodic(task)?;
        let mut settings = Vec::new();
        if task.value("single").is_some() {
            settings.push(format!("SINGLE := {}", self.setting(task, "single")?));
        }
        if let Some(interval) = task.value("interval").filter(|_| is_periodic) {
            settings.push(format!("INTERVAL := {}", self.duration(task, interval)?));
        }
        settings.push(format!("PRIORITY := {}", self.number(task, "priority")?.unwrap_or(0)));
        self.start(task, &format!("TASK {}({});", self.name(task, "name")?, settings.join(", ")));
        self.out.trailing_comment(self.line(task), &task.documentation());
        Ok(())
    }

    pub(super) fn duration(&self, node: Xml<'_>, text: &str) -> Outcome<String> {
        durations::literal(text).map_or_else(|| self.expression(node, text), Ok)
    }

    fn instance(&mut self, node: Xml<'a>, task_clause: &str) -> Outcome {
        if codesys::is_visualisation(node) {
            let name = quoted(self.required(node, "name")?);
            self.warn(node, Problem::Visualisation { name });
            return Ok(());
        }
        // TC6 1.0 says `type`. CODESYS names only the program, which has one instance.
        let attribute = ["typeName", "type"].into_iter().find(|it| node.value(it).is_some());
        let (name, ty) = (self.name(node, "name")?, self.name(node, attribute.unwrap_or("name"))?);
        self.start(node, &format!("PROGRAM {name}{task_clause} : {ty};"));
        self.out.trailing_comment(self.line(node), &node.documentation());
        Ok(())
    }
}

fn is_for_visualisation(task: Xml<'_>) -> bool {
    task.child("pouInstance").is_some() && task.all("pouInstance").all(codesys::is_visualisation)
}
