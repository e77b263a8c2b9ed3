//! What CODESYS, and the tools that are built on it, keep in `<addData>`.

use std::collections::HashSet;

use flexplc_engine::Name;

use super::{Importer, Outcome, Xml, code::words, document::Navigation, project::declared};
use crate::plcopen::{Problem, problem::quoted, vocabulary::meaning};

const PREFIX: &str = "http://www.3s-software.com/plcopenxml/";

/// Data that is read where it belongs.
const UNDERSTOOD: &[&str] = &[
    "application",
    "attributes",
    "cfc",
    "datatype",
    "enumvaluedocumentation",
    "fbdcalltype",
    "fbdelementtype",
    "globalvars",
    "mixedattrsvarlist",
    "pou",
    "sfc/element",
    "tasksettings",
];

/// Data for the editor alone, or that repeats what the standard elements say. A block of a library
/// that we lack is reported where it is used.
const INERT: &[&str] = &[
    "fbd/implementationattributes",
    "inputparamtypes",
    "interfaceasplaintext",
    "libraries",
    "objectid",
    "outputparamtypes",
    "projectinformation",
    "projectstructure",
];

/// Data that holds code or types of a kind that we lack.
const REFUSED: &[&str] = &["interface", "method", "pouinheritance", "property", "stcode", "union"];

/// Variables that steer or observe a chart, where the project's settings turn that on.
const CHART_FLAGS: &[&str] = &[
    "SFCInit",
    "SFCReset",
    "SFCPause",
    "SFCTip",
    "SFCTipMode",
    "SFCTrans",
    "SFCCurrentStep",
    "SFCEnableLimit",
    "SFCError",
    "SFCErrorStep",
    "SFCErrorPOU",
    "SFCQuitError",
];

/// The qualifiers that stand for a step's entry, active and exit actions, by their attribute.
const STEP_ACTIONS: [(&str, &str); 3] = [
    ("a6b08bd8-b696-47e3-9cbf-7408b61c9ff8", "P1"),
    ("700a583f-b4d4-43e4-8c14-629c7cd3bec8", "N"),
    ("a2621e18-7de3-4ea6-ae6d-89e9e0b7befd", "P0"),
];
const NAME_ATTRIBUTE: &str = "38391c6d-6d4a-42f8-8ee7-9f45e5adafa8";
const COMMENT_ATTRIBUTE: &str = "7d894980-aeea-405c-a0f6-e2b26429c58f";

fn kind(data: Xml<'_>) -> Option<&str> {
    data.value("name").filter(|_| data.tag() == "data")?.strip_prefix(PREFIX)
}

pub(super) fn is_its_data(node: Xml<'_>) -> bool {
    kind(node).is_some()
}

/// The content of an element's data of one kind.
pub(super) fn data<'a>(node: Xml<'a>, wanted: &str) -> Option<Xml<'a>> {
    node.listed("addData", "data").find(|&data| kind(data) == Some(wanted))?.elements().next()
}

pub(super) fn is_visualisation(instance: Xml<'_>) -> bool {
    instance.value("name").is_some_and(|name| name.starts_with("VisuElems."))
}

/// Whether a list of globals is reached only as `List.name`, and can be a structure of that name.
/// A structure's fields cannot be located, constant or retained one by one.
pub(super) fn is_closed_list(list: Xml<'_>) -> bool {
    let mut attributes = data(list, "attributes").into_iter().flat_map(Navigation::elements);
    attributes.any(|attribute| attribute.value("Name") == Some("qualified_only"))
        && list.attributes().all(|it| it.name() == "name" || it.value() == "false")
        && data(list, "mixedattrsvarlist").is_none()
        && list.child("variable").is_some()
        && list.all("variable").all(|variable| variable.value("address").is_none())
}

/// `AUTO: what it means`, for each documented value of an enumeration.
pub(super) fn value_documentation(data_type: Xml<'_>) -> impl Iterator<Item = String> {
    let values =
        data(data_type, "enumvaluedocumentation").into_iter().flat_map(Navigation::elements);
    values.filter_map(|value| {
        let [name, meaning] =
            ["Name", "Documentation"].map(|tag| value.child(tag).map(Navigation::prose));
        Some(format!("{}: {}", name?.trim(), meaning?.trim()))
    })
}

/// The title of a network, or nothing for the editor's settings. None for any other vendor element.
pub(super) fn caption(element: Xml<'_>) -> Option<String> {
    if data(element, "fbd/implementationattributes").is_some() {
        return Some(String::new());
    }
    let is_title = data(element, "fbdelementtype")?.prose().trim() == "networktitle";
    is_title.then(|| element.all("alternativeText").map(Navigation::prose).collect())
}

/// Whether the pins of a block are numbered by the editor, and not named by the standard.
pub(super) fn is_operator(block: Xml<'_>) -> bool {
    data(block, "fbdcalltype").is_some_and(|call| call.prose().trim() == "operator")
}

impl<'a> Importer<'a> {
    pub(super) fn review_vendor_data(&mut self, root: Xml<'a>) -> Outcome {
        let mut seen = HashSet::new();
        let is_discarded = |node: Xml<'_>| node.value("handleUnknown") == Some("discard");
        for data in
            root.descendants().filter(|node| node.tag() == "addData").flat_map(|it| it.all("data"))
        {
            let name = data.value("name").unwrap_or_default();
            match kind(data) {
                Some(kind) if UNDERSTOOD.contains(&kind) || INERT.contains(&kind) => {}
                Some(kind) if REFUSED.contains(&kind) => {
                    let pou = data.ancestors().find(|node| node.tag() == "pou");
                    self.out.pou =
                        pou.and_then(|pou| pou.value("name")).map(|it| quoted(it).into());
                    return self.unsupported(data.elements().next().unwrap_or(data));
                }
                _ if data.ancestors().any(is_discarded) || !seen.insert(name) => {}
                _ => self.warn(data, Problem::VendorData { name: quoted(name) }),
            }
        }
        Ok(())
    }

    pub(super) fn global_list(&mut self, list: Xml<'a>) -> Outcome {
        if is_closed_list(list) {
            let name = self.name(list, "name")?;
            self.out.comment(self.line(list), &list.documentation());
            self.enclosed(list, "TYPE", "END_TYPE", |it| {
                it.start(list, &format!("{name}_Variables : "));
                it.structure(list)?;
                it.out.push(";");
                Ok(())
            })?;
            self.start(list, &format!("VAR_GLOBAL {name} : {name}_Variables; END_VAR"));
            return Ok(());
        }
        self.out.comment(self.line(list), list.value("name").unwrap_or_default());
        match data(list, "mixedattrsvarlist") {
            Some(sections) => sections.elements().try_for_each(|section| self.variables(section)),
            None => self.variables(list),
        }
    }

    /// Whether a task's interval counts. CODESYS writes one for every kind of task.
    pub(super) fn is_periodic(&self, task: Xml<'a>) -> Outcome<bool> {
        let Some(settings) = data(task, "tasksettings") else { return Ok(true) };
        match settings.value("KindOfTask") {
            None | Some("Cyclic") => Ok(true),
            Some("Freewheeling") => Ok(false),
            Some("Event") if task.value("single").is_some() => Ok(false),
            Some(kind) => {
                let construct = format!("KindOfTask=\"{}\"", quoted(kind));
                self.refuse(settings, Problem::Unsupported { construct })
            }
        }
    }

    /// Writes the actions and the comment that a step has as attributes.
    pub(super) fn step_attributes(&mut self, step: Xml<'a>) -> Outcome {
        for attribute in data(step, "sfc/element").into_iter().flat_map(Navigation::elements) {
            let (guid, text) = (attribute.value("guid").unwrap_or_default(), attribute.prose());
            match (meaning(&STEP_ACTIONS, guid), text.trim()) {
                (_, "") | (None, "TRUE" | "FALSE" | "0") => {}
                (Some(qualifier), action) => {
                    let action = self.expression(attribute, action)?;
                    self.start(attribute, &format!("{action}({qualifier});"));
                }
                (None, _) if guid == NAME_ATTRIBUTE => {}
                (None, prose) if guid == COMMENT_ATTRIBUTE => {
                    self.out.comment(self.line(attribute), prose)
                }
                (None, text) => self.warn(attribute, Problem::VendorData { name: quoted(text) }),
            }
        }
        Ok(())
    }

    /// Warns of each flag of a chart that the POU declares and any code mentions.
    pub(super) fn review_chart_flags(&mut self, pou: Xml<'a>) {
        for variable in pou.all("interface").flat_map(|it| declared(it, "variable")) {
            let name = variable.value("name").unwrap_or_default();
            if self.project.used_flags.contains(&Name::key_of(name)) {
                self.warn(variable, Problem::ChartFlag { name: name.to_owned() });
            }
        }
    }
}

/// The keys of the chart flags that any code of a project mentions.
pub(super) fn used_flags(root: Xml<'_>) -> HashSet<String> {
    let texts = root.descendants().filter(Xml::is_text).filter_map(|node| node.text());
    let names = texts.flat_map(words).map(|(_, word)| word);
    names
        .filter(|word| CHART_FLAGS.iter().any(|flag| flag.eq_ignore_ascii_case(word)))
        .map(Name::key_of)
        .collect()
}
