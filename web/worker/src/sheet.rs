//! Puts a lesson into one language, for the page.

use flexplc_compiler::Language;
use flexplc_engine::{Area, Elementary};
use flexplc_lab::{Colour, Course, Effect, Plant, SignalKind, Summary, Translated};
use flexplc_messages::{
    Binding, Fitting, LessonLink, PanelItem, Sheet, Signal, TextFile, WORKBENCH,
};

use crate::desk::Desk;

/// One machine in each of the five languages.
const DRILLS: [(&str, &str); 5] = [
    ("drill.ld", include_str!("../../../examples/drill/drill.ld")),
    ("drill.fbd", include_str!("../../../examples/drill/drill.fbd")),
    ("drill.sfc", include_str!("../../../examples/drill/drill.sfc")),
    ("drill.st", include_str!("../../../examples/drill/drill.st")),
    ("drill.il", include_str!("../../../examples/drill/drill.il")),
];

/// What stands in for the comments of a drill, in French.
const DRILL_IN_FRENCH: &str = "\
// Une perceuse. Sur `start`, elle descend (`lower`), attend une demi-seconde en bas (`bottom`),
// remonte (`raise`) jusqu’en haut (`top`) et compte le trou (`holes`).
";

fn drill((name, text): (&str, &str), language: Language) -> TextFile {
    let code = text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//"));
    let text = match language {
        Language::English => text.to_owned(),
        Language::French => [DRILL_IN_FRENCH].into_iter().chain(code).collect(),
    };
    TextFile { name: name.to_owned(), text }
}

pub(crate) fn links(course: &Course, language: Language) -> Vec<LessonLink> {
    let link = |(id, summary): (String, Option<Summary>)| match summary {
        Some(it) => {
            LessonLink { id, title: it.title.get(language).clone(), is_marked: it.is_marked }
        }
        // A faulty lesson is still listed: opening it is how its author learns what is wrong.
        None => LessonLink { title: id.clone(), id, is_marked: false },
    };
    course.lesson_summaries().into_iter().map(link).collect()
}

pub(crate) fn write(course: &Course, desk: &Desk, language: Language) -> Sheet {
    let Desk { id, lesson, examiner, .. } = desk;
    let say = |text: &Translated| text.get(language).clone();
    let plant = &lesson.plant;
    let signals = plant.signals.iter().map(|signal| Signal {
        name: signal.name.clone(),
        address: signal.address.to_string(),
        description: say(&signal.description),
        is_input: signal.address.area == Area::Input,
        is_bool: signal.ty == Elementary::Bool,
    });
    let bindings = plant.scene.bindings.iter().map(|binding| Binding {
        part: binding.part,
        attribute: match &binding.effect {
            Effect::Attribute(name) => Some(name.clone()),
            Effect::Text => None,
        },
    });
    // A hidden fault would be given away by its gap in the list.
    let faults = if plant.has_hidden_fault() { &[][..] } else { &plant.faults };
    Sheet {
        id: id.to_owned(),
        title: say(&lesson.title),
        lessons: links(course, language),
        statement: say(&lesson.statement),
        starter: say(&lesson.starter),
        example: lesson.example.as_ref().map(say),
        languages: lesson.languages.iter().map(|it| it.to_string().to_lowercase()).collect(),
        mark: examiner.mark(language),
        proof: desk.prover.sheet(lesson, language),
        drills: if id == WORKBENCH {
            DRILLS.map(|it| drill(it, language)).to_vec()
        } else {
            Vec::new()
        },
        plant_title: say(&plant.title),
        signals: signals.collect(),
        panel: panel(plant, language),
        faults: faults.iter().map(|fault| say(&fault.description)).collect(),
        scene: plant.scene.markup.clone(),
        bindings: bindings.collect(),
    }
}

fn panel(plant: &Plant, language: Language) -> Vec<PanelItem> {
    let items = plant.panel.iter().map(|item| PanelItem {
        fitting: match plant.signals[item.signal].kind {
            SignalKind::PushButton => Fitting::PushButton,
            SignalKind::Selector => Fitting::Selector,
            SignalKind::EmergencyStop => Fitting::EmergencyStop,
            SignalKind::Lamp | SignalKind::Sensor | SignalKind::Actuator => Fitting::Lamp,
        },
        label: item.label.get(language).clone(),
        colour: colour_name(item.colour).to_owned(),
    });
    items.collect()
}

fn colour_name(colour: Colour) -> &'static str {
    match colour {
        Colour::Black => "black",
        Colour::White => "white",
        Colour::Green => "green",
        Colour::Red => "red",
        Colour::Amber => "amber",
        Colour::Blue => "blue",
    }
}
