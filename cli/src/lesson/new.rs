//! `flexplc lesson new`: writes a lesson that already passes its check, for an author to change.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use flexplc_engine::{Area, Elementary};
use flexplc_lab::{Course, PLANTS_FOLDER, Plant, SignalKind};

use crate::failure::Failure;
use crate::{course, report};

#[derive(Args)]
pub struct Options {
    /// The lesson's folder, within its course's: my-course/my-lesson
    folder: PathBuf,
    /// Use this plant, built in or of the course, in place of writing a small one
    #[arg(long, value_name = "ID")]
    plant: Option<String>,
}

/// Paths and texts, in which `$name` stands for a value.
type Template = &'static [(&'static str, &'static str)];

macro_rules! lesson_in {
    ($folder:literal $(, $extra:literal)?) => {
        &[
            ("lesson.toml", include_str!(concat!("scaffold/", $folder, "/lesson.toml"))),
            ("statement.en.md", include_str!(concat!("scaffold/", $folder, "/statement.en.md"))),
            ("statement.fr.md", include_str!(concat!("scaffold/", $folder, "/statement.fr.md"))),
            ("starter.en.st", include_str!("scaffold/starter.en.st")),
            ("starter.fr.st", include_str!("scaffold/starter.fr.st")),
            $(($extra, include_str!(concat!("scaffold/", $folder, "/", $extra))),)?
            ("instructor/instructor.toml", include_str!(concat!("scaffold/", $folder, "/instructor.toml"))),
            ("instructor/reference.st", include_str!(concat!("scaffold/", $folder, "/reference.st"))),
        ]
    };
}

/// An output follows a control, which suits almost any plant.
const FOLLOW_LESSON: Template = lesson_in!("follow");
const TANK_LESSON: Template = lesson_in!("tank", "observer.st");
const TANK: Template = &[
    ("plant.toml", include_str!("scaffold/tank/plant.toml")),
    ("model.st", include_str!("scaffold/tank/model.st")),
    ("scene.svg", include_str!("scaffold/tank/scene.svg")),
];

pub fn new(Options { folder, plant }: &Options) -> Result<(), Failure> {
    let id = folder.file_name().and_then(|name| name.to_str()).filter(|id| is_id(id));
    let (Some(id), Some(root)) = (id, folder.parent()) else {
        let cause =
            "a lesson's folder is its id: use letters, digits, `-` and `_`, but not `plants`";
        return Err(Failure::in_file(folder, cause));
    };
    let mut folders = Vec::new();
    let values = match plant {
        Some(plant) => {
            folders.push((folder.clone(), FOLLOW_LESSON));
            values_for(plant, &*course::plant(root, plant)?)?
        }
        None => {
            // With a built-in plant's id, it would take that one's place in every lesson.
            let is_taken = Course::built_in().plant_ids().iter().any(|other| other == id);
            let plant = if is_taken { format!("{id}-tank") } else { id.to_owned() };
            folders.extend([
                (folder.clone(), TANK_LESSON),
                (root.join(PLANTS_FOLDER).join(&plant), TANK),
            ]);
            vec![("$plant", plant)]
        }
    };

    let is_in_use =
        |path: &Path| path.read_dir().map_or(path.exists(), |mut it| it.next().is_some());
    if let Some((path, _)) = folders.iter().find(|(path, _)| is_in_use(path)) {
        return Err(Failure::in_file(path, "it already exists, so nothing was written"));
    }
    let mut written = Vec::new();
    for (folder, template) in folders {
        for (name, text) in template {
            let path = folder.join(name);
            let text =
                values.iter().fold(text.to_string(), |text, (key, value)| text.replace(key, value));
            let saved = fs::create_dir_all(path.parent().unwrap_or(&folder))
                .and_then(|()| fs::write(&path, text));
            saved.map_err(|error| Failure::in_file(&path, error))?;
            written.push(path);
        }
    }
    let mut out = io::stdout().lock();
    written.iter().try_for_each(|path| writeln!(out, "{}", path.display()))?;
    report::say(format_args!("Next: flexplc lesson check {}", folder.display()));
    Ok(())
}

/// An id goes into addresses of the page and into TOML, so it is kept plain.
fn is_id(id: &str) -> bool {
    id != PLANTS_FOLDER
        && id.chars().all(|letter| letter.is_alphanumeric() || "-_".contains(letter))
}

/// Picks a control and an output. A button and a lamp do the least harm.
fn values_for(id: &str, plant: &Plant) -> Result<Vec<(&'static str, String)>, Failure> {
    let controls = plant.signals.iter().filter(|signal| signal.kind.is_control());
    let control = controls.min_by_key(|it| (it.kind != SignalKind::PushButton, it.rest_level));
    let outputs = plant.signals.iter().filter(|it| it.kind.area() == Area::Output);
    let output =
        outputs.filter(|it| it.ty == Elementary::Bool).min_by_key(|it| it.kind != SignalKind::Lamp);
    let (Some(control), Some(output)) = (control, output) else {
        return Err(Failure::Usage(format!(
            "--plant: `{id}` needs a control and a BOOL output for a first lesson to be written"
        )));
    };
    let mut levels = [control.name.clone(), format!("NOT {}", control.name)];
    levels.rotate_left(control.rest_level.into());
    let [worked, resting] = levels;
    Ok(vec![
        ("$plant", id.to_owned()),
        ("$control", control.name.clone()),
        ("$output", output.name.clone()),
        ("$worked", worked),
        ("$resting", resting),
    ])
}
