//! `flexplc serve`: the lab on this computer. The server only hands out files; all the work
//! happens in the browser.

mod folder;

use std::io::{self, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;

use axum::Router;
use axum::extract::Path;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;

use crate::failure::Failure;
use crate::report;

/// The built page, by file name.
const SITE: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/site.rs"));

/// Fixed, because a browser keeps saved work by host and port.
const USUAL_PORT: u16 = 6131;

#[derive(Debug, Default, clap::Args)]
pub struct Options {
    /// A folder of lessons to serve beside the built-in ones
    lessons: Option<PathBuf>,
    /// The port to listen on; 0 takes any free one [default: 6131]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
}

pub fn serve(Options { lessons, port }: Options) -> Result<(), Failure> {
    if let Some(lessons) = &lessons {
        folder::pack(lessons).map_err(|error| Failure::Usage(error.to_string()))?;
    }
    if SITE.is_empty() {
        let advice = "run `cargo xtask serve` in the repository";
        return Err(Failure::Usage(format!("this flexplc was built without its page: {advice}")));
    }
    let port = port.unwrap_or(USUAL_PORT);
    listen(port, routes(lessons)).map_err(|cause| {
        Failure::Usage(format!("cannot serve on port {port}: {cause}; choose another with --port"))
    })
}

fn listen(port: u16, routes: Router) -> io::Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
    listener.set_nonblocking(true)?;
    writeln!(io::stdout(), "The lab is at http://{}/", listener.local_addr()?)?;
    report::say(format_args!("Press Ctrl+C to stop."));

    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, routes).await })
}

fn routes(lessons: Option<PathBuf>) -> Router {
    let routes = Router::new()
        .route("/", get(async || embedded("index.html")))
        .route("/{name}", get(async |Path(name): Path<String>| embedded(&name)));
    match lessons {
        Some(lessons) => routes.route("/course.json", get(async move || course(&lessons))),
        None => routes,
    }
}

fn embedded(name: &str) -> Response {
    match SITE.iter().find(|(known, _)| *known == name) {
        Some(&(_, contents)) => file(name, contents),
        None => StatusCode::NOT_FOUND.into_response(),
    }
}

/// Read afresh each time, so that an author sees a change by reloading the page.
fn course(lessons: &std::path::Path) -> Response {
    match folder::pack(lessons) {
        Ok(course) => file("course.json", axum::Json(course)),
        Err(error) => (StatusCode::UNPROCESSABLE_ENTITY, error.to_string()).into_response(),
    }
}

fn file(name: &str, contents: impl IntoResponse) -> Response {
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    // A cached page must not meet the worker of a newer build.
    let headers = [(header::CONTENT_TYPE, media_type), (header::CACHE_CONTROL, "no-cache")];
    (headers, contents).into_response()
}
