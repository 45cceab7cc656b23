//! Text for LaTeX.

/// `text` as pdflatex prints it unchanged, with no packages loaded.
pub fn escaped(text: &str) -> String {
    text.chars().map(character).collect()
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
        '\'' | '′' => "$'$",
        'ε' => "$\\varepsilon$",
        'λ' => "$\\lambda$",
        '∅' => "$\\emptyset$",
        'Σ' => "$\\Sigma$",
        'δ' => "$\\delta$",
        'α' => "$\\alpha$",
        'β' => "$\\beta$",
        'γ' => "$\\gamma$",
        '∪' => "$\\cup$",
        '→' => "$\\rightarrow$",
        '₀'..='₉' => return format!("$_{}$", c as u32 - '₀' as u32),
        // LaTeX builds most of Latin-1's letters from accents; eth and thorn it cannot.
        ' '..='~' | 'À'..='ÿ' if !"ÐðÞþ".contains(c) => return c.to_string(),
        _ => return format!("{{\\tiny U+{:04X}}}", c as u32),
    };
    fixed.to_owned()
}
