//! What `<use>` makes of a scene. Groups that each use the one before twice stand for billions of
//! elements, which a browser would try to draw.

use std::collections::HashMap;

use roxmltree::Node;

/// The first `<use>` with which the copies come to more than `limit` elements.
pub(super) fn excess<'a, 'input>(root: Node<'a, 'input>, limit: usize) -> Option<Node<'a, 'input>> {
    let mut named = HashMap::new();
    for (id, node) in root.descendants().filter_map(|it| Some((it.attribute("id")?, it))) {
        named.entry(id).or_insert(node);
    }
    let original = |node: Node| {
        let link = node.attributes().find(|it| it.name() == "href" && node.has_tag_name("use"))?;
        named.get(link.value().strip_prefix('#')?).copied()
    };
    let mut count = 0;
    root.descendants().find(|&written| {
        let mut pending = Vec::from_iter(original(written));
        while let Some(copied) = pending.pop().filter(|_| count <= limit) {
            count += copied.descendants().filter(Node::is_element).count();
            pending.extend(copied.descendants().filter_map(original));
        }
        count > limit
    })
}
