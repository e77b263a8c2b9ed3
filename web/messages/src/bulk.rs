//! Files whose texts travel as bytes. These are only copied, where a string is converted twice, a
//! character at a time.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};
use serde_bytes::{ByteBuf, Bytes};

use crate::TextFile;

pub fn serialize<S: Serializer>(files: &[TextFile], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(files.iter().map(|file| (&file.name, Bytes::new(file.text.as_bytes()))))
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<TextFile>, D::Error> {
    let file = |(name, bytes): (String, ByteBuf)| {
        Ok(TextFile { name, text: String::from_utf8(bytes.into_vec()).map_err(Error::custom)? })
    };
    Vec::deserialize(deserializer)?.into_iter().map(file).collect()
}
