//! The help's logic: finding a topic, telling which one a place in a program calls for, and
//! placing the tour's card.

mod context;
mod placement;
mod topics;

pub use self::context::topics_at;
pub use self::placement::{Area, beside};
pub use self::topics::{Part, Topic, Topics};
