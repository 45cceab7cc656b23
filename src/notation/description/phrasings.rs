//! The vocabulary by example, for the help and for error messages.

use std::sync::LazyLock;

use super::keyword::Keyword;
use super::keyworded::Keyworded;

/// Each group has a heading, and wordings that are read.
pub const PHRASINGS: &[(&str, &[&str])] = &[
    (
        "contains",
        &[
            "contains the substring 010",
            "does not contain 11",
            "contains 01 as a subsequence",
            "has three consecutive 0s",
            "contains the pattern 1?1",
        ],
    ),
    (
        "begins, ends",
        &["begins with ab", "ends with 00 or 11", "is not empty", "any string except 0 and 11"],
    ),
    (
        "counts",
        &[
            "has at least two a's",
            "has exactly one b",
            "has an even number of 1s",
            "the number of 0s is divisible by 3",
            "ab occurs at most twice",
            "has more a's than b's",
            "#a(w) mod 3 = 1",
        ],
    ),
    ("length", &["has odd length", "has length at most 5", "2 ≤ |w| ≤ 4"]),
    (
        "positions",
        &[
            "the third symbol from the end is 1",
            "every odd position is a",
            "the first and last symbols differ",
        ],
    ),
    (
        "neighbours",
        &[
            "every a is followed by at least two b's",
            "no two adjacent symbols are equal",
            "every run of 0s has even length",
            "no b comes before an a",
        ],
    ),
    (
        "parts",
        &[
            "every prefix has at least as many a's as b's",
            "some substring of length 3 is a palindrome",
        ],
    ),
    ("numbers", &["is divisible by 3 as a binary number"]),
    (
        "forms",
        &[
            "{a^i b^j | i < j}",
            "{a^n | n is prime}",
            "{w w^R | w in {a,b}*}",
            "{x1y : |x| = |y|}",
            "{w | w is not in a*b*}",
        ],
    ),
    (
        "connectives",
        &[
            "begins with 0 and (ends with 1 or has even length)",
            "contains neither aa nor bb",
            "if w begins with a then w ends with b",
        ],
    ),
    (
        "languages",
        &["{a^n b^n} ∪ b*", "the complement of (ab)*", "the reverse of {w | w ends with 01}"],
    ),
    (
        "tasks",
        &[
            "Give a DFA for the binary strings that end in 01",
            "Give an NFA with 3 states for (ab)*a",
            "Prove that {a^n b^n} is not regular",
        ],
    ),
];

const MAX_SUGGESTIONS: usize = 2;

/// Each wording, and what the grammar sees of it.
static KEYWORDED: LazyLock<Vec<(&str, String)>> = LazyLock::new(|| {
    let wordings = PHRASINGS.iter().flat_map(|(_, wordings)| wordings.iter());
    wordings.map(|&wording| (wording, Keyworded::new(wording).text)).collect()
});

fn keywords(text: &str) -> Vec<&str> {
    text.split(['«', '»']).skip(1).step_by(2).collect()
}

/// The wordings that have the most keywords in common with `keyworded`, where rare ones weigh more.
pub(super) fn nearest(keyworded: &str) -> Vec<&'static str> {
    // The task and the noun say nothing of what was meant.
    let own = keywords(keyworded.rsplit(Keyword::String.text()).next().unwrap_or_default());
    let all = &*KEYWORDED;
    let weight = |keyword: &&str| {
        1000 / all.iter().filter(|(_, text)| keywords(text).contains(keyword)).count().max(1)
    };
    let likeness = |text: &str| {
        let shared: usize =
            keywords(text).iter().filter(|keyword| own.contains(keyword)).map(weight).sum();
        shared
            + if text.starts_with('{')
                && keyworded.contains('^') == text.contains('^')
                && keyworded.contains(['|', '^'])
            {
                300
            } else {
                0
            }
    };
    let mut ranked = Vec::from_iter(all);
    ranked.sort_by_cached_key(|(_, text)| std::cmp::Reverse(likeness(text)));
    ranked.into_iter().take(MAX_SUGGESTIONS).map(|(wording, _)| *wording).collect()
}
