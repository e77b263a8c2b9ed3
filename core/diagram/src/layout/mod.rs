//! Positions for elements and routes for wires. No two elements overlap, wires are made of
//! horizontal and vertical segments, and none crosses an element.

pub mod chart;
mod grid;
pub(crate) mod network;
mod sheet;

pub use sheet::Sheet;

use crate::Point;

/// Around a drawing.
const MARGIN: i64 = 20;
/// From one pin to the next.
const ROW: i64 = 40;
/// From one wire to the next.
const TRACK: i64 = 10;
const BOX_HEIGHT: i64 = 30;

/// The room that a line of text takes, in the fonts that editors commonly use.
pub fn text_width(text: &str) -> i64 {
    (text.chars().count() as i64 * 8 + 19) / 20 * 20
}

/// A route without repeated points, or corners at which it goes straight on.
fn simplified(corners: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut route = Vec::<Point>::new();
    for point in corners {
        if let [.., before, last] = route[..]
            && ((before.x == last.x && last.x == point.x)
                || (before.y == last.y && last.y == point.y))
        {
            route.pop();
        }
        if route.last() != Some(&point) {
            route.push(point);
        }
    }
    route
}
