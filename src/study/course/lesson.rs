//! A lesson: a little Markdown, whose diagrams and worked examples the engine produces.

use std::ops::Range;

use super::exercise::Entry;
use super::folder::{File, Folder, with_plain_keys};
use crate::engine::Budget;
use crate::formats::{self, ReadOptions, Source};
use crate::notation::keys::Keys;
use crate::notation::{Error, prose};
use crate::study::page::{Block, worked};
use crate::study::settings::SETTINGS;
use crate::tutor::{Attempt, Conventions, Figure, Highlight, Item, Panel, PanelId};

const FENCE: &str = "```";
/// More states than a page can show.
const BUDGET: Budget<'static> = Budget::new(500, 5000);

pub struct Lesson {
    file: File,
    folder: Folder,
}

pub struct Page {
    pub title: String,
    pub blocks: Vec<Block>,
}

impl Lesson {
    pub(super) fn new(file: File, folder: &Folder) -> Lesson {
        Lesson { file, folder: folder.clone() }
    }

    /// A heading begins a page.
    pub fn pages(&self, conventions: &Conventions) -> Result<Vec<Page>, Error> {
        let text = &*self.file.text;
        let starts = text
            .split_inclusive('\n')
            .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len()), line)));
        let mut lines =
            starts.filter(|(_, line)| !line.trim_start().starts_with("<!--")).peekable();
        let mut pages = vec![Page { title: String::new(), blocks: Vec::new() }];
        while let Some((at, line)) = lines.next() {
            let blocks = if line.trim().is_empty() {
                continue;
            } else if line.starts_with('#') {
                pages.push(Page {
                    title: conventions.style.wording(line.trim_start_matches('#').trim()),
                    blocks: Vec::new(),
                });
                continue;
            } else if let Some(directive) = line.strip_prefix(FENCE) {
                let unclosed =
                    || self.file.error_at(at, Error::syntax("This ``` is never closed."));
                let (end, _) =
                    lines.find(|(_, line)| line.starts_with(FENCE)).ok_or_else(unclosed)?;
                self.fenced(directive.trim(), at, at + line.len()..end, conventions)?
            } else {
                let goes_on = |(_, line): &(usize, &str)| {
                    !line.trim().is_empty()
                        && !["#", FENCE, "- "].iter().any(|mark| line.starts_with(mark))
                };
                let rest = std::iter::from_fn(|| lines.next_if(goes_on)).map(|(_, line)| line);
                let words: Vec<&str> =
                    std::iter::once(line).chain(rest).flat_map(str::split_whitespace).collect();
                Vec::from_iter(
                    paragraph(&words.join(" "), conventions)
                        .map_err(|error| self.file.error_at(at, error))?,
                )
            };
            pages.last_mut().expect("there is a first page").blocks.extend(blocks);
        }
        pages.retain(|page| !page.blocks.is_empty());
        if pages.is_empty() {
            Err(self.file.error_at(0, Error::invalid("The lesson is empty.")))
        } else {
            Ok(pages)
        }
    }

    fn fenced(
        &self,
        directive: &str,
        at: usize,
        body: Range<usize>,
        conventions: &Conventions,
    ) -> Result<Vec<Block>, Error> {
        let (name, title) = directive.split_once(' ').unwrap_or((directive, ""));
        let text = &self.file.text[body.clone()];
        let title = prose::styled(title.trim(), conventions.style);
        let here = |error| self.file.error_at(at, error);
        let inside = |error| self.file.locate(body.start, 0, error);
        let id = PanelId::Aside(0);
        let figure = || {
            let input = formats::read(&Source::document(text), ReadOptions::default())
                .map_err(inside)?
                .value;
            let nfa = input.to_nfa(conventions.construction, BUDGET).map_err(&here)?;
            let mut figure = Figure::new(&nfa, conventions.style);
            if let Some(regex) = input.regex() {
                figure.graph = figure.graph.shaped_by(regex, conventions.construction);
            }
            Ok::<_, Error>(figure)
        };
        Ok(match name.to_lowercase().as_str() {
            "" | "text" => vec![Block::Panel(Panel::text(
                id,
                title,
                text.lines().map(|line| prose::styled(line, conventions.style)),
            ))],
            "diagram" => vec![Block::Panel(Panel::machine(id, title, figure()?))],
            "table" => {
                vec![Block::Panel(Panel::table(id, title, figure()?.table(&Highlight::default())))]
            }
            "worked" => {
                let text = with_plain_keys(text);
                let entry =
                    Keys::parse(&text).and_then(|keys| Entry::read(&keys)).map_err(inside)?;
                let instance = entry.instance(&self.folder, conventions);
                worked(
                    instance
                        .and_then(|instance| Attempt::new(instance, *conventions))
                        .map_err(here)?,
                )
            }
            _ => {
                return Err(here(Error::syntax(
                    "After ``` comes `diagram`, `table`, `worked` or nothing.",
                )));
            }
        })
    }
}

/// One that begins `[closure=before]` is only for readers with that setting.
fn paragraph(text: &str, conventions: &Conventions) -> Result<Option<Block>, Error> {
    let (is_bullet, mut text) = text.strip_prefix("- ").map_or((false, text), |rest| (true, rest));
    if let Some((condition, rest)) = text.strip_prefix('[').and_then(|rest| rest.split_once("] "))
        && let Some((key, value)) = condition.split_once('=')
        && let Some(setting) =
            SETTINGS.iter().find(|setting| setting.key.eq_ignore_ascii_case(key.trim()))
    {
        let mut wanted = *conventions;
        setting.choose(&mut wanted, value)?;
        // A recipe may be in force without having been chosen.
        let in_force = |conventions: Conventions| Conventions {
            removal: Some(conventions.recipe()),
            ..conventions
        };
        if in_force(wanted) != in_force(*conventions) {
            return Ok(None);
        }
        text = rest;
    }
    Ok(Some(Block::Text(Item::new(
        if is_bullet { "- " } else { "" },
        prose::styled(text, conventions.style),
    ))))
}
