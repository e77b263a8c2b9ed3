//! `flexplc serve`: the lab on this computer. The server only hands out files; all the work
//! happens in the browser.

mod files;
mod live;
mod virtual_bench;

use std::error::Error;
use std::io::{self, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;

use axum::Router;
use axum::extract::{Path, Request};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use flexplc_bridge::server::{Bridge, BridgeError};
use flexplc_compiler::Language;
use flexplc_lab::Course;

use self::files::{embedded, file};
use self::live::Lessons;
use crate::failure::Failure;
use crate::report;
use crate::site::{self, Site};

/// On the course, this tells the page to watch for another revision.
const REVISION_HEADER: &str = "flexplc-revision";

/// Fixed, because a browser keeps saved work by host and port.
const USUAL_PORT: u16 = 6131;

#[derive(Debug, Default, clap::Args)]
pub struct Options {
    /// A folder of lessons to serve beside the built-in ones; the page follows changes to it
    lessons: Option<PathBuf>,
    /// The port to listen on; 0 takes any free one [default: 6131]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    #[command(flatten)]
    bench: virtual_bench::Options,
}

pub fn serve(Options { lessons, port, bench }: Options, language: Language) -> Result<(), Failure> {
    let folder = lessons.clone();
    let lessons = lessons.map(Lessons);
    if let Some(lessons) = &lessons {
        lessons.snapshot().pack()?;
    }
    let routes = routes(site::embedded()?, lessons);
    let port = port.unwrap_or(USUAL_PORT);
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|cause| {
        Failure::Usage(format!("cannot serve on port {port}: {cause}; choose another with --port, as in `flexplc serve --port 6140`"))
    })?;
    let bridge = bench.virtual_bench.as_deref().map(|id| -> Result<_, Box<dyn Error>> {
        let plant = match &folder {
            Some(folder) => crate::course::open(Some(folder))?.course.plant(id)?,
            None => Course::built_in().plant(id)?,
        };
        virtual_bench::start(id, plant, &bench, language)
    });
    let bridge =
        bridge.transpose().map_err(|error| Failure::Usage(format!("--virtual-bench: {error}")))?;
    listen(listener, routes, bridge).map_err(|cause| Failure::Usage(cause.to_string()))
}

fn listen(
    listener: TcpListener,
    routes: Router,
    bridge: Option<Bridge>,
) -> Result<(), BridgeError> {
    listener.set_nonblocking(true)?;
    writeln!(io::stdout(), "The lab is at http://{}/", listener.local_addr()?)?;
    report::say(format_args!("Press Ctrl+C to stop."));

    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async {
        let lab = axum::serve(tokio::net::TcpListener::from_std(listener)?, routes);
        let Some(bridge) = bridge else { return Ok(lab.await?) };
        tokio::spawn(lab.into_future());
        bridge.serve_until_signalled().await
    })
}

fn routes(site: Site, lessons: Option<Lessons>) -> Router {
    let routes = Router::new()
        .route("/", get(async move |request: Request| embedded(site, site::INDEX, &request)))
        .route(
            "/{name}",
            get(async move |Path(name): Path<String>, request: Request| {
                embedded(site, &name, &request)
            }),
        );
    let Some(lessons) = lessons.map(Arc::new) else { return routes };
    let watched = Arc::clone(&lessons);
    routes
        .route(&format!("/{}", site::COURSE), get(async move || course(&lessons)))
        .route("/revision", get(async move || file("revision.txt", watched.snapshot().revision())))
}

fn course(lessons: &Lessons) -> Response {
    let snapshot = lessons.snapshot();
    let revision = snapshot.revision();
    let answer = match snapshot.pack() {
        Ok(course) => file(site::COURSE, axum::Json(course)),
        Err(mistake) => (StatusCode::UNPROCESSABLE_ENTITY, mistake.to_string()).into_response(),
    };
    ([(REVISION_HEADER, revision)], answer).into_response()
}
