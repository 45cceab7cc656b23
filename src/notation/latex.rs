//! Text for LaTeX.

use super::style::lowered;

/// `text` as pdflatex prints it unchanged, with no packages loaded.
pub fn escaped(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let runs = chars.chunk_by(|&a, &b| lowered(a).is_some() && lowered(b).is_some());
    runs.map(|run| match run.iter().map(|&c| lowered(c)).collect::<Option<String>>() {
        Some(exponent) => format!("${{}}^{{{exponent}}}$"),
        None => character(run[0]),
    })
    .collect()
}

fn character(c: char) -> String {
    let fixed = match c {
        '#' | '%' | '&' => return format!("\\{c}"),
        // The default text font lacks these, or joins them with their neighbours.
        '"' | '$' | '_' | '\\' | '^' | '~' | '`' => {
            return format!("\\texttt{{\\char{}}}", c as u32);
        }
        '{' => "$\\{$",
        '}' => "$\\}$",
        '<' => "$<$",
        '>' => "$>$",
        '|' => "$|$",
        '-' => "-{}",
        '\'' => "'{}",
        '′' => "$'$",
        'ε' => "$\\varepsilon$",
        'λ' => "$\\lambda$",
        '∅' => "$\\emptyset$",
        'Σ' => "$\\Sigma$",
        'δ' => "$\\delta$",
        'α' => "$\\alpha$",
        'β' => "$\\beta$",
        'γ' => "$\\gamma$",
        '∩' => "$\\cap$",
        '∈' => "$\\in$",
        '∉' => "$\\notin$",
        '⊆' => "$\\subseteq$",
        '≤' => "$\\le$",
        '≥' => "$\\ge$",
        '≠' => "$\\ne$",
        '·' => "$\\cdot$",
        '×' | '✗' => "$\\times$",
        '−' => "$-$",
        '…' => "\\dots{}",
        '✓' => "$\\surd$",
        '∪' => "$\\cup$",
        '→' => "$\\rightarrow$",
        '₀'..='₉' => return format!("$_{}$", c as u32 - '₀' as u32),
        // LaTeX builds most of Latin-1's letters from accents; eth and thorn it cannot.
        ' '..='~' | 'À'..='ÿ' if !"ÐðÞþ".contains(c) => return c.to_string(),
        _ => return format!("{{\\tiny U+{:04X}}}", c as u32),
    };
    fixed.to_owned()
}
