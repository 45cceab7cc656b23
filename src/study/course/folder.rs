//! The files of a pack, whether on disk or in the binary, and faults that point into them.

use std::fmt;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use include_dir::{Dir, include_dir};
use serde::de::DeserializeOwned;

use crate::notation::{Problem, Source, decode, printable};

static EXERCISES: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/exercises");

#[derive(Clone)]
pub enum Folder {
    BuiltIn(&'static Dir<'static>),
    Disk(PathBuf),
}

#[derive(Clone)]
pub(super) struct File {
    name: Rc<str>,
    pub(super) text: Rc<str>,
}

/// A fault in a pack.
#[derive(Debug)]
pub struct Defect {
    /// The file, with the line if there is one.
    place: String,
    message: String,
}

impl fmt::Display for Defect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, printable(&self.message))
    }
}

impl Folder {
    pub const BUILT_IN: Folder = Folder::BuiltIn(&EXERCISES);

    pub fn on_disk(path: &Path) -> Result<Folder, Problem> {
        let folder = Folder::Disk(path.to_owned());
        match path.read_dir() {
            Ok(_) => Ok(folder),
            Err(_) if !path.exists() => {
                Err(Problem::new(format!("{}: no such folder.", folder.shown())))
            }
            Err(error) => Err(Problem::new(format!(
                "{}: cannot be opened as a folder: {error}.",
                folder.shown()
            ))),
        }
    }

    fn path(&self) -> &Path {
        match self {
            Folder::BuiltIn(dir) => dir.path(),
            Folder::Disk(path) => path,
        }
    }

    fn shown(&self) -> String {
        printable(&self.path().display().to_string())
    }

    pub(super) fn name(&self) -> String {
        // `.` has a name too.
        let whole = if let Folder::Disk(path) = self { path.canonicalize().ok() } else { None };
        printable(
            &whole
                .as_deref()
                .unwrap_or(self.path())
                .file_name()
                .unwrap_or_default()
                .to_string_lossy(),
        )
        .replace(['\n', '\t'], " ")
    }

    pub(super) fn defect(&self, message: String) -> Defect {
        Defect { place: self.shown(), message }
    }

    /// In order of name, with 2 before 10.
    pub(super) fn subfolders(&self) -> Vec<Folder> {
        let mut folders: Vec<Folder> = match self {
            Folder::BuiltIn(dir) => dir.dirs().map(Folder::BuiltIn).collect(),
            Folder::Disk(path) => {
                let entries = path.read_dir().into_iter().flatten().flatten();
                entries
                    .map(|entry| entry.path())
                    .filter(|path| path.is_dir())
                    .map(Folder::Disk)
                    .collect()
            }
        };
        folders.sort_by_cached_key(|folder| {
            let name = folder.name();
            (
                name.split(|c: char| !c.is_ascii_digit())
                    .next()
                    .and_then(|digits| digits.parse::<u32>().ok()),
                name,
            )
        });
        folders
    }

    /// `None` if there is no such file.
    pub(super) fn file(&self, name: &str) -> Option<Result<File, Defect>> {
        let mut path = self.path().join(name);
        // A pack made where the case of names does not matter must work where it does.
        if matches!(self, Folder::Disk(_)) && !path.exists() {
            let mut entries = self.path().read_dir().into_iter().flatten().flatten();
            path = entries.find(|entry| entry.file_name().eq_ignore_ascii_case(name))?.path();
        }
        let place = printable(&path.display().to_string());
        let text = match self {
            Folder::BuiltIn(dir) => decode(dir.get_file(&path)?.contents()),
            Folder::Disk(_) if !path.is_file() => return None,
            Folder::Disk(_) => Source::file(&path.to_string_lossy()).map(|source| source.text),
        };
        Some(match text {
            Ok(text) => Ok(File { name: place.into(), text: text.into() }),
            Err(problem) => Err(Defect {
                message: problem.message.replacen(&format!("{place}: "), "", 1),
                place,
            }),
        })
    }

    /// A file that an exercise names. It must lie within this folder.
    pub(super) fn source(&self, name: &str) -> Result<Source, Problem> {
        let is_inside = Path::new(name)
            .components()
            .all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
        match is_inside.then(|| self.file(name)).flatten() {
            Some(Ok(file)) => {
                Ok(Source { text: file.text.to_string(), origin: Some(file.name.to_string()) })
            }
            Some(Err(defect)) => Err(Problem::new(defect.to_string())),
            None => Err(Problem::new(format!(
                "There is no file `{}` in the topic's folder.",
                printable(name)
            ))),
        }
    }
}

impl File {
    /// `topic.toml:12`, for a byte of the text.
    pub(super) fn place(&self, at: usize) -> String {
        format!(
            "{}:{}",
            self.name,
            self.text.bytes().take(at).filter(|&byte| byte == b'\n').count() + 1
        )
    }

    pub(super) fn defect(&self, at: usize, problem: Problem) -> Defect {
        Defect { place: self.place(at), message: problem.message }
    }

    /// Reads a stretch of the file. Spans in the result count from the start of the stretch.
    pub(super) fn toml<T: DeserializeOwned>(&self, stretch: Range<usize>) -> Result<T, Defect> {
        toml::from_str(&with_plain_keys(&self.text[stretch.clone()])).map_err(|error| {
            let message =
                format!("{}.", error.message().trim().trim_end_matches('.').replace('\n', "; "));
            self.defect(
                stretch.start + error.span().map_or(0, |span| span.start),
                Problem::new(message),
            )
        })
    }
}

/// `Max-States =` as `max_states =`, with every byte where it was.
fn with_plain_keys(text: &str) -> String {
    let mut in_string = false;
    let line = |line: &str| {
        let end = line.find(['=', ']']).unwrap_or(0);
        let is_key = !in_string
            && line[..end].chars().all(|c| c.is_ascii_alphabetic() || " \t[._-".contains(c));
        in_string ^= (line.matches("\"\"\"").count() + line.matches("'''").count()) % 2 == 1;
        let end = if is_key { end } else { 0 };
        line[..end].to_ascii_lowercase().replace('-', "_") + &line[end..]
    };
    text.split_inclusive('\n').map(line).collect()
}
