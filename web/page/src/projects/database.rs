//! Projects and their versions in IndexedDB, which every tab shares.

use super::history::{self, Version};
use super::record::fingerprint;
use super::{Content, Draft, Key, Record};
use crate::saved::{StoreError, decode, encode};

const PROJECTS: &str = "project/";
const VERSIONS: &str = "versions/";
const DAMAGED: &str = "damaged/";

/// A key, and the text under it if there is one.
pub type Slot = (String, Option<String>);

/// Texts by key.
#[expect(async_fn_in_trait, reason = "a page has one thread")]
pub trait Database {
    async fn get(&self, key: &str) -> Result<Option<String>, StoreError>;
    async fn list(&self, prefix: &str) -> Result<Vec<(String, String)>, StoreError>;
    /// Makes all the `changes` at once, or none if another tab has changed what is `expected`.
    async fn swap(&self, expected: &[Slot], changes: &[Slot]) -> Result<bool, StoreError>;
}

/// What became of a draft.
#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The database holds `record`, which is the draft's or follows it. The records that were
    /// `damaged` have been set aside.
    Stored { record: Record, damaged: Vec<String> },
    /// Nothing was written, since the database holds work that the draft has not seen.
    Rival(Record),
    /// Nothing was written, since a later FlexPLC has this project.
    Newer(String),
}

pub async fn commit(database: &impl Database, draft: &Draft) -> Result<Outcome, StoreError> {
    let [record_key, versions_key] = [PROJECTS, VERSIONS].map(|it| format!("{it}{}", draft.key));
    loop {
        let mut damaged = Vec::new();
        let mut expected = vec![(record_key.clone(), database.get(&record_key).await?)];
        let stored: Record = match sound(&expected[0], &mut damaged) {
            Ok(stored) => stored,
            Err(newer) => return Ok(newer),
        };
        let (record, mut changes) = if stored.follows(&draft.record) {
            (stored, Vec::new())
        } else if draft.record.follows(&stored) {
            (draft.record.clone(), vec![(record_key.clone(), Some(encode(&draft.record)))])
        } else {
            return Ok(Outcome::Rival(stored));
        };
        if record.project.is_erased() {
            changes.push((versions_key.clone(), None));
        } else if !draft.versions.is_empty() {
            expected.push((versions_key.clone(), database.get(&versions_key).await?));
            let mut versions = match sound(&expected[1], &mut damaged) {
                Ok(versions) => versions,
                Err(newer) => return Ok(newer),
            };
            history::extend(&mut versions, draft.versions.iter().cloned());
            changes.push((versions_key.clone(), Some(encode(&versions))));
        }
        changes.extend(damaged.iter().map(|record| aside(record)));
        if database.swap(&expected, &changes).await? {
            return Ok(Outcome::Stored { record, damaged });
        }
    }
}

/// What a slot holds. One that is damaged counts as empty.
fn sound<T>((_, text): &Slot, damaged: &mut Vec<String>) -> Result<T, Outcome>
where
    T: serde::de::DeserializeOwned + Default,
{
    match text.as_deref().map(decode) {
        Some(Ok(content)) => Ok(content),
        Some(Err(StoreError::Newer { record })) => Err(Outcome::Newer(record)),
        _ => {
            damaged.extend(text.clone());
            Ok(T::default())
        }
    }
}

fn aside(record: &str) -> Slot {
    (format!("{DAMAGED}{}", fingerprint(record)), Some(record.to_owned()))
}

/// Every project that can be read, and what is wrong with the others.
pub async fn load(database: &impl Database) -> (Vec<(Key, Record)>, Vec<StoreError>) {
    let (mut records, mut errors) = (Vec::new(), Vec::new());
    let listed = database.list(PROJECTS).await.map_err(|error| errors.push(error));
    for (name, text) in listed.unwrap_or_default() {
        let Some(key) = name.strip_prefix(PROJECTS).and_then(Key::parse) else { continue };
        match decode(&text) {
            Ok(record) => records.push((key, record)),
            Err(error) => {
                if matches!(error, StoreError::Damaged { .. }) {
                    let mended = mend(database, &key, (name, text)).await;
                    records.extend(mended.map(|record| (key, record)));
                }
                errors.push(error);
            }
        }
    }
    (records, errors)
}

/// Sets a damaged record aside, and puts the project's latest version in its place.
async fn mend(
    database: &impl Database,
    key: &Key,
    (name, text): (String, String),
) -> Option<Record> {
    let latest = versions(database, key).await.unwrap_or_default().pop();
    let record =
        latest.map(|it| Record::found(&text, Content { files: it.files, ..Content::default() }));
    let changes = [aside(&text), (name.clone(), record.as_ref().map(encode))];
    let is_mended = database.swap(&[(name, Some(text))], &changes).await == Ok(true);
    record.filter(|_| is_mended)
}

pub async fn record(database: &impl Database, key: &Key) -> Result<Option<Record>, StoreError> {
    database.get(&format!("{PROJECTS}{key}")).await?.as_deref().map(decode).transpose()
}

/// Oldest first.
pub async fn versions(database: &impl Database, key: &Key) -> Result<Vec<Version>, StoreError> {
    database.get(&format!("{VERSIONS}{key}")).await?.as_deref().map_or(Ok(Vec::new()), decode)
}

/// The records that have been set aside.
pub async fn damaged(database: &impl Database) -> Vec<String> {
    database.list(DAMAGED).await.into_iter().flatten().map(|(_, text)| text).collect()
}
