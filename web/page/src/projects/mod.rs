//! The student's projects, and how they are kept.
//!
//! IndexedDB holds them, but it answers later, and a tab can close at any instant. So the [`Shelf`]
//! first writes each change to local storage as a draft, which it removes once the [`database`]
//! has it. The next visit takes up any draft that it finds.

pub mod database;
pub mod history;
mod legacy;
mod record;
mod shelf;
pub mod template;
mod view;

pub(crate) use self::record::fingerprint;
pub use self::record::{Content, Draft, Key, Record};
pub use self::shelf::{Event, Shelf};
pub use self::view::{Form, View};
