//! What a scene may hold. Lessons travel between teachers, so a drawing must be unable to run
//! script or to fetch anything.

use crate::Cause;

const ELEMENTS: &str = "circle clipPath defs desc ellipse g line linearGradient marker mask path \
    pattern polygon polyline radialGradient rect stop style svg symbol text title tspan use";

const DEEPEST_NESTING: usize = 64;

pub(super) fn check_element(name: &str) -> Result<(), Cause> {
    let is_allowed = ELEMENTS.split(' ').any(|allowed| allowed == name);
    if is_allowed { Ok(()) } else { Err(Cause::Forbidden(format!("a `<{name}>` element"))) }
}

pub(super) fn check_attribute(name: &str, value: &str) -> Result<(), Cause> {
    // The page parses the markup as HTML, where attribute names ignore case.
    let name = name.to_ascii_lowercase();
    if name.starts_with("on") || name == "data-part" {
        return Err(Cause::Forbidden(format!("the attribute `{name}`")));
    }
    if name == "href" && !value.starts_with('#') {
        return Err(outside_reference());
    }
    check_style(value)
}

pub(super) fn check_style(css: &str) -> Result<(), Cause> {
    let css = css.to_ascii_lowercase();
    let leaves_the_file = |url: &str| !url.trim_start_matches([' ', '"', '\'']).starts_with('#');
    // A backslash could spell any of the others.
    let fetches = ["@import", "image-set(", "\\"].iter().any(|word| css.contains(word))
        || css.split("url(").skip(1).any(leaves_the_file);
    if fetches { Err(outside_reference()) } else { Ok(()) }
}

fn outside_reference() -> Cause {
    Cause::Forbidden("a reference to anything outside itself".to_owned())
}

/// The XML reader recurses, so depth is bounded before it sees the text. Gives the offset of the
/// first tag that is too deep.
pub(super) fn check_nesting(text: &str) -> Result<(), (usize, Cause)> {
    let mut depth = 0_usize;
    let mut rest = text;
    while let Some(start) = rest.find('<') {
        let tag = &rest[start..];
        let after = |end: &str| tag.find(end).map_or("", |at| &tag[at + end.len()..]);
        rest = if tag.starts_with("<!--") {
            after("-->")
        } else if tag.starts_with("<![CDATA[") {
            after("]]>")
        } else if tag.starts_with("<?") {
            after("?>")
        } else if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
            after(">")
        } else {
            let (inside, after) = split_tag(tag);
            depth += usize::from(!inside.ends_with('/'));
            after
        };
        if depth > DEEPEST_NESTING {
            let cause = Cause::SceneTooLarge { limit: DEEPEST_NESTING, what: "levels of nesting" };
            return Err((text.len() - tag.len(), cause));
        }
    }
    Ok(())
}

/// Splits at the first `>` that is not within an attribute's quotes.
fn split_tag(tag: &str) -> (&str, &str) {
    let mut quote = None;
    let ends_tag = |letter: char| {
        match (quote, letter) {
            (None, '"' | '\'') => quote = Some(letter),
            (Some(open), _) if open == letter => quote = None,
            _ => {}
        }
        quote.is_none() && letter == '>'
    };
    tag.split_once(ends_tag).unwrap_or((tag, ""))
}
