//! The keywords of `grammars/description.words` as a type, so that the compiler checks their use.

macro_rules! keywords {
    ($($variant:ident $name:literal,)*) => {
        /// What a phrase of the vocabulary means, in whatever words it was typed.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword { $($variant),* }

        impl Keyword {
            pub const ALL: &[Keyword] = &[$(Keyword::$variant),*];

            /// The keyword as the vocabulary and the grammar write it, with its brackets.
            pub fn text(self) -> &'static str {
                match self { $(Keyword::$variant => concat!("«", $name, "»")),* }
            }

            pub(super) fn named(name: &str) -> Option<Keyword> {
                match name { $($name => Some(Keyword::$variant),)* _ => None }
            }
        }
    };
}

keywords! {
    Absolute "absolute", Accept "accept", AfterIt "after-it", After "after", Again "again",
    Alphabet "alphabet", Alternate "alternate", Always "always", And "and", Another "another",
    AnyNumber "any-number", Anywhere "anywhere", Any "any", AsMany "as-many", As "as",
    AtEnd "at-end", AtStart "at-start", Balanced "balanced", BeforeIt "before-it", Before "before",
    Between "between", Binary "binary", Block "block", Both "both", But "but", By "by",
    Complement "complement", Composite "composite", Concatenation "concatenation",
    Congruent "congruent", Consecutive "consecutive", Consist "consist", Coprime "coprime",
    Copy "copy", CountsAs "counts-as", Cube "cube", Decide "decide", Dfa "dfa",
    Difference "difference", Different "different", DigitSum "digit-sum", Divides "divides",
    Either "either", Empty "empty", End "end", Even "even", Every "every", Exactly "exactly",
    Example "example", Except "except", Exclusive "exclusive", Factorial "factorial", Fewer "fewer",
    Fibonacci "fibonacci", FollowedLater "followed-later", Followed "followed", Form "form",
    For "for", FromEnd "from-end", FromStart "from-start", Gcd "gcd", Give "give", Half "half",
    Have "have", Iff "iff", If "if", Implies "implies", Including "including", Integer "integer",
    Intersection "intersection", In "in", Is "is", It "it", JustAfter "just-after",
    JustBefore "just-before", Language "language", Last "last", Leading "leading", Length "length",
    Let "let", Long "long", Match "match", Max "max", Middle "middle", Min "min",
    MirroredCopy "mirrored-copy", Mod "mod", More "more", Multiple "multiple", Neither "neither",
    NextPrime "next-prime", NextTo "next-to", Nfa "nfa", Nonregular "nonregular", Non "non",
    Nor "nor", Not "not", No "no", Numbers "numbers", Number "number", Numeral "numeral",
    Occurrence "occurrence", Occur "occur", Odd "odd", Often "often", Of "of", Only "only", Or "or",
    Outnumber "outnumber", Over "over", Pair "pair", Palindrome "palindrome", Parity "parity",
    Position "position", Positive "positive", Power "power", PrecededEarlier "preceded-earlier",
    Preceded "preceded", Prefix "prefix", Prime "prime", Product "product", Proper "proper",
    Prove "prove", Regex "regex", Regular "regular", Remainder "remainder", Reverse "reverse",
    Run "run", Same "same", Scattered "scattered", Separated "separated", Some "some",
    Sorted "sorted", Square "square", Start "start", Star "star", State "state", Stretch "stretch",
    String "string", Subsequence "subsequence", Substring "substring", Such "such", Suffix "suffix",
    Sum "sum", Surrounded "surrounded", Symbol "symbol", Ternary "ternary", Than "than",
    ThatIs "that-is", That "that", Then "then", There "there", Th "th", Times "times",
    Total "total", To "to", Trailing "trailing", Unary "unary", Union "union", Unless "unless",
    Value "value",
}

impl Keyword {
    /// The keywords of a keyworded text in order, each with the byte at which it begins.
    pub(super) fn all_in(text: &str) -> Vec<(usize, Keyword)> {
        let keyword_at = |(at, bracket): (usize, &str)| {
            let (name, _) = text[at + bracket.len()..].split_once('»')?;
            Some((at, Keyword::named(name)?))
        };
        text.match_indices('«').filter_map(keyword_at).collect()
    }

    /// Whether an "a" before this keyword is the article, and not the symbol.
    #[rustfmt::skip]
    pub(super) fn takes_an_article(self) -> bool {
        use Keyword::*;
        matches!(
            self,
            String | Language | Binary | Ternary | Unary | Palindrome | Non | Empty | Dfa | Nfa
                | Regex | Number | Length | Value | Numeral | Sum | Total | Product | Difference
                | Prime | Composite | Square | Cube | Power | Factorial | Fibonacci | Positive
                | Multiple | Integer | Substring | Subsequence | Prefix | Suffix | Proper | Run
                | Block | Occurrence | Pair | Different | Even | Odd | More | Fewer | Leading
        )
    }
}
