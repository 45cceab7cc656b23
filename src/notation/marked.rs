//! Sentences whose mathematics stands between ⟦ and ⟧, so that LaTeX can set it as such.

use super::description::is_a_word_of_english;
use super::latex::escaped;
use super::signs::lowered;

/// The sentence without its marks.
pub fn plain(text: &str) -> String {
    text.replace(['⟦', '⟧'], "")
}

/// The sentence for pdflatex, with no packages loaded.
pub fn latex(text: &str) -> String {
    let piece =
        |(at, piece): (usize, &str)| if at % 2 == 0 { escaped(piece) } else { mathematics(piece) };
    text.split(['⟦', '⟧']).enumerate().map(piece).collect()
}

/// Words of English among the formulas, as in a set's condition, are set as text.
fn mathematics(text: &str) -> String {
    let tokens = Vec::from_iter(text.split(' '));
    let is_english = |token: &str| is_a_word_of_english(token.trim_matches(['(', ')', ',', '}']));
    let stretch = |tokens: &[&str]| match tokens.join(" ") {
        words if is_english(tokens[0]) => escaped(&words),
        signs => format!("${}$", formula(&signs)),
    };
    let stretches = tokens.chunk_by(|one, other| is_english(one) == is_english(other));
    Vec::from_iter(stretches.map(stretch)).join(" ")
}

fn formula(text: &str) -> String {
    let mut latex = String::new();
    // For each open brace, whether it groups an exponent.
    let mut open = Vec::new();
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        if let Some(first) = lowered(c) {
            let rest = std::iter::from_fn(|| lowered(chars.next_if(|&c| lowered(c).is_some())?));
            latex += &format!("{{}}^{{{}}}", String::from_iter([first].into_iter().chain(rest)));
            continue;
        }
        match c {
            '^' if chars.next_if_eq(&'{').is_some() => {
                open.push(true);
                latex += "{}^{";
            }
            '{' => {
                open.push(false);
                latex += "\\{";
            }
            '}' if open.pop() == Some(true) => latex.push('}'),
            '}' => latex += "\\}",
            '*' => latex += "{}^{*}",
            '~' => latex += "{\\sim}",
            '#' => latex += "\\#",
            _ if c.is_ascii_alphanumeric() || " +-=<>()[]|,.:;!/?'".contains(c) => latex.push(c),
            _ => {
                let own = escaped(&c.to_string());
                match own.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')) {
                    Some(sign) => latex += &format!("{sign} "),
                    None => latex += &format!("\\mbox{{{own}}}"),
                }
            }
        }
    }
    latex + &"}".repeat(open.iter().filter(|&&is_an_exponent| is_an_exponent).count())
}
