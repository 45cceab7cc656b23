//! A construction in the signs of a lecture, and its machines with names for their states.

use crate::engine::construction::{
    Built, Clause, Combination, Comparison, Condition, Expr, Line, Pattern, Scheme, Setting,
    Statement, Value,
};
use crate::engine::{Dfa, Nfa};
use crate::notation::{Style, show};

/// `M`, or `M1` and `M2`.
pub fn machine_name(machine: usize, setting: &Setting) -> String {
    indexed("M", machine, setting)
}

pub(super) fn indexed(letter: &str, machine: usize, setting: &Setting) -> String {
    if setting.machines == 1 { letter.to_owned() } else { format!("{letter}{}", machine + 1) }
}

/// A value as the name of a state, with no spaces in it.
pub fn value(own: &Value, setting: &Setting, style: Style) -> String {
    let listed =
        |parts: &[Value]| show::joined(parts.iter().map(|part| value(part, setting, style)), ",");
    match own {
        Value::Name(_, name) => name.to_string(),
        Value::State(machine, state) => {
            let letter = if setting.machines == 1 { 'q' } else { ['a', 'b'][*machine] };
            format!("{letter}{}", state.index())
        }
        Value::Digits(digits) if digits.is_empty() => style.epsilon().to_string(),
        Value::Digits(digits) => digits.to_string(),
        Value::Tuple(parts) => format!("({})", listed(parts)),
        Value::Set(members) if members.is_empty() => "∅".to_owned(),
        Value::Set(members) => format!("{{{}}}", listed(members)),
    }
}

pub fn named_given(given: &[Dfa], setting: &Setting) -> Vec<Nfa> {
    let named = |(machine, dfa): (usize, &Dfa)| {
        let name = |state| value(&Value::State(machine, state), setting, Style::default());
        dfa.to_nfa().renamed(dfa.states().map(name).collect())
    };
    given.iter().enumerate().map(named).collect()
}

/// Of a large result, only the states that can be reached are kept.
pub fn named_result(built: &Built, setting: &Setting, style: Style) -> Nfa {
    const MAX_SHOWN_IN_FULL: usize = 5;
    let nfa = built
        .nfa
        .clone()
        .renamed(built.states.iter().map(|own| value(own, setting, style)).collect());
    if nfa.state_count() > MAX_SHOWN_IN_FULL { nfa.restricted(&nfa.reachable()) } else { nfa }
}

/// A line as a sentence without its full stop, with every range stated. Its formulas are
/// [marked](crate::notation::marked).
pub fn write_line(line: &Line, scheme: &Scheme, setting: &Setting, style: Style) -> String {
    let is_alone =
        scheme.lines.iter().filter(|own| own.statement.part() == line.statement.part()).count()
            == 1;
    let has_sets_as_states =
        scheme.lines.iter().any(|own| matches!(own.statement, Statement::States(Expr::Subsets(_))));
    let are_several = |states: &Expr| is_a_set(states) && !has_sets_as_states;
    let printer = Printer { line, setting, style };
    let listing = |name: &str, expr: &Expr| {
        let set = match (&line.clauses[..], is_a_set(expr)) {
            ([], true) => printer.expr(expr),
            ([], false) => format!("{{{}}}", printer.expr(expr)),
            (clauses, false) => {
                format!("{{{} : {}}}", printer.expr(expr), printer.clauses(clauses))
            }
            (clauses, true) => {
                return format!(
                    "⟦{name}⟧ includes ⟦{}⟧, for all ⟦{}⟧",
                    printer.expr(expr),
                    printer.clauses(clauses)
                );
            }
        };
        if is_alone {
            format!("⟦{name} = {set}⟧")
        } else {
            format!("⟦{name}⟧ includes ⟦{set}⟧")
        }
    };
    match &line.statement {
        Statement::States(states) => listing("Q′", states),
        Statement::Start(start) if is_alone && line.clauses.is_empty() && !are_several(start) => {
            match printer.expr(start) {
                name if name == "s'" => "⟦s′⟧ is the start".to_owned(),
                name => format!("⟦s′ = {name}⟧"),
            }
        }
        Statement::Start(start) => listing("S′", start),
        Statement::Accepting(accepting) => listing("F′", accepting),
        Statement::Arrow { from, label, to } => {
            let verb = if are_several(to) { "includes" } else { "contains" };
            let mut ranges =
                Vec::from_iter((!line.clauses.is_empty()).then(|| printer.clauses(&line.clauses)));
            let mut each = |expr: &Expr, is_several: bool, name: &str| {
                if !is_several {
                    return printer.expr(expr);
                }
                ranges.push(format!("{name} ∈ {}", printer.expr(expr)));
                name.to_owned()
            };
            let (from, label) =
                (each(from, are_several(from), "t₀"), each(label, is_a_set(label), "c₀"));
            let arrow = format!("⟦δ′({from}, {label})⟧ {verb} ⟦{}⟧", printer.expr(to));
            if ranges.is_empty() {
                arrow
            } else {
                format!("{arrow}, for ⟦{}⟧", ranges.join(", "))
            }
        }
    }
}

fn is_a_set(expr: &Expr) -> bool {
    match expr {
        Expr::Combined(Combination::Plus | Combination::Minus, operands) => {
            operands.iter().any(is_a_set)
        }
        Expr::Combined(combination, _) => *combination != Combination::Modulo,
        Expr::Move(_, arguments) => arguments.iter().any(is_a_set),
        Expr::States(_)
        | Expr::Accepting(_)
        | Expr::Symbols
        | Expr::NewStates
        | Expr::Reachable(_) => true,
        Expr::Set(_) | Expr::Builder(..) | Expr::Product(_) | Expr::Subsets(_) => true,
        _ => false,
    }
}

struct Printer<'a> {
    line: &'a Line,
    setting: &'a Setting,
    style: Style,
}

impl Printer<'_> {
    fn part(&self, letter: &str, machine: usize) -> String {
        let index = if self.setting.machines == 1 { "" } else { ["₁", "₂"][machine] };
        format!("{letter}{index}")
    }

    fn list(&self, exprs: &[Expr]) -> String {
        show::joined(exprs.iter().map(|expr| self.expr(expr)), ", ")
    }

    fn operand(&self, expr: &Expr) -> String {
        match expr {
            Expr::Combined(..) | Expr::Product(_) => format!("({})", self.expr(expr)),
            _ => self.expr(expr),
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        match expr {
            Expr::Variable(slot) => self.line.variables[*slot].clone(),
            Expr::Constant(constant) => value(constant, self.setting, self.style),
            Expr::States(machine) => self.part("Q", *machine),
            Expr::Start(machine) => self.part("s", *machine),
            Expr::Accepting(machine) => self.part("F", *machine),
            Expr::Symbols => "Σ".to_owned(),
            Expr::NewStates => "Q′".to_owned(),
            Expr::NewStart => "s′".to_owned(),
            Expr::Move(machine, arguments) => {
                format!("{}({})", self.part("δ", *machine), self.list(&arguments[..]))
            }
            Expr::Reachable(from) => format!("reach({})", self.expr(from)),
            Expr::Image(word) => format!("h({})", self.expr(word)),
            Expr::Flip(word) => format!("flip({})", self.expr(word)),
            Expr::Spelled(parts) => parts.iter().map(|part| self.operand(part)).collect(),
            Expr::Tuple(parts) => format!("({})", self.list(parts)),
            Expr::Set(members) => show::braces(members.iter().map(|member| self.expr(member))),
            Expr::Builder(member, clauses) => {
                format!("{{{} : {}}}", self.expr(member), self.clauses(clauses))
            }
            Expr::Combined(combination, operands) => {
                let sign = match combination {
                    Combination::Union => "∪",
                    Combination::Intersection => "∩",
                    Combination::Plus if is_a_set(expr) => "∪",
                    Combination::Plus => "+",
                    Combination::Minus => "−",
                    Combination::Modulo => "mod",
                };
                let side = |own: &Expr| match own {
                    Expr::Variable(slot)
                        if self.line.variables[*slot].starts_with(char::is_uppercase) =>
                    {
                        self.expr(own)
                    }
                    _ if is_a_set(expr) && !is_a_set(own) => format!("{{{}}}", self.expr(own)),
                    _ => self.operand(own),
                };
                format!("{} {sign} {}", side(&operands[0]), side(&operands[1]))
            }
            Expr::Product(factors) => {
                show::joined(factors.iter().map(|factor| self.operand(factor)), " × ")
            }
            Expr::Subsets(set) => format!("P({})", self.expr(set)),
        }
    }

    fn pattern(&self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Bind(slot) => self.line.variables[*slot].clone(),
            Pattern::Fixed(fixed) => self.expr(fixed),
            Pattern::Tuple(parts) => {
                format!("({})", show::joined(parts.iter().map(|part| self.pattern(part)), ", "))
            }
        }
    }

    fn clauses(&self, clauses: &[Clause]) -> String {
        let clause = |clause: &Clause| match clause {
            Clause::Each(pattern, range) => {
                format!("{} ∈ {}", self.pattern(pattern), self.expr(range))
            }
            Clause::AnyWord { slot, may_be_empty } => {
                format!(
                    "{} ∈ Σ{}",
                    self.line.variables[*slot],
                    if *may_be_empty { '*' } else { '⁺' }
                )
            }
            Clause::Let(slot, value) => {
                format!("{} = {}", self.line.variables[*slot], self.expr(value))
            }
            Clause::Only(condition) if clauses.len() > 1 => self.grouped(condition),
            Clause::Only(condition) => self.condition(condition),
        };
        show::joined(clauses.iter().map(clause), ", ")
    }

    fn grouped(&self, condition: &Condition) -> String {
        match condition {
            Condition::All(parts) if parts.len() == 1 => self.grouped(&parts[0]),
            Condition::Compare(..) | Condition::Not(_) => self.condition(condition),
            _ => format!("({})", self.condition(condition)),
        }
    }

    fn condition(&self, condition: &Condition) -> String {
        let joined = |parts: &[Condition], word| {
            show::joined(parts.iter().map(|part| self.grouped(part)), word)
        };
        let compared =
            |left, sign: &str, right| format!("{} {sign} {}", self.expr(left), self.expr(right));
        match condition {
            Condition::Compare(comparison, left, right) => {
                let sign = match comparison {
                    Comparison::Equal => "=",
                    Comparison::In => "∈",
                    Comparison::Subset => "⊆",
                    Comparison::Less => "<",
                    Comparison::AtMost => "≤",
                };
                compared(left, sign, right)
            }
            Condition::Not(inner) => match &**inner {
                Condition::Compare(Comparison::Equal, left, right) => compared(left, "≠", right),
                Condition::Compare(Comparison::In, left, right) => compared(left, "∉", right),
                Condition::Some(clauses)
                    if let [ranges @ .., Clause::Only(Condition::Not(fact))] = &clauses[..] =>
                {
                    format!("{} for all {}", self.grouped(fact), self.clauses(ranges))
                }
                other => format!("not ({})", self.condition(other)),
            },
            Condition::All(parts) => joined(parts, " and "),
            Condition::Any(parts) => joined(parts, " or "),
            Condition::Either(both) => format!("{}, but not both", joined(&both[..], " or ")),
            Condition::Some(clauses) => format!("there is {}", self.clauses(clauses)),
        }
    }
}
