//! The bar above the editor: the project's menu, a tab for each of its files, and the ways in and out.

mod deleted;
mod menus;
mod naming;
mod share;
mod versions;

use leptos::html::{Button, Input};
use leptos::prelude::*;

use super::annex::annexed;
use super::dialog::Opener;
use super::icon::{self, icon};
use crate::browser::projects::{contents, list};
use crate::browser::{Lab, files};
use crate::projects::Key;

const CHEVRON: &str = "M4.5 6.5L8 10l3.5-3.5";
const PLUS: &str = "M8 3.5v9M3.5 8h9";
const DOTS: &str = "M3.5 7.6v.8M8 7.6v.8M12.5 7.6v.8";

/// What the bar can open. One is open at a time.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Panel {
    ProjectMenu,
    FileMenu,
    NewProject,
    NewFile,
    RenameProject,
    RenameFile,
    Versions,
    Deleted,
    Share,
    Library,
}

impl Panel {
    pub fn view(self, bar: Bar) -> AnyView {
        match self {
            Self::ProjectMenu => menus::project(bar),
            Self::FileMenu => menus::file(bar),
            Self::NewProject => naming::new_project(bar),
            Self::NewFile => naming::new_file(bar),
            Self::RenameProject => naming::rename_project(bar),
            Self::RenameFile => naming::rename_file(bar),
            Self::Versions => versions::versions(bar),
            Self::Deleted => deleted::deleted(bar),
            Self::Share => share::share(bar),
            Self::Library => super::library::library(bar.opener),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Bar {
    lab: Lab,
    panel: RwSignal<Option<Panel>>,
    opener: Opener,
    /// The left and bottom of the button that was last pressed, for its menu.
    anchor: StoredValue<(f64, f64)>,
    chooser: NodeRef<Input>,
    /// The project that the chosen files will join, if any.
    destination: StoredValue<Option<Key>>,
}

impl Bar {
    fn open(self, panel: Panel) {
        self.panel.set(Some(panel));
    }

    fn close(self) {
        self.panel.set(None);
    }

    fn drop_down(self, panel: Panel, event: &web_sys::MouseEvent) {
        let button = event_target::<web_sys::Element>(event).closest("button").ok().flatten();
        let bounds = button.map(|button| button.get_bounding_client_rect());
        self.anchor.set_value(bounds.map_or((0.0, 0.0), |it| (it.left(), it.bottom())));
        self.open(panel);
    }

    fn choose_files(self, destination: Option<Key>) {
        self.destination.set_value(destination);
        self.chooser.get_untracked().inspect(|chooser| chooser.click());
    }

    fn take_files(self) {
        let Some(chooser) = self.chooser.get_untracked() else { return };
        chooser
            .files()
            .inspect(|chosen| files::open(self.lab, chosen, self.destination.get_value()));
        // Otherwise choosing the same file again would do nothing.
        chooser.set_value("");
    }
}

#[component]
pub fn Tabs(lab: Lab) -> impl IntoView {
    let (panel, anchor, destination) =
        (RwSignal::new(None), Default::default(), Default::default());
    let opener = Opener { lab, close: Callback::new(move |()| panel.set(None)) };
    let bar = Bar { lab, panel, opener, anchor, chooser: NodeRef::new(), destination };
    let title = Memo::new(move |_| list::title(lab, &lab.projects.key.get()));
    let names =
        Memo::new(move |_| Vec::from_iter(lab.files.read().iter().map(|it| it.name.clone())));
    let panel =
        move || bar.panel.get().map(|panel| annexed(move |it| (it.project_panel)(panel, bar)));
    view! {
        <div class="pane-bar">
            <button
                class="project"
                aria-haspopup="dialog"
                title=lab.words("projects-hint")
                on:click=move |event| bar.drop_down(Panel::ProjectMenu, &event)
            >
                <span>{title}</span>
                {icon(CHEVRON)}
            </button>
            <div class="tabs" role="group" aria-label=lab.words("project-files")>
                {move || names.get().into_iter().map(|name| tab(bar, name)).collect_view()}
            </div>
            {tool(lab, DOTS, "file-menu", Box::new(move |event| bar.drop_down(Panel::FileMenu, &event)))}
            {tool(lab, PLUS, "new-file", Box::new(move |_| bar.open(Panel::NewFile)))}
            <span class="spacer" />
            <input type="file" multiple hidden node_ref=bar.chooser on:change=move |_| bar.take_files() />
            <button
                class="quiet"
                title=lab.words("open-hint")
                aria-label=lab.words("open")
                on:click=move |_| bar.choose_files(None)
            >
                {icon(icon::FOLDER)}
                // Several tabs need the room.
                <span hidden=move || names.read().len() != 1>{lab.words("open")}</span>
            </button>
            {tool(lab, icon::DOWNLOAD, "save-project", Box::new(move |_| files::download_project(lab)))}
        </div>
        {panel}
    }
}

fn tool(
    lab: Lab,
    path: &'static str,
    label: &'static str,
    act: Box<dyn Fn(web_sys::MouseEvent)>,
) -> AnyView {
    view! {
        <button class="quiet" title=lab.words(label) aria-label=lab.words(label) on:click=act>
            {icon(path)}
        </button>
    }
    .into_any()
}

fn tab(bar: Bar, name: String) -> AnyView {
    let (lab, label, name) = (bar.lab, name.clone(), StoredValue::new(name));
    let is_shown = Memo::new(move |_| *lab.file.read() == *name.read_value());
    let has_errors = Memo::new(move |_| {
        let verdict = lab.verdict.read();
        let mut problems = verdict.iter().flat_map(|verdict| &verdict.problems);
        problems.any(|problem| problem.is_error && problem.place.file == *name.read_value())
    });
    let title = move || match has_errors.get() {
        true => lab.say_with("file-has-errors", &[("name", name.get_value().into())]),
        false => name.get_value(),
    };
    let button = NodeRef::<Button>::new();
    Effect::new(move || {
        button.get().filter(|_| is_shown.get()).inspect(|button| scroll_to(button));
    });
    view! {
        <button
            class="tab"
            node_ref=button
            title=title
            aria-pressed=move || is_shown.get().to_string()
            on:click=move |_| contents::show(lab, &name.get_value())
            on:dblclick=move |_| bar.open(Panel::RenameFile)
        >
            <span>{label}</span>
            {move || has_errors.get().then(|| icon(icon::ERROR))}
        </button>
    }
    .into_any()
}

/// Scrolls no further than it must.
fn scroll_to(element: &web_sys::Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}
