//! Saving a finished proof from the app.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::files::{FilePrompt, Prompted};
use super::keys::Press;
use crate::notation::{Error, Style};
use crate::study::{files, writing};
use crate::tutor::Writing;

#[derive(Default)]
pub(super) struct Saving {
    /// The file that the command line named.
    pub(super) output: Option<PathBuf>,
    pub(super) prompt: Option<FilePrompt>,
    /// The learner has been told that this file exists, so a second Enter replaces it.
    warned_of: Option<String>,
}

impl Saving {
    pub(super) fn open(&mut self) {
        self.prompt = Some(FilePrompt::new("Save as: ", "proof.txt, or proof.tex for LaTeX", ""));
        self.warned_of = None;
    }

    /// Saves to the file that the command line named, and says how that went.
    pub(super) fn finish(&self, proof: &Writing, style: Style) -> Option<String> {
        let path = self.output.as_ref()?;
        Some(match writing::save(proof, path, style) {
            Ok(()) => format!("Saved as {}.", path.display()),
            Err(error) => format!("{error} Ctrl-S saves it elsewhere."),
        })
    }

    /// Gives what to say, once the proof is saved.
    pub(super) fn update(
        &mut self,
        press: Press<'_>,
        proof: &Writing,
        style: Style,
    ) -> Option<String> {
        let prompt = self.prompt.as_mut()?;
        let Prompted::Named(name) = prompt.update(press)? else {
            self.prompt = None;
            return None;
        };
        let path = Path::new(&name);
        let write =
            if self.warned_of.as_ref() == Some(&name) { files::replace } else { files::create };
        match write(path, &writing::contents(proof, path, style)) {
            Ok(()) => {
                self.prompt = None;
                return Some(format!("Saved as {name}."));
            }
            Err(error) if error.kind() == ErrorKind::AlreadyExists && path.is_file() => {
                prompt.error = Some(Error::io(format!("{name} exists. Enter again replaces it.")));
                self.warned_of = Some(name);
            }
            Err(error) => prompt.error = Some(writing::not_written(path, &error)),
        }
        None
    }
}
