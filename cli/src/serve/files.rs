//! The site's files as HTTP responses: compressed, and cached for as long as that is safe.

use axum::extract::Request;
use axum::http::header::{
    ACCEPT_ENCODING, CACHE_CONTROL, CONTENT_ENCODING, CONTENT_TYPE, ETAG, IF_NONE_MATCH, VARY,
};
use axum::http::{HeaderName, StatusCode};
use axum::response::{AppendHeaders, IntoResponse, Response};

use crate::site::{self, Site};

const ASK_EACH_TIME: &str = "no-cache";
const KEEP_FOR_A_YEAR: &str = "public, max-age=31536000, immutable";

pub fn embedded(site: Site, name: &str, request: &Request) -> Response {
    let Some(plain) = site.file(name) else { return StatusCode::NOT_FOUND.into_response() };
    let twin = site.twins(name).find(|(encoding, _)| accepts(request, encoding));
    let contents = twin.map_or(plain, |(_, compressed)| compressed);
    let tag = format!("\"{:x}-{:08x}\"", contents.len(), crc32fast::hash(contents));
    let is_held = list(request, IF_NONE_MATCH).any(|it| it.trim_start_matches("W/") == tag);

    let caching = if names_this_release(site, request) { KEEP_FOR_A_YEAR } else { ASK_EACH_TIME };
    let validity = [(CACHE_CONTROL, caching), (ETAG, &tag), (VARY, ACCEPT_ENCODING.as_str())];
    if is_held {
        return (StatusCode::NOT_MODIFIED, validity).into_response();
    }
    let encoding = AppendHeaders(twin.map(|(encoding, _)| (CONTENT_ENCODING, encoding)));
    (validity, encoding, file(name, contents)).into_response()
}

/// Such an address is never used for any other contents.
fn names_this_release(site: Site, request: &Request) -> bool {
    let index = site.file(site::INDEX).and_then(|it| str::from_utf8(it).ok()).unwrap_or_default();
    request.uri().query().is_some_and(|query| index.contains(&format!("?{query}\"")))
}

fn accepts(request: &Request, encoding: &str) -> bool {
    list(request, ACCEPT_ENCODING).any(|offer| {
        let (name, weight) = offer.split_once(';').unwrap_or((offer, ""));
        let is_refusal = weight.trim().get(2..).and_then(|it| it.parse().ok()) == Some(0.0_f32);
        name.trim().eq_ignore_ascii_case(encoding) && !is_refusal
    })
}

fn list(request: &Request, header: HeaderName) -> impl Iterator<Item = &str> {
    let lines = request.headers().get_all(header).into_iter().filter_map(|it| it.to_str().ok());
    lines.flat_map(|line| line.split(',')).map(str::trim)
}

pub fn file(name: &str, contents: impl IntoResponse) -> Response {
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("txt") => "text/plain; charset=utf-8",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    ([(CONTENT_TYPE, media_type), (CACHE_CONTROL, ASK_EACH_TIME)], contents).into_response()
}

#[cfg(test)]
mod tests {
    use super::*;

    const SITE: Site = Site(&[
        ("index.html", b"<script src=\"page.js?release=7a\">"),
        ("page.js", b"plain"),
        ("page.js.br", b"b"),
        ("page.js.gz", b"gz"),
    ]);

    fn get(address: &str, headers: &[(HeaderName, &str)]) -> Response {
        let mut request = Request::builder().uri(address);
        for (name, value) in headers {
            request = request.header(name, *value);
        }
        let request = request.body(Default::default()).unwrap();
        embedded(SITE, &request.uri().path()[1..], &request)
    }

    fn header(response: &Response, name: HeaderName) -> &str {
        response.headers().get(name).map_or("", |it| it.to_str().unwrap())
    }

    #[test]
    fn the_smallest_encoding_that_is_accepted_is_sent() {
        for (offer, sent) in [
            ("gzip, deflate, br, zstd", "br"),
            ("GZIP;q=0.5", "gzip"),
            ("br;q=0, gzip", "gzip"),
            ("identity", ""),
        ] {
            let response = get("/page.js", &[(ACCEPT_ENCODING, offer)]);
            assert_eq!(header(&response, CONTENT_ENCODING), sent, "{offer}");
            assert_eq!(header(&response, CONTENT_TYPE), "text/javascript; charset=utf-8");
        }
        assert_eq!(get("/page.js.br", &[]).status(), StatusCode::NOT_FOUND);
    }

    #[test]
    fn only_this_release_is_cached_without_asking() {
        let caching =
            |query| header(&get(&format!("/page.js{query}"), &[]), CACHE_CONTROL).to_owned();
        assert_eq!(caching("?release=7a"), KEEP_FOR_A_YEAR);
        assert_eq!(["", "?release=7", "?release=6f"].map(caching), [ASK_EACH_TIME; 3]);
    }

    #[test]
    fn what_the_browser_holds_is_not_sent_again() {
        let first = get("/page.js", &[]);
        let held = (IF_NONE_MATCH, header(&first, ETAG));
        let zipped = [held.clone(), (ACCEPT_ENCODING, "gzip")];
        assert_eq!(get("/page.js", &zipped).status(), StatusCode::OK);
        assert_eq!(get("/page.js", &[held]).status(), StatusCode::NOT_MODIFIED);
    }
}
