//! Putting the lines of a proof in order, and leaving out the false ones.

use super::prelude::*;
use crate::notation::keys::Keys;
use crate::notation::prose;
use crate::tutor::bank::{PROOFS, not_in_bank};
use crate::tutor::task::{from_json, shared};

steps! {
    enum OwnAsk {
        Line = "line",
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
    ops: &[],
    more_ops: &[],
    mistakes: &[TOO_EARLY, FALSE_LINE],
    own_mistakes: MISTAKES,
    invent: Generation::Whole(|_, instance| {
        let proof = PROOFS[(instance.seed().unwrap_or(0) % PROOFS.len() as u64) as usize].clone();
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
    quiz: QuizUse::OnRequest,
    invent_words: None,
    prepare,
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
    style: Style,
}

fn prepare(
    instance: &Instance,
    conventions: &Conventions,
    _: Budget<'_>,
) -> Result<Box<dyn Exercise>, Error> {
    let Some(proof) = instance.task::<Proof>() else {
        return Err(Error::invalid("This exercise has no proof."));
    };
    let mut exercise = Ordering {
        needs: proof.dependencies()?,
        proof: proof.clone(),
        shuffled: Vec::new(),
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
    Ok(Box::new(exercise))
}

impl Exercise for Ordering {
    fn brief(&self) -> Brief {
        let count = self.proof.false_lines.len();
        let warning = match count {
            0 => "All its lines are true.".to_owned(),
            1 => "One line is false: leave it out.".to_owned(),
            _ => format!("{count} lines are false: leave them out."),
        };
        let mut brief = Brief::on(format!("Build the proof, line by line. {warning}"), &[]);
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
