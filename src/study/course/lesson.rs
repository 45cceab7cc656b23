//! A lesson: a little Markdown, whose diagrams and worked examples the engine produces.

use std::ops::Range;

use super::exercise::Entry;
use super::folder::{Defect, File, Folder};
use crate::engine::Limits;
use crate::notation::{Problem, prose, read_file_text};
use crate::study::page::{Block, worked};
use crate::study::settings::SETTINGS;
use crate::tutor::{Attempt, Conventions, Figure, Highlight, Item, Panel};

const FENCE: &str = "```";
/// More states than a page can show.
const LIMITS: Limits = Limits { states: 500, entries: 5000 };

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
    pub fn pages(&self, conventions: &Conventions) -> Result<Vec<Page>, Defect> {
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
                    title: line.trim_start_matches('#').trim().to_owned(),
                    blocks: Vec::new(),
                });
                continue;
            } else if let Some(directive) = line.strip_prefix(FENCE) {
                let unclosed = || self.file.defect(at, Problem::new("This ``` is never closed."));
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
                        .map_err(|problem| self.file.defect(at, problem))?,
                )
            };
            pages
                .last_mut()
                .into_iter()
                .for_each(|page| page.blocks.extend(blocks.iter().cloned()));
        }
        pages.retain(|page| !page.blocks.is_empty());
        if pages.is_empty() {
            Err(self.file.defect(0, Problem::new("The lesson is empty.")))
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
    ) -> Result<Vec<Block>, Defect> {
        let (name, title) = directive.split_once(' ').unwrap_or((directive, ""));
        let (text, title) =
            (&self.file.text[body.clone()], prose::styled(title.trim(), conventions.style));
        let here = |problem| self.file.defect(at, problem);
        let figure = || {
            let inside = |problem: Problem| {
                self.file.defect(
                    body.start + problem.span.as_ref().map_or(0, |span| span.start),
                    problem,
                )
            };
            let input = read_file_text(text, None).map_err(inside)?.value;
            let mut figure = Figure::new(
                &input
                    .to_nfa(conventions.construction, LIMITS)
                    .map_err(|limit| here(limit.into()))?,
            );
            if let Some(regex) = input.regex() {
                figure.graph = figure.graph.shaped_by(regex, conventions.construction);
            }
            Ok(figure)
        };
        Ok(match name.to_lowercase().as_str() {
            "" | "text" => vec![Block::Panel(Panel::text(
                title,
                text.lines().map(|line| prose::styled(line, conventions.style)),
            ))],
            "diagram" => vec![Block::Panel(Panel::machine(title, figure()?))],
            "table" => {
                vec![Block::Panel(Panel::table(title, figure()?.table(&Highlight::default())))]
            }
            "worked" => {
                let instance =
                    self.file.toml::<Entry>(body.clone())?.instance(&self.folder, conventions);
                worked(
                    instance
                        .and_then(|instance| Attempt::new(instance, *conventions))
                        .map_err(here)?,
                )
            }
            _ => {
                return Err(here(Problem::new(
                    "After ``` comes `diagram`, `table`, `worked` or nothing.",
                )));
            }
        })
    }
}

/// One that begins `[closure=before]` is only for readers with that setting.
fn paragraph(text: &str, conventions: &Conventions) -> Result<Option<Block>, Problem> {
    let (is_bullet, mut text) = text.strip_prefix("- ").map_or((false, text), |rest| (true, rest));
    if let Some((condition, rest)) = text.strip_prefix('[').and_then(|rest| rest.split_once("] "))
        && let Some((key, value)) = condition.split_once('=')
        && let Some(setting) =
            SETTINGS.iter().find(|setting| setting.key.eq_ignore_ascii_case(key.trim()))
    {
        let mut wanted = *conventions;
        setting.choose(&mut wanted, value)?;
        if wanted != *conventions {
            return Ok(None);
        }
        text = rest;
    }
    Ok(Some(Block::Text(Item::new(
        if is_bullet { "- " } else { "" },
        prose::styled(text, conventions.style),
    ))))
}
