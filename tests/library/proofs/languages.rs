//! Languages over {a, b}, each as a description and as a plain predicate.

pub struct Known {
    pub text: String,
    pub has: Box<dyn Fn(&str) -> bool>,
}

/// The sizes of the blocks, if the word is some a's and then some b's.
fn blocks(word: &str) -> Option<(usize, usize)> {
    let rest = word.trim_start_matches('a');
    (!rest.contains('a')).then_some((word.len() - rest.len(), rest.len()))
}

fn counts(word: &str) -> (usize, usize) {
    let count = word.bytes().filter(|&symbol| symbol == b'a').count();
    (count, word.len() - count)
}

fn is_a_palindrome(word: &str) -> bool {
    word.bytes().eq(word.bytes().rev())
}

fn known(text: &str, has: impl Fn(&str) -> bool + 'static) -> Known {
    Known { text: format!("{text} over {{a, b}}"), has: Box::new(has) }
}

type Comparison = (&'static str, fn(usize, usize) -> bool);

const COMPARISONS: [Comparison; 16] = [
    ("m = n", |m, n| m == n),
    ("m < n", |m, n| m < n),
    ("m > n", |m, n| m > n),
    ("m ≥ n", |m, n| m >= n),
    ("m ≠ n", |m, n| m != n),
    ("m = 2n", |m, n| m == 2 * n),
    ("2m = n", |m, n| 2 * m == n),
    ("m = n + 1", |m, n| m == n + 1),
    ("m + 2 ≤ n", |m, n| m + 2 <= n),
    ("m > 2n", |m, n| m > 2 * n),
    ("n ≤ m and m ≤ 2n", |m, n| n <= m && m <= 2 * n),
    ("m ≤ n + 3", |m, n| m <= n + 3),
    ("m = n or m = 2n", |m, n| m == n || m == 2 * n),
    ("m mod 2 = n mod 2", |m, n| m % 2 == n % 2),
    ("m = n and n ≤ 4", |m, n| m == n && n <= 4),
    ("(m + n) mod 4 = 0", |m, n| (m + n) % 4 == 0),
];

pub fn all() -> Vec<Known> {
    let mut all = Vec::new();
    for (condition, holds) in COMPARISONS {
        let on_blocks = move |word: &str| blocks(word).is_some_and(|(m, n)| holds(m, n));
        all.push(known(&format!("{{a^m b^n | {condition}}}"), on_blocks));
        let named = |token: &str| match token {
            "mod" | "and" => token.to_owned(),
            _ => token.replace('n', " #b(w)").replace('m', " #a(w)"),
        };
        let condition = Vec::from_iter(condition.split(' ').map(named)).join(" ");
        let on_counts = move |word: &str| {
            let (m, n) = counts(word);
            holds(m, n)
        };
        all.push(known(&format!("{{w | {condition}}}"), on_counts));
    }
    let of_length =
        |holds: fn(usize) -> bool| move |word: &str| !word.contains('b') && holds(word.len());
    all.extend([
        known("{w | w is a palindrome}", is_a_palindrome),
        known("{w | w is not a palindrome}", |word| !is_a_palindrome(word)),
        known("{w w^R | w ∈ {a,b}*}", |word| word.len() % 2 == 0 && is_a_palindrome(word)),
        known("{w w | w ∈ {a,b}*}", |word| word[..word.len() / 2] == word[word.len() / 2..]),
        known("{a^n b a^n}", |word| counts(word).1 == 1 && is_a_palindrome(word)),
        known("{a^{n^2} | n ≥ 0}", of_length(|n| n.isqrt().pow(2) == n)),
        known("{a^{2^n} | n ≥ 0}", of_length(usize::is_power_of_two)),
        known("{a^n | n is prime}", of_length(|n| n > 1 && (2..n).all(|d| n % d != 0))),
        known("{a^n b^{n^2}}", |word| blocks(word).is_some_and(|(m, n)| n == m * m)),
        known("{w | #ab(w) = #ba(w)}", |word| {
            word.matches("ab").count() == word.matches("ba").count()
        }),
    ]);
    all
}
