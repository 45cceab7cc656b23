//! The bank's constructions, and definitions as they are read, against brute force over words.

use kleene::engine::construction::{Given, Meaning, Setting, machine_classes, seeded_machines};
use kleene::engine::{Budget, Word};
use kleene::notation::construction;
use kleene::tutor::bank::OPERATIONS;

use crate::oracle::words;

pub struct Languages<'a>(pub &'a Given);

fn cuts(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).map(|cut| word.split_at(cut))
}

fn flipped(word: &str) -> String {
    word.chars().map(|symbol| if symbol == '0' { '1' } else { '0' }).collect()
}

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

pub fn up_to(length: usize) -> impl Iterator<Item = String> {
    words(&['0', '1'], length).into_iter()
}

fn of_length(length: usize) -> impl Iterator<Item = String> {
    up_to(length).filter(move |word| word.len() == length)
}

impl Languages<'_> {
    fn a(&self, word: &str) -> bool {
        self.0[0].accepts(&Word::from(word))
    }

    fn b(&self, word: &str) -> bool {
        self.0[1].accepts(&Word::from(word))
    }

    /// Whether some word that goes on from `source` has `rest` more as its image. `erased` counts
    /// the 1s in a row, of which more than there are states lead nowhere new.
    fn has_image(&self, source: &str, rest: &str, erased: usize) -> bool {
        rest.is_empty() && self.a(source)
            || erased < 3 && self.has_image(&format!("{source}1"), rest, erased + 1)
            || rest
                .strip_prefix("01")
                .is_some_and(|rest| self.has_image(&format!("{source}0"), rest, 0))
    }

    fn is_a_mix(&self, x: &str, y: &str, rest: &str) -> bool {
        let Some((first, rest)) = rest.split_at_checked(1) else { return self.a(x) && self.b(y) };
        self.is_a_mix(&format!("{x}{first}"), y, rest)
            || self.is_a_mix(x, &format!("{y}{first}"), rest)
    }

    /// The machines have at most 4 states, so 3 symbols lead wherever any number do.
    pub fn has(&self, operation: &str, w: &str) -> bool {
        let a = |parts: &[&str]| self.a(&parts.concat());
        let positions = |first: usize| String::from_iter(w.chars().skip(first).step_by(2));
        let symbols =
            || cuts(w).filter_map(|(x, rest)| rest.split_at_checked(1).map(|(c, y)| (x, c, y)));
        match operation {
            "complement" => !self.a(w),
            "intersection" => self.a(w) && self.b(w),
            "union" | "product-union" => self.a(w) || self.b(w),
            "difference" => self.a(w) && !self.b(w),
            "xor" => self.a(w) != self.b(w),
            "concat" => cuts(w).any(|(x, y)| self.a(x) && self.b(y)),
            "star" => {
                w.is_empty() || cuts(w).skip(1).any(|(x, y)| self.a(x) && self.has("star", y))
            }
            "flip" => self.a(&flipped(w)),
            "reverse" => self.a(&reversed(w)),
            "prefixes" => up_to(3).any(|y| a(&[w, &y])),
            "suffixes" => up_to(3).any(|x| a(&[&x, w])),
            "substrings" => up_to(3).any(|x| self.has("prefixes", &format!("{x}{w}"))),
            "delete-1" => cuts(w).any(|(x, y)| a(&[x, "1", y])),
            "delete" => cuts(w).any(|(x, y)| a(&[x, "0", y]) || a(&[x, "1", y])),
            "insert" => symbols().any(|(x, _, y)| a(&[x, y])),
            "change" => symbols().any(|(x, c, y)| a(&[x, &flipped(c), y])),
            "double" => positions(0) == positions(1) && self.a(&positions(0)),
            "every-other" => of_length(w.len()).any(|fill| {
                let whole =
                    String::from_iter(w.chars().zip(fill.chars()).flat_map(<[char; 2]>::from));
                self.a(&whole) || !w.is_empty() && self.a(&whole[..whole.len() - 1])
            }),
            "quotient" => a(&[w, "01"]),
            "left-quotient" => a(&["01", w]),
            "homomorphism" => self.has_image("", w, 0),
            "inverse-homomorphism" => {
                self.a(&String::from_iter(w.chars().map(|c| if c == '0' { "10" } else { "0" })))
            }
            "interleave" => self.is_a_mix("", "", w),
            "alternate" => {
                w.len().is_multiple_of(2) && self.a(&positions(0)) && self.b(&positions(1))
            }
            "no-prefix" => self.a(w) && (0..w.len()).all(|end| !self.a(&w[..end])),
            "square-root" => a(&[w, w]),
            "first-half" => of_length(w.len()).any(|y| a(&[w, &y])),
            "rotate" => cuts(w).any(|(y, x)| a(&[x, y])),
            other => panic!("{other} has no definition here"),
        }
    }
}

fn assert_means(
    meaning: &Meaning,
    setting: &Setting,
    cases: &[Given],
    label: &str,
    has: impl Fn(&Languages<'_>, &str) -> bool,
) {
    let words = Vec::from_iter(up_to(4).map(|word| Word::from(&word[..])));
    for given in cases {
        let verdicts = meaning.verdicts(given, setting, &words, Budget::ANSWER).unwrap();
        for (word, verdict) in words.iter().zip(verdicts) {
            assert_eq!(
                verdict,
                has(&Languages(given), &word.text()),
                "{label}: {word:?} {given:?}"
            );
        }
    }
}

pub fn seeded(machines: usize) -> Vec<Given> {
    [2, 3, 4].into_iter().flat_map(|size| seeded_machines(&vec![size; machines], 15, 77)).collect()
}

#[test]
fn each_construction_and_definition_in_the_bank_gives_its_operation() {
    assert!(OPERATIONS.len() >= 20);
    for named in OPERATIONS.iter() {
        let (name, setting) = (&named.names[0], named.setting());
        let classes = machine_classes(setting.machines).take(setting.machines + 1);
        let small = Vec::from_iter(classes.flat_map(|(class, _)| class));
        let model = Meaning::Like(construction::read(&named.construction(), &setting).unwrap());
        let cases = seeded(setting.machines);
        assert_means(&model, &setting, &[&small[..], &cases].concat(), name, |own, word| {
            own.has(name, word)
        });
        if let Some(text) = &named.meaning {
            let defined = Meaning::Defined(construction::read_operation(text).unwrap().operation);
            assert_means(&defined, &setting, &cases, text, |own, word| own.has(name, word));
        }
    }
}

#[test]
fn a_definition_means_what_it_says() {
    type Has = fn(&Languages<'_>, &str) -> bool;
    let cases: &[(&str, Has)] = &[
        ("A ∩ B^R", |own, w| own.a(w) && own.b(&reversed(w))),
        ("L* - L", |own, w| own.has("star", w) && !own.a(w)),
        ("the complement of L", |own, w| !own.a(w)),
        ("L(0+1)", |own, w| !w.is_empty() && own.a(&w[..w.len() - 1])),
        (
            "Show that if L is regular, so is HALF(L) = {x | xy in L for some y with |y| = |x|}.",
            |own, w| own.has("first-half", w),
        ),
        ("$\\{ x \\mid \\exists y \\in \\Sigma^* : xy \\in L \\}$", |own, w| {
            own.has("prefixes", w)
        }),
        ("{w : there is a string x ∈ B such that wx ∈ A}", |own, w| {
            up_to(9).any(|x| own.b(&x) && own.a(&format!("{w}{x}")))
        }),
        ("{xz | xyz ∈ L, x, z ∈ Σ*, y ∈ Σ}", |own, w| own.has("delete", w)),
        ("{w | w w^R ∈ L}", |own, w| own.a(&format!("{w}{}", reversed(w)))),
        ("{w | www ∈ L}", |own, w| own.a(&w.repeat(3))),
        ("{x | x y y^R ∈ L}", |own, w| {
            up_to(9).any(|y| own.a(&format!("{w}{y}{}", reversed(&y))))
        }),
        ("{y | xyz ∈ L and |x| = |y| = |z|}", |own, w| {
            of_length(2 * w.len())
                .any(|xz| own.a(&format!("{}{w}{}", &xz[..w.len()], &xz[w.len()..])))
        }),
        ("{x | xy ∈ L and |y| = 2|x|}", |own, w| {
            of_length(2 * w.len()).any(|y| own.a(&format!("{w}{y}")))
        }),
        ("{w ∈ L | wy ∉ L for all y ≠ ε}", |own, w| {
            own.a(w) && up_to(4).skip(1).all(|y| !own.a(&format!("{w}{y}")))
        }),
        ("{w ∈ A | w is not a proper prefix of any string in A}", |own, w| {
            own.a(w) && up_to(4).skip(1).all(|y| !own.a(&format!("{w}{y}")))
        }),
        ("{w | every suffix of w is in L}", |own, w| cuts(w).all(|(_, y)| own.a(y))),
        ("{w ∈ L | w has even length}", |own, w| own.a(w) && w.len().is_multiple_of(2)),
        ("{w | w = xy for some x ∈ A, y ∈ B}", |own, w| own.has("concat", w)),
        ("{xy | x ∈ A and y ∉ B and x != eps}", |own, w| {
            cuts(w).skip(1).any(|(x, y)| own.a(x) && !own.b(y))
        }),
    ];
    for &(text, has) in cases {
        let definition =
            construction::read_operation(text).unwrap_or_else(|error| panic!("{error}"));
        let setting = Setting { machines: definition.machines, images: None };
        let cases = seeded_machines(&vec![3; setting.machines], 8, 5);
        assert_means(&Meaning::Defined(definition.operation), &setting, &cases, text, has);
    }
}

#[test]
fn a_definition_that_is_not_wholly_understood_is_refused() {
    for (text, reason) in [
        ("{w | w has even length}", "none of them"),
        ("{w | w ∈ L and w ∈ B}", "Call one language"),
        ("{xy | xay ∈ L}", "a ∈ Σ"),
        ("{w | w ∈ A and w ∈ B or w^R ∈ A}", "brackets"),
        ("{w ∈ L | w is nice}", "`w is nice`"),
        ("{w ∈ L | w is a palindrome}", "small DFA"),
        ("{x | xy ∈ L and y = y^R}", "equal only if"),
        ("{x | x ∈ L and there is no x with x ∈ L}", "two things"),
    ] {
        let message = construction::read_operation(text).unwrap_err().message;
        assert!(message.contains(reason), "{text}: {message}");
    }
}
