//! Whole answers. The tables here are worked out from the bare machines, without the engine.

use kleene::engine::{Arrow, Nfa, NfaBuilder, StateId};
use kleene::notation::automaton::write_text;
use kleene::study::Request;
use kleene::tutor::*;

use crate::oracle::{Model, Set, words};
use crate::registry::all_conventions;
use crate::support::*;

const SEEDS: u64 = 24;

fn whole(kind: &str, op: Option<&'static str>, seed: u64) -> Attempt {
    let conventions = Conventions::default();
    let wanted = Instance { op, ..Instance::new(kind_named(kind).unwrap(), Level::Two) };
    let instance = complete(wanted.in_mode(Mode::Whole), seed, &conventions).unwrap();
    Attempt::new(instance, conventions).unwrap()
}

fn grid(attempt: &Attempt) -> Grid {
    attempt.step().unwrap().grid.clone().unwrap()
}

/// The cells at which faults are found.
fn faults(attempt: &Attempt, cells: &Cells) -> Vec<(usize, usize)> {
    match attempt.check(&grid(attempt).text(cells)).outcome() {
        Outcome::Right(_) => Vec::new(),
        Outcome::Wrong(found) => found.faults.iter().map(|fault| fault.cell.unwrap()).collect(),
        _ => panic!("not marked: {cells:?}"),
    }
}

/// A given machine as bare lists, with its names and symbols.
struct Given {
    model: Model,
    names: Vec<String>,
    symbols: Vec<char>,
}

impl Given {
    fn of(nfa: &Nfa) -> Given {
        let symbols = nfa.alphabet().symbols().collect();
        Given { model: Model::of(nfa), names: nfa.names(), symbols }
    }

    fn closure(&self, set: &Set) -> Set {
        self.model.closure(set)
    }

    fn after(&self, from: &Set, symbol: char) -> Set {
        self.closure(&self.model.delta(from, Some(symbol)))
    }

    fn accepts(&self, set: &Set) -> bool {
        !set.is_disjoint(&self.model.accepting)
    }

    fn accepts_from(&self, state: usize, word: &str) -> bool {
        let start = self.closure(&Set::from([state]));
        self.accepts(&word.chars().fold(start, |set, symbol| self.after(&set, symbol)))
    }

    fn name(&self, set: &Set) -> String {
        let names = Vec::from_iter(set.iter().map(|&state| self.names[state].clone()));
        format!("{{{}}}", names.join(","))
    }

    /// `set` with one state added or taken away.
    fn changed(&self, set: &Set, seed: u64) -> Set {
        set ^ &Set::from([seed as usize % self.names.len()])
    }

    fn reachable(&self) -> Set {
        let grown = |all: Set, symbol: &char| &all | &self.after(&all, *symbol);
        self.names
            .iter()
            .fold(self.model.start.clone(), |all, _| self.symbols.iter().fold(all, grown))
    }
}

fn yes_or_no(holds: bool) -> String {
    if holds { "y" } else { "n" }.to_owned()
}

/// How a learner fills in a DFA's table, a row at a time from the start.
struct Method<'a, Row> {
    symbols: &'a [char],
    start: Row,
    next: &'a dyn Fn(&Row, char) -> Row,
    /// What the learner writes in place of this, at the slip.
    slip: &'a dyn Fn(&Row) -> Row,
    accepts: &'a dyn Fn(&Row) -> bool,
    name: &'a dyn Fn(&Row) -> String,
}

impl<Row: Clone + PartialEq> Method<'_, Row> {
    fn table(&self, slip_at: Option<(usize, usize)>) -> Cells {
        let mut rows = vec![self.start.clone()];
        let mut cells = Cells::new();
        while let Some(row) = rows.get(cells.len()).cloned() {
            let mut own = vec![(self.name)(&row)];
            for &symbol in self.symbols {
                let mut target = (self.next)(&row, symbol);
                if slip_at == Some((cells.len(), own.len())) {
                    target = (self.slip)(&target);
                }
                own.push((self.name)(&target));
                if !rows.contains(&target) {
                    rows.push(target);
                }
            }
            own.push(yes_or_no((self.accepts)(&row)));
            cells.push(own);
        }
        cells
    }

    /// Whether two tables accept the same words, up to a length.
    fn agree(&self, tables: [&Cells; 2]) -> bool {
        let accepts = |table: &Cells, word: &str| {
            let end = word.chars().fold(&table[0], |row, symbol| {
                let column = 1 + self.symbols.iter().position(|&own| own == symbol).unwrap();
                table.iter().find(|other| other[0] == row[column]).unwrap()
            });
            end.last().unwrap() == "y"
        };
        words(self.symbols, 7)
            .iter()
            .all(|word| accepts(tables[0], word) == accepts(tables[1], word))
    }

    /// Plants a slip, and says whether it was one that changes the language.
    fn check(&self, attempt: &Attempt, seed: u64) -> bool {
        let right = self.table(None);
        assert_eq!(faults(attempt, &right), [], "{right:?}");
        let cell = (seed as usize % right.len(), 1 + seed as usize / 3 % self.symbols.len());
        let slipped = self.table(Some(cell));
        let matters = !self.agree([&right, &slipped]);
        if matters {
            assert_eq!(faults(attempt, &slipped), [cell], "{slipped:?}");
        }
        matters
    }
}

#[track_caller]
fn mostly(check: impl Fn(u64) -> bool) {
    let checked = (0..SEEDS).filter(|&seed| check(seed)).count();
    assert!(checked >= SEEDS as usize / 3, "only {checked} slips were planted");
}

#[test]
fn one_slip_in_a_table_of_subsets_is_one_fault() {
    for kind in ["subset", "powerset"] {
        mostly(|seed| {
            let attempt = whole(kind, None, seed);
            let given = Given::of(&attempt.brief().automata[0]);
            let method = Method {
                symbols: &given.symbols,
                start: given.closure(&given.model.start),
                next: &|set, symbol| given.after(set, symbol),
                slip: &|set| given.changed(set, seed),
                accepts: &|set| given.accepts(set),
                name: &|set| given.name(set),
            };
            method.check(&attempt, seed)
        });
    }
}

#[test]
fn one_slip_in_a_product_is_one_fault() {
    mostly(|seed| {
        let attempt = whole("product", Some("xor"), seed);
        let machines = &attempt.brief().automata;
        if !machines.iter().all(Nfa::is_complete_dfa) {
            return false;
        }
        let [a, b] = [0, 1].map(|at| Given::of(&machines[at]));
        let only = |given: &Given, set: &Set| given.names[*set.first().unwrap()].clone();
        let method = Method {
            symbols: &a.symbols,
            start: (a.model.start.clone(), b.model.start.clone()),
            next: &|(p, q), symbol| (a.after(p, symbol), b.after(q, symbol)),
            slip: &|(p, q)| (p.iter().map(|own| (own + 1) % a.names.len()).collect(), q.clone()),
            accepts: &|(p, q)| a.accepts(p) != b.accepts(q),
            name: &|(p, q)| format!("({},{})", only(&a, p), only(&b, q)),
        };
        method.check(&attempt, seed)
    });
}

/// The reachable states that no word tells from this one.
fn block_of(given: &Given, state: usize) -> Set {
    let tests = words(&given.symbols, given.names.len().min(7));
    let is_alike = |&other: &usize| {
        tests.iter().all(|word| given.accepts_from(state, word) == given.accepts_from(other, word))
    };
    given.reachable().into_iter().filter(is_alike).collect()
}

#[test]
fn one_slip_in_a_table_of_blocks_is_one_fault() {
    mostly(|seed| {
        let attempt = whole("minimize", None, seed);
        if !attempt.brief().automata[0].is_complete_dfa() {
            return false;
        }
        let given = Given::of(&attempt.brief().automata[0]);
        let block = |set: &Set| block_of(&given, *set.first().unwrap());
        let method = Method {
            symbols: &given.symbols,
            start: block(&given.model.start),
            next: &|set, symbol| block(&given.after(set, symbol)),
            slip: &|set| block(&(&given.reachable() - set)),
            accepts: &|set| given.accepts(set),
            name: &|set| given.name(set),
        };
        method.check(&attempt, seed)
    });
}

#[test]
fn one_slip_in_the_table_of_pairs_is_one_fault() {
    mostly(|seed| {
        let attempt = whole("minimize", Some("pairs"), seed);
        if !attempt.brief().automata[0].is_complete_dfa() {
            return false;
        }
        let given = Given::of(&attempt.brief().automata[0]);
        let states = Vec::from_iter(given.reachable().into_iter().map(|state| Set::from([state])));
        let cell_of = |sets: [Set; 2]| {
            let [p, q] = sets.map(|set| states.iter().position(|own| *own == set).unwrap());
            (p != q).then(|| (p.max(q) - 1, p.min(q) + 1))
        };
        let filled = |missed: Option<(usize, usize)>| {
            let mut cells = grid(&attempt).blank();
            let pairs = || states.iter().flat_map(|p| states.iter().map(move |q| (p, q)));
            for (p, q) in states.iter().flat_map(|_| pairs()) {
                let Some((row, column)) = cell_of([p.clone(), q.clone()]) else { continue };
                let leads_to_a_mark = given.symbols.iter().any(|&symbol| {
                    let next = cell_of([given.after(p, symbol), given.after(q, symbol)]);
                    next.is_some_and(|(row, column)| cells[row][column] == "x")
                });
                let differs = given.accepts(p) != given.accepts(q) || leads_to_a_mark;
                let is_marked = differs && missed != Some((row, column));
                cells[row][column] = if is_marked { "x" } else { "-" }.to_owned();
            }
            cells
        };
        let right = filled(None);
        assert_eq!(faults(&attempt, &right), []);
        let row = seed as usize % right.len();
        let Some(column) = right[row].iter().rposition(|cell| cell == "x") else { return false };
        assert_eq!(faults(&attempt, &filled(Some((row, column)))), [(row, column)]);
        true
    });
}

#[test]
fn one_slip_in_a_run_is_one_fault() {
    mostly(|seed| {
        let attempt = whole("trace", None, seed);
        let given = Given::of(&attempt.brief().automata[0]);
        let mut cells = grid(&attempt).blank();
        let last = cells.len() - 1;
        let slip = seed as usize % last;
        let mut live = given.closure(&given.model.start);
        for (row, own) in cells[..last].iter_mut().enumerate() {
            if row > 0 {
                live = given.after(&live, own[0].chars().next().unwrap());
            }
            if row == slip {
                live = given.changed(&live, seed);
            }
            own[1] = given.name(&live);
        }
        cells[last][1] = yes_or_no(given.accepts(&live));
        assert_eq!(faults(&attempt, &cells), [(slip, 1)], "{cells:?}");
        true
    });
}

#[test]
fn one_slip_in_the_closures_is_one_fault() {
    mostly(|seed| {
        let attempt = whole("epsilon-closure", None, seed);
        let given = Given::of(&attempt.brief().automata[0]);
        let count = given.names.len();
        let slip = seed as usize / 2 % count;
        let own_closure = |state: usize| {
            let right = given.closure(&Set::from([state]));
            if state == slip { given.changed(&right, seed) } else { right }
        };
        let mut cells = grid(&attempt).blank();
        for row in &mut cells {
            let members = (0..count).filter(|&state| row[0].contains(&given.names[state]));
            row[1] = given.name(&members.flat_map(own_closure).collect());
        }
        assert_eq!(faults(&attempt, &cells), [(slip, 1)], "{cells:?}");
        true
    });
}

#[test]
fn one_slip_in_removing_epsilon_arrows_is_one_fault() {
    mostly(|seed| {
        let attempt = whole("epsilon-removal", None, seed);
        let original = &attempt.brief().automata[0];
        let right = nfa(&right_answer(&attempt));
        if right.names() != original.names() {
            return false;
        }
        let given = Given::of(&right);
        let slip = (seed as usize / 2 % given.names.len(), 1 + seed as usize % given.symbols.len());
        let mut cells = grid(&attempt).blank();
        for (state, row) in cells.iter_mut().enumerate() {
            for (column, &symbol) in (1..).zip(&given.symbols) {
                let set = given.after(&Set::from([state]), symbol);
                let own = if (state, column) == slip { given.changed(&set, seed) } else { set };
                row[column] = given.name(&own);
            }
            row[given.symbols.len() + 1] = yes_or_no(given.model.start.contains(&state));
            row[given.symbols.len() + 2] = yes_or_no(given.model.accepting.contains(&state));
        }
        let found = faults(&attempt, &cells);
        assert!(found.is_empty() || found == [slip], "{cells:?} {found:?}");
        !found.is_empty()
    });
}

/// The same machine with other names, and its states the other way round.
fn disguised(nfa: &Nfa) -> Nfa {
    let other = |state: StateId| StateId::new(nfa.state_count() - 1 - state.index());
    let mut builder = NfaBuilder::named(nfa.states().map(|state| format!("z{}", state.index())));
    builder.alphabet = nfa.alphabet().clone();
    builder.start = nfa.start().iter().map(other).collect();
    builder.accepting = nfa.accepting().iter().map(other).collect();
    let moved = |arrow: &Arrow| Arrow::new(other(arrow.from), arrow.label, other(arrow.to));
    builder.arrows = nfa.arrows().iter().map(moved).collect();
    builder.build()
}

const BUILD_A_MACHINE: [&str; 13] = [
    "design-dfa",
    "design-nfa",
    "epsilon-removal",
    "subset",
    "powerset",
    "union",
    "concat",
    "star",
    "complement",
    "product",
    "transform",
    "regex-to-nfa",
    "minimize",
];

pub fn the_whole_answer_is_right_also_with_its_states_renamed(kind: &'static Kind) {
    let mut machines = 0;
    for (seed, conventions) in (0..).zip(all_conventions()) {
        let wanted = Instance::new(kind, Level::ALL[seed % 3]).in_mode(Mode::Whole);
        let started = complete(wanted, seed as u64, &conventions)
            .and_then(|instance| Attempt::new(instance, conventions));
        let mut attempt = match started {
            Ok(attempt) => attempt,
            Err(error) => {
                assert!(error.message.contains("no whole answer"), "{}: {error}", kind.name);
                continue;
            }
        };
        let step = attempt.step().unwrap();
        assert_eq!((step.key.ask, attempt.progress().1), ("whole", 1), "{}", kind.name);
        let answer = right_answer(&attempt);
        if matches!(step.editor_content, Some(EditorContent::Machine(_))) {
            let other = write_text(&disguised(&nfa(&answer)), conventions.style);
            assert!(matches!(attempt.check(&other).outcome(), Outcome::Right(_)), "{other}");
            machines += 1;
        }
        let reply = attempt.answer(&answer);
        assert_eq!(verdict(&reply), "correct", "{} {seed}: {answer} {reply:?}", kind.name);
        assert!(attempt.ending().is_some());
    }
    assert!(machines > 0 || !BUILD_A_MACHINE.contains(&kind.name));
}

const ENDS_IN_AB: &str = "start: p; accept: r; p -a,b-> p; p -a-> q; q -b-> r";

fn homework(kind: &str, input: &str) -> Attempt {
    let instance = attempt_with(kind, None, &[input], &[]).instance().clone();
    Attempt::new(instance.in_mode(Mode::Whole), Conventions::default()).unwrap()
}

#[test]
fn a_machine_whose_states_are_named_by_sets_is_marked_row_by_row() {
    let answer = r#"start: "{p}"; accept: "{r}"
        "{p}" -a-> "{p,q}"; "{p}" -b-> "{p}"; "{p,q}" -a-> "{p,q}"; "{p,q}" -b-> "{r}""#;
    let found = diagnosis(&mut homework("subset", ENDS_IN_AB), answer);
    assert_eq!(Vec::from_iter(found.faults.iter().map(|fault| &fault.place)), ["Row {p,q}, on b"]);
    assert_eq!(found.faults[0].key.ask, "move");
    assert!(found.witness.is_some() && (0.6..0.7).contains(&found.share));
}

#[test]
fn the_given_machine_is_not_an_answer() {
    let twins = "start: p; accept: q r; p -a-> q; q -a-> r; r -a-> q";
    let with_epsilon = "start: p; accept: q; p -eps-> q; q -a-> q";
    for (kind, input, cause) in [
        ("subset", ENDS_IN_AB, "arrow-doubled"),
        ("minimize", twins, "not-the-sort"),
        ("epsilon-removal", with_epsilon, "not-the-sort"),
    ] {
        let found = diagnosis(&mut homework(kind, input), input);
        assert_eq!((found.mistake.name, found.share), (cause, 0.0), "{kind}");
    }
}

#[test]
fn a_fault_leads_into_its_step_and_the_whole_answer_resumes() {
    let mut study = study(Conventions::default());
    let instance = homework("subset", ENDS_IN_AB).instance().clone();
    let mut recorded = study.start(Request::Like(instance), None).unwrap();
    let rows = [["p", "p q", "p", "n"], ["p q", "p q", "r", "n"], ["r", "", "", "y"]];
    let cells = Vec::from_iter(rows.map(|row| Vec::from(row.map(String::from))));
    let answer = Command::Answer(grid(recorded.attempt()).text(&cells));
    recorded.execute(&answer, &mut study.store);
    let resumed = study.resume_latest().unwrap();
    assert_eq!(resumed.attempt().step().unwrap().key.ask, "whole");
    let steps = recorded.in_steps(1, &mut study.store).unwrap();
    assert_eq!(right_answer(steps.attempt()), "{p, r}");
}

#[test]
fn a_row_of_pairs_is_read_however_it_is_spaced_and_nothing_else_is_a_mark() {
    let attempt = whole("minimize", Some("pairs"), 5);
    let right = right_answer(&attempt);
    for text in [right.replace(' ', ","), right.replace(' ', ""), right.replace('-', "same")] {
        assert!(matches!(attempt.check(&text).outcome(), Outcome::Right(_)), "{text}");
    }
    for text in [right.replace('-', "perhaps"), format!("{right} x")] {
        assert!(matches!(attempt.check(&text).outcome(), Outcome::Unreadable(_)), "{text}");
    }
}

#[test]
fn a_fault_has_one_name_wherever_a_dfa_is_asked_for() {
    let rest = "q -a-> q; q -b-> r; r -a-> q; r -b-> x";
    for (answer, cause) in [
        (format!("start: x; accept: r x; x -a-> q; x -b-> x; {rest}"), "empty-word"),
        (format!("start: x q; accept: r; x -a-> q; x -b-> x; {rest}"), "arrow-doubled"),
        (format!("start: x; accept: r; x -a-> q; x -a,b-> x; {rest}"), "arrow-doubled"),
        (format!("start: x; accept: r; x -a-> q; x -b-> x; r -eps-> x; {rest}"), "arrow-doubled"),
        (format!("start: x; accept: r q; x -a-> q; x -b-> x; {rest}"), "word-added"),
    ] {
        let design = attempt_with("design-dfa", None, &[ENDS_IN_AB], &[]);
        for mut attempt in [design, homework("subset", ENDS_IN_AB)] {
            assert_eq!(diagnosis(&mut attempt, &answer).mistake.name, cause, "{answer}");
        }
    }
}
