//! Putting the lines of a proof in order, and leaving out the false ones.

use super::prelude::*;
use crate::notation::keys::Keys;
use crate::notation::prose;
use crate::tutor::bank::{PROOFS, not_in_bank};
use crate::tutor::task::{from_json, shared};

steps! {
    enum OwnAsk {
        Line = "line",
        FalseLine = "false-line",
    }
}

mistakes! {
    TOO_EARLY: "line-too-early", "a line used before it is established";
    FALSE_LINE: "false-line", "a false line believed";
}

pub(super) static KIND: Kind = Kind {
    name: "proof",
    title: "Order a proof",
    summary: "Put the lines of a proof in an order that works, and leave out those that are false.",
    inputs: &[],
    mistakes: &[TOO_EARLY, FALSE_LINE],
    own_mistakes: MISTAKES,
    invent: Generation::Whole(|_, instance| {
        let fitting = Vec::from_iter(
            PROOFS
                .iter()
                .filter(|proof| instance.mode.is_in_steps() || !proof.false_lines.is_empty()),
        );
        let proof = fitting[(instance.seed().unwrap_or(0) % fitting.len() as u64) as usize].clone();
        instance.level = proof.level;
        instance.task = shared(proof);
        Ok(())
    }),
    task: Some(&TaskType {
        stored_as: "proof",
        pack_keys: &["bank", "proof"],
        from_pack,
        from_store: from_json::<Proof>,
        from_text: None,
    }),
    quiz: QuizUse::WholeOnRequest,
    ..Kind::new(prepare)
};

fn from_pack(keys: &Keys<'_>) -> Result<SomeTask, Error> {
    let own: Option<Proof> = keys.get("proof")?;
    let Some(name) = keys.get::<String>("bank")? else { return Ok(own.and_then(shared)) };
    let proof = PROOFS.iter().find(|proof| proof.name == name).ok_or_else(|| not_in_bank(&name))?;
    Ok(shared(proof.clone()))
}

/// Lines are numbered as they are written: the true ones, then the false ones.
struct Ordering {
    proof: Proof,
    needs: Vec<Vec<usize>>,
    /// The line that each letter stands for.
    shuffled: Vec<usize>,
    /// As a whole question, it asks which of these reasons makes which line false.
    reasons: Vec<String>,
    style: Style,
}

fn prepare(instance: &Instance, conventions: &Conventions, _: Budget<'_>) -> Prepared {
    let Some(proof) = instance.task::<Proof>() else {
        return Err(Error::invalid("This exercise has no proof."));
    };
    let mut exercise = Ordering {
        needs: proof.dependencies()?,
        proof: proof.clone(),
        shuffled: Vec::new(),
        reasons: Vec::new(),
        style: conventions.style,
    };
    // Stored answers are letters, so the shuffle is a fixed function (FNV-1a) of seed and text.
    let seed = instance.seed().unwrap_or(0).to_le_bytes();
    let hash = |text: &str| {
        seed.into_iter().chain(text.bytes()).fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        })
    };
    let mut lines: Vec<usize> = (0..proof.lines.len() + proof.false_lines.len()).collect();
    lines.sort_by_key(|&line| hash(exercise.source(line)).rotate_left(29));
    exercise.shuffled = lines;
    if let (Some(own), false) = (proof.false_lines.first(), instance.mode.is_in_steps()) {
        let others = PROOFS
            .iter()
            .filter(|other| other.name != proof.name)
            .flat_map(|other| &other.false_lines);
        let mut others = Vec::from_iter(others.map(|line| line.why.clone()));
        // Those that share most words with this proof are the hardest to rule out.
        let own_words = Vec::from_iter(
            exercise.shuffled.iter().flat_map(|&line| exercise.source(line).split(' ')),
        );
        others.sort_by_key(|why| {
            (
                why.split(' ').filter(|word| !own_words.contains(word)).count() * 4
                    / why.split(' ').count(),
                hash(why),
            )
        });
        others.splice(0..0, proof.false_objections.iter().cloned());
        others.truncate(OTHER_REASONS);
        others.push(own.why.clone());
        others.sort_by_key(|why| hash(why).rotate_left(29));
        exercise.reasons = others;
    }
    Ok(Box::new(exercise))
}

/// Beside the reason that fits, so many are offered: false objections, or else those of other
/// proofs.
const OTHER_REASONS: usize = 3;

/// A line's letter and a reason's number, as their positions.
struct LineAndReason {
    lines: usize,
}

impl Form for LineAndReason {
    type Value = (usize, usize);

    fn read(&self, text: &str) -> Result<(usize, usize), Error> {
        let marks = Vec::from_iter(text.chars().filter(char::is_ascii_alphanumeric));
        let line = marks.iter().find_map(|mark| {
            (0..self.lines).find(|&at| Order::letter(at).eq_ignore_ascii_case(mark))
        });
        let reason = marks.iter().find_map(|mark| (mark.to_digit(10)? as usize).checked_sub(1));
        match (line, reason, marks.len()) {
            (Some(line), Some(reason @ ..=OTHER_REASONS), 2) => Ok((line, reason)),
            _ => Err(Error::syntax("I need one line's letter and one reason's number.")),
        }
    }

    fn write(&self, &(line, reason): &(usize, usize), _: Style) -> String {
        format!("{} {}", Order::letter(line), reason + 1)
    }

    fn how(&self) -> String {
        "Type the line's letter and the reason's number.".to_owned()
    }
}

impl Ordering {
    fn ask_why(&self, script: &mut Script<'_>) -> Played {
        let line = self.needs.len();
        let why = &self.proof.false_lines[0].why;
        let right =
            (self.position(line), self.reasons.iter().position(|own| own == why).unwrap_or(0));
        let workspace = || {
            let mut workspace = self.workspace(&[]);
            if let Content::Prose(items) = &mut workspace.panels[0].content {
                items.extend(self.reasons.iter().zip(1..).map(|(why, number)| {
                    Item::new(format!("Reason {number}: "), self.styled(why))
                }));
            }
            workspace.panels[0].id = PanelId::Aside(0);
            workspace
        };
        let judge = |&(at, reason): &(usize, usize)| {
            let letter = Order::letter(at);
            let message = match self.shuffled[at] {
                _ if (at, reason) == right => return None,
                own if own < line => format!(
                    "{letter} is true: it gives {}.",
                    self.styled(&self.proof.lines[own].gist)
                ),
                _ => format!("{letter} is false, but not for that reason."),
            };
            Some(FALSE_LINE.diagnosis(message))
        };
        script.ask(right, |_| {
            Question::new(OwnAsk::FalseLine, LineAndReason { lines: self.shuffled.len() }, judge)
                .prompt(
                    "The lines are shuffled, and not all are true. Just one of the reasons below \
                     them is sound, and it shows that a line is false. Which line, and which \
                     reason?",
                )
                .hints(
                    "Try each line on a small example.",
                    "Read each reason, and look for the line that it speaks against.",
                )
                .because(self.styled(why))
                .on(workspace)
        })?;
        script.finish(|| Ending {
            point: self.styled(why),
            workspace: workspace(),
            ..Ending::default()
        })
    }
}

impl Exercise for Ordering {
    fn whole(&self) -> Option<Whole> {
        (!self.proof.false_lines.is_empty()).then_some(Whole::ITSELF)
    }

    fn brief(&self) -> Brief {
        let count = self.proof.false_lines.len();
        let warning = match count {
            0 => "All its lines are true.".to_owned(),
            1 => "One line is false: leave it out.".to_owned(),
            _ => format!("{count} lines are false: leave them out."),
        };
        let mut brief = Brief::on(format!("Build the proof, line by line. {warning}"), &[]);
        if !self.reasons.is_empty() {
            brief.text = "Find a false line in this proof, and say why it is false.".to_owned();
            brief.about.insert(
                "reasons",
                Fact::List(self.reasons.iter().map(|why| self.styled(why)).collect()),
            );
        }
        let for_programs = |text| prose::with_expressions(text, self.style);
        brief.about.insert("claim", Fact::text(for_programs(&self.proof.claim)));
        let lines = self
            .shuffled
            .iter()
            .map(|&line| format!("{}. {}", self.letter(line), for_programs(self.source(line))));
        brief.about.insert("lines", Fact::List(lines.collect()));
        brief.set_as(Paper::WithPanels)
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        if !self.reasons.is_empty() {
            return self.ask_why(script);
        }
        let mut placed: Vec<usize> = Vec::new();
        while let Some(next) = (0..self.needs.len()).find(|line| !placed.contains(line)) {
            let letters =
                script.ask(vec![self.position(next)], |_| self.question(&placed, next))?;
            placed.extend(letters.into_iter().map(|at| self.shuffled[at]));
        }
        script.finish(|| Ending {
            point: self.styled(&self.proof.point),
            workspace: self.workspace(&placed),
            ..Ending::default()
        })
    }

    fn invites(&self, mistake: Mistake) -> bool {
        mistake != FALSE_LINE || !self.proof.false_lines.is_empty()
    }
}

impl Ordering {
    fn styled(&self, text: &str) -> String {
        prose::styled(text, self.style)
    }

    fn source(&self, line: usize) -> &str {
        self.proof.lines.get(line).map_or_else(
            || &self.proof.false_lines[line - self.needs.len()].text,
            |line| &line.text,
        )
    }

    fn position(&self, line: usize) -> usize {
        self.shuffled.iter().position(|&other| other == line).expect("every line is shuffled")
    }

    fn letter(&self, line: usize) -> char {
        Order::letter(self.position(line))
    }

    fn judge(&self, placed: &[usize], letters: &[usize]) -> Judgement {
        let mut known = placed.to_vec();
        for line in letters.iter().map(|&at| self.shuffled[at]) {
            let letter = self.letter(line);
            let sound = known[placed.len()..].iter().map(|&line| self.letter(line).to_string());
            let lead = match show::joined(sound, " ") {
                sound if sound.is_empty() => sound,
                sound => format!("You can begin with {sound}."),
            };
            let Some(needs) = self.needs.get(line) else {
                let why = &self.proof.false_lines[line - self.needs.len()].why;
                return Judgement::Wrong(
                    FALSE_LINE
                        .diagnosis(format!("{letter} does not belong. {}", self.styled(why)))
                        .led_by(&lead),
                );
            };
            if known.contains(&line) {
                return Judgement::Unreadable(format!("{letter} is in the proof already."));
            }
            if let Some(&lacking) = needs.iter().rfind(|needed| !known.contains(needed)) {
                let gist = self.styled(&self.proof.lines[lacking].gist);
                return Judgement::Wrong(
                    TOO_EARLY
                        .diagnosis(format!(
                            "{letter} comes too early: it relies on {gist}, which you do not have \
                             yet."
                        ))
                        .led_by(&lead),
                );
            }
            known.push(line);
        }
        Judgement::RIGHT
    }

    fn question<'a>(&'a self, placed: &'a [usize], next: usize) -> Question<'a, Order> {
        let letters =
            show::listed(self.needs[next].iter().map(|&line| self.letter(line).to_string()), "and");
        let grounds =
            if letters.is_empty() { "no other line".to_owned() } else { format!("only {letters}") };
        let gist = self.styled(&self.proof.lines[next].gist);
        Question::new(OwnAsk::Line, Order(self.shuffled.len()), move |letters: &Vec<usize>| {
            self.judge(placed, letters)
        })
        .prompt(if placed.is_empty() {
            "Which line can come first?"
        } else {
            "Which line can come next?"
        })
        .hints(
            "A line can come next if everything that it uses is already in the proof. Often \
             several lines can.",
            format!("Look for {gist}."),
        )
        .because(format!("It gives {gist}, and rests on {grounds}."))
        .likely_slips((0..self.shuffled.len()).map(|at| vec![at]))
        .on(move || self.workspace(placed))
    }

    fn workspace(&self, placed: &[usize]) -> Workspace {
        let item = |mark: &str, line: usize| {
            Item::new(format!("{mark} {}) ", self.letter(line)), self.styled(self.source(line)))
        };
        let is_done = placed.len() == self.needs.len();
        let claim = Item::new("Claim: ", self.styled(&self.proof.claim)).toned(Tone::Strong);
        let so_far = placed
            .iter()
            .map(|&line| item("✓", line).toned(if is_done { Tone::Plain } else { Tone::Faint }));
        let left = self.shuffled.iter().filter(|line| !is_done && !placed.contains(line));
        let left = left.map(|&line| {
            item(" ", line).toned(if placed.is_empty() { Tone::Plain } else { Tone::Asked })
        });
        let panel = Panel::prose(
            PanelId::Work,
            self.styled(&self.proof.title),
            [claim].into_iter().chain(so_far).chain(left),
        );
        [Panel { needed: placed.is_empty(), ..panel }].into()
    }
}
