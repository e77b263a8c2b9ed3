//! libFuzzer stops at the first panic. If `FINDINGS` names a folder, the shortest input for each
//! kind of panic is kept there instead, and the run goes on.

use std::path::PathBuf;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::{env, fs, panic};

/// The place and the message of the latest panic.
static LATEST: Mutex<(String, String)> = Mutex::new((String::new(), String::new()));

static FOLDER: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let folder = env::var_os("FINDINGS")?;
    panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(|it| format!("{} {}", it.file(), it.line()));
        *LATEST.lock().unwrap_or_else(PoisonError::into_inner) =
            (place.unwrap_or_default(), panic.to_string());
    }));
    Some(folder.into())
});

pub fn attempt(check: fn(&[u8]), bytes: &[u8]) {
    let Some(folder) = &*FOLDER else { return check(bytes) };
    if panic::catch_unwind(|| check(bytes)).is_ok() {
        return;
    }
    let (place, message) = &*LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    let path = folder.join(kind(place, message));
    if fs::metadata(&path).is_ok_and(|known| known.len() <= bytes.len() as u64) {
        return;
    }
    let kept =
        fs::write(&path, bytes).and_then(|()| fs::write(path.with_extension("txt"), message));
    if let Err(error) = kept {
        eprintln!("{message}\nThis cannot be kept as {}: {error}", path.display());
        std::process::abort();
    }
}

/// The end of the place, and the first word of the message if it is a name such as `E201`.
fn kind(place: &str, message: &str) -> String {
    let words = Vec::from_iter(place.split(|it: char| !it.is_ascii_alphanumeric()));
    let first = message.lines().nth(1).and_then(|line| line.split(' ').next());
    let name = first.filter(|word| {
        word.starts_with(char::is_uppercase) && word.bytes().all(|it| it.is_ascii_alphanumeric())
    });
    [&words[words.len().saturating_sub(5)..], name.as_slice()].concat().join("-")
}
