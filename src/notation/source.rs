//! Where an input comes from: a file, standard input, or the text itself.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::input::looks_like_automaton;
use super::{
    Input, MAX_INPUT_BYTES, Problem, Reading, decode, printable, read_file_text, read_typed,
};
use crate::engine::Alphabet;

const EXTENSIONS: [&str; 12] =
    ["jff", "jflap", "fa", "json", "txt", "csv", "tsv", "md", "re", "regex", "xml", "dot"];

pub struct Source {
    pub text: String,
    /// The file's name. `None` for text that was typed.
    pub origin: Option<String>,
}

impl Source {
    /// A file if there is one of this name. What only looks like a path is an error, never an
    /// expression.
    pub fn open(argument: &str) -> Result<Source, Problem> {
        let path = Path::new(argument);
        if !looks_like_path(argument) && (!path.exists() || path.is_dir()) {
            return Ok(Source { text: decode(argument.as_bytes())?, origin: None });
        }
        Source::file(argument)
    }

    pub fn file(name: &str) -> Result<Source, Problem> {
        let (path, name) = (Path::new(name), printable(name));
        match File::open(path) {
            _ if path.is_dir() => {
                Err(Problem::new(format!("{name}: this is a folder, not a file.")))
            }
            Ok(file) => Source::from_reader(file, name),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Err(Problem::new(format!("{name}: no such file.")))
            }
            Err(error) => Err(Problem::new(format!("{name}: cannot be opened: {error}."))),
        }
    }

    pub fn from_reader(reader: impl Read, name: String) -> Result<Source, Problem> {
        let mut bytes = Vec::new();
        let read = reader.take(MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|error| Problem::new(format!("{name}: cannot be read: {error}.")))?;
        let text = decode(&bytes).map_err(|problem| Problem::new(format!("{name}: {problem}")))?;
        Ok(Source { text, origin: Some(name) })
    }

    /// An error comes back with its place already shown in the message.
    pub fn read(&self, known: Option<&Alphabet>) -> Result<Reading<Input>, Problem> {
        let reading = match self.origin {
            Some(_) => read_file_text(&self.text, known),
            None => read_typed(&self.text, known),
        };
        reading.map_err(|problem| Problem::new(problem.render(&self.text, self.origin.as_deref())))
    }
}

pub fn looks_like_path(text: &str) -> bool {
    let has_extension = text.rsplit_once('.').is_some_and(|(stem, extension)| {
        !stem.ends_with('\\')
            && EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension))
    });
    let is_inline =
        text.starts_with('<') || (looks_like_automaton(text) && text.contains([' ', '>', '"']));
    has_extension || (text.replace("\\/", "").contains('/') && !is_inline)
}
