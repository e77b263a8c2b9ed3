//! Turns a statement into HTML that cannot run script or fetch anything.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

const LINK_PREFIXES: [&str; 4] = ["https://", "http://", "mailto:", "#"];

pub(crate) fn render(markdown: &str) -> String {
    let mut in_refused_link = false;
    let events =
        Parser::new_ext(markdown, Options::ENABLE_TABLES).filter_map(|event| match event {
            Event::Html(text) | Event::InlineHtml(text) => Some(Event::Text(text)),
            // An image leaves its description behind, and a refused link its text.
            Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image) => None,
            Event::Start(Tag::Link { ref dest_url, .. }) => {
                in_refused_link = !LINK_PREFIXES.iter().any(|prefix| dest_url.starts_with(prefix));
                (!in_refused_link).then_some(event)
            }
            Event::End(TagEnd::Link) => (!in_refused_link).then_some(event),
            event => Some(event),
        });
    let mut html = String::new();
    html::push_html(&mut html, events);
    html
}

#[cfg(test)]
mod tests {
    use super::render;

    #[test]
    fn html_stays_text() {
        assert_eq!(render("a <b onclick=x()>b</b>"), "<p>a &lt;b onclick=x()&gt;b&lt;/b&gt;</p>\n");
        assert_eq!(render("<script>x()</script>"), "&lt;script&gt;x()&lt;/script&gt;");
    }

    #[test]
    fn only_plain_links_are_kept() {
        assert_eq!(
            render("[a](JavaScript:x()) [b](#/lesson/b) ![c](c.png)"),
            "<p>a <a href=\"#/lesson/b\">b</a> c</p>\n"
        );
    }
}
