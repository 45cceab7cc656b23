//! The textbook's proofs as students type them, and their classic mistakes.

use kleene::notation::marked;
use kleene::tutor::*;

use super::start;
use crate::registry::generated;
use crate::support::*;

const OK: &str = "correct";
const MATCHED: &str = "{a^n b^n | n ≥ 0}";

/// Gives the answers, which `;` parts, and returns the written proof.
#[track_caller]
fn prove(kind: &str, language: &str, answers: &str) -> String {
    let mut attempt = start(kind, language);
    for answer in answers.split("; ") {
        converse(&mut attempt, &[(answer, OK)]);
    }
    let score = attempt.score();
    assert_eq!(score.first_try, score.steps, "{language}");
    let writing = attempt.ending().and_then(|ending| ending.writing.clone()).expect(language);
    marked::plain(&format!("{}\n{}\n", writing.claim, writing.paragraphs.join("\n")))
}

#[test]
fn the_standard_proofs_pass_and_are_written_out() {
    let mut proofs = Vec::new();
    for (language, answers) in [
        (MATCHED, "a^p b^p; 2; a^k; a^{p+k} b^p; p + k != p"),
        ("{a^i b^j | i > j}", "a^{p+1}b^p; 0; only a's; a^{p+1-k}b^p; p+1-k <= p"),
        ("{a^i b^j | i ≠ j}", "a^p b^{p+p!}; p!/k + 1; a+; a^{p+p!} b^{p+p!}; as many a's as b's"),
        ("{ww | w ∈ {0,1}*}", "0^p 1 0^p 1; i = 2; 0^k; 0^{p+k} 1 0^p 1; p + k > p"),
        ("{w w^R | w ∈ {a,b}*}", "a^p bb a^p; 0; y = a^k, k >= 1; a^{p-k} bb a^p; p - k < p"),
        ("the binary palindromes", "0^p10^p; 2; all zeros; 0^{p+k}10^p; p+k != p"),
        ("as many 0s as 1s", "w = 0^p 1^p; 2; 0^m; 0^{p+m} 1^p; the 0s and 1s are not equal"),
        ("{1^{n^2} | n ≥ 0}", "1^{p^2}; 2; 1^k; 1^{p^2+k}; p^2 < p^2 + k < (p+1)^2"),
        ("{a^{2^n} | n ≥ 0}", "a^{2^p}; 2; a^k; a^{2^p+k}; 2^p < 2^p + k < 2^{p+1}"),
        (
            "{a^n | n is prime}",
            "a^q, where q is a prime >= p; q + 1; a^k; a^{q+qk}; q + qk = q(k+1)",
        ),
        ("{a^i b^j c^k | k = i + j}", "a^p b^p c^{2p}; 2; a^k; a^{p+k} b^p c^{2p}; 2p + k != 2p"),
    ] {
        proofs.push(prove("pumping-proof", language, answers));
    }
    for (language, answers) in [
        (MATCHED, "a^i; b^i; first; i and j are different"),
        ("{a^m b^n | m ≠ 2n}", "a^{2i}; b^i; second; 2i = 2i"),
        ("{a^i b^j | i > j}", "a*; b^i; second; i = i"),
        ("{a^i b^j | i ≠ j}", "{a^n | n >= 0}; b^i; 2; as many a's as b's"),
        ("{ww | w ∈ {0,1}*}", "0^i 1; 0^i 1; first; i != j"),
        ("{a^{n^2} | n ≥ 0}", "a^{i^2}; a^{2i+1}; first; j^2 < j^2 + 2i + 1 < (j+1)^2"),
    ] {
        proofs.push(prove("fooling-proof", language, answers));
    }
    for (language, answers) in [
        ("{w | #a(w) = #b(w)}", "L ∩ a*b*; {a^n b^n}"),
        ("{a^i b^j c^k | if i = 1 then j = k}", "L & ab*c*; {a b^n c^n | n >= 0}"),
        ("{a^i b^j c^k | if i = 1 then j = k}", "h(L & ab*c*), h(a) = eps; b^n c^n"),
        ("{a^i b^j | i ≠ j}", "~L & a*b*; {a^n b^n | n >= 0}"),
    ] {
        proofs.push(prove("closure-proof", language, answers));
    }
    proofs.push(prove("is-regular", "as many 01s as 10s", "yes; ε|0|1|0(0|1)*0|1(0|1)*1"));
    let inner_mirror = "{x w w^R y | x, w, y ∈ {a,b}+}";
    proofs.push(prove("is-regular", inner_mirror, "regular; (a|b)(a|b)*(aa|bb)(a|b)(a|b)*"));
    insta::assert_snapshot!(proofs.join("\n"));
}

#[test]
fn the_classic_mistakes_of_pumping_are_named() {
    converse(
        &mut start("pumping-proof", "{a^i b^j | i > j}"),
        &[
            ("aaabb", "word-fixed"),
            ("a^p b^p", "word-outside"),
            ("a^{2p+1} b^p", "word-pumpable"),
            ("x = a, y = a^p", "split-chosen"),
            ("a^{p+1} b^p", OK),
            ("1", "exponent-one"),
            ("2", "wrong-direction"),
            ("0", OK),
            ("a", "split-chosen"),
            ("(a|b)*", "y-too-wide"),
            ("a^k", OK),
            ("a^{p+1} b^p", "pumped-wrong"),
            ("a^{p+1-k} b^p", OK),
            ("p + 1 - k < p", "reason-false"),
            ("it begins with a", "reason-weak"),
            ("1 < 2", "unreadable"),
            ("too few a's", "unreadable"),
            ("a's <= b's", OK),
        ],
    );
}

#[test]
fn a_lucky_word_is_refuted_with_numbers() {
    let mut attempt = start("pumping-proof", "{a^i b^j | i ≠ j}");
    let message = diagnosis(&mut attempt, "a^p b^{p+6}").message;
    assert!(message.starts_with("This wins at p = 3. At p = 4 I take y = aaaa,"), "{message}");
    attempt.hint();
    assert!(matches!(attempt.hint(), Reply::Hint(hint) if hint.contains("divides p!")));
}

#[test]
fn the_classic_mistakes_of_closure_are_named() {
    converse(
        &mut start("closure-proof", "{w | #a(w) = #b(w)}"),
        &[
            ("{a^n b^n} is a subset of L", "subset-argument"),
            ("L = {a^n b^n} ∪ {b^n a^n}", "closure-backwards"),
            ("L ∩ {a^n b^n}", "operand-not-regular"),
            ("L ∩ (ab)*", "result-regular"),
            ("L^R", "circular"),
            ("L ∩ a*b*", OK),
            ("{a^n b^n | n ≥ 1}", "empty-word"),
        ],
    );
}

#[test]
fn a_reason_must_say_more_than_the_goal() {
    for (language, answers, restated, argued) in [
        (
            "{a^{n^2}}",
            "a^{p^2}; pump up; a^k; a^{p^2+k}",
            "its length is not a square",
            "p^2 < p^2+k < p^2+2p+1",
        ),
        (
            "{a^n | n is prime}",
            "a^q where q is a prime > p; q+1; a+; a^{q+qk}",
            "q+qk is not prime",
            "divisible by q",
        ),
        (
            MATCHED,
            "a^p b^p; xy^2z; x=a^j, y=a^k, z=b^p; a^{p+k} b^p",
            "not in {a^n b^n}",
            "#a > #b",
        ),
    ] {
        let mut attempt = start("pumping-proof", language);
        for answer in answers.split("; ") {
            converse(&mut attempt, &[(answer, OK)]);
        }
        converse(&mut attempt, &[(restated, "unreadable"), (argued, OK)]);
    }
}

#[test]
fn a_closure_proof_may_not_rest_on_its_own_claim_or_on_a_bounded_language() {
    for (language, operation, result, is_a_proof) in [
        (MATCHED, "L^R", "{b^n a^n}", false),
        ("{b^n a^n}", "L^R", MATCHED, true),
        ("{a^n b^n | n ≤ 100}", "L^R", "{b^n a^n}", false),
        ("{b^n a^n | n ≤ 100}", "h(L), h(b) = 0, h(a) = 1", "{0^n 1^n}", false),
        ("{b^n a^n | n ≤ 1000000}", "L^R", MATCHED, false),
        ("as many a's as b's", "L & a*b*", "{a^n b^n | n ≤ 1000}", false),
        ("{a^i b^j c^k | i = j or j = k}", "L & aa*bb*", "{a^n b^n | n ≥ 1}", true),
    ] {
        let mut attempt = start("closure-proof", language);
        attempt.answer(operation);
        attempt.answer(result);
        assert_eq!(attempt.ending().is_some(), is_a_proof, "{language} {result}");
    }
    let mut attempt = start("closure-proof", "as many a's as b's");
    converse(&mut attempt, &[("L & a*b*", OK), ("{a^n b^n | n ≤ 64}", "word-lost")]);
}

#[test]
fn a_large_bound_is_not_taken_for_none() {
    for language in ["{a^n b^n | n ≤ 100}", "{a^n b^n | n ≤ 1000000}"] {
        for (kind, answers) in
            [("pumping-proof", ["a^p b^p", "2"]), ("fooling-proof", ["a^i", "b^i"])]
        {
            let mut attempt = start(kind, language);
            for answer in answers {
                attempt.answer(answer);
            }
            assert!(attempt.progress().0 < 2, "{kind} {language}");
        }
    }
}

#[test]
fn a_claim_earns_nothing_until_it_is_backed_and_may_be_taken_back() {
    let mut attempt = start("is-regular", MATCHED);
    assert!(matches!(attempt.answer("yes"), Reply::Noted(_)));
    assert_eq!(attempt.score().first_try, 0);
    attempt.undo();
    for answer in ["no", "fooling set", "a^i", "b^i", "first", "i != j"] {
        converse(&mut attempt, &[(answer, OK)]);
    }
    assert_eq!((attempt.score().first_try, attempt.score().steps), (6, 6));
}

#[test]
fn where_the_search_finds_nothing_the_tutor_says_so() {
    let mut attempt = start("pumping-proof", "{a^i b^j c^k | if i = 1 then j = k}");
    // With one a, y = a can be dropped or doubled, and with two, y = aa can.
    assert_eq!(diagnosis(&mut attempt, "a b^p c^p").mistake.name, "word-pumpable");
    let Reply::Shown(Expected { reason, .. }) = attempt.show() else { panic!() };
    assert!(reason.contains("found none"), "{reason}");
    assert!(attempt.ending().unwrap().writing.is_none());
}

#[test]
fn odd_languages_can_be_shown_to_the_end() {
    for language in [
        "{a^n | n < 0}",
        "the binary strings that end in 1",
        "{w | every prefix of w has at least as many a's as b's}",
        "{x1y | |x| = |y|}",
        "{w ∈ {0,1}* | w is a prime as a binary number}",
        "{a^{n!} | n ≥ 1}",
        "{(ab)^n (ba)^n}",
    ] {
        for kind in ["pumping-proof", "fooling-proof", "closure-proof", "is-regular"] {
            let mut attempt = start(kind, language);
            while let Reply::Shown(_) = attempt.show() {}
            assert!(attempt.ending().is_some(), "{kind} {language}");
        }
    }
}

/// Each learner has one answer for each step, and has the step shown where that is not taken.
#[test]
fn stock_answers_earn_nothing() {
    let conventions = Conventions::default();
    for (kind, answers) in [
        ("pumping-proof", "a^p b^p; 2; a^k; a^{p+k} b^p; p + k != p"),
        ("pumping-proof", "0^p 1^p; 0; 0^k; 0^{p-k} 1^p; p - k != p"),
        ("fooling-proof", "a^i; b^i; first; i != j"),
        ("fooling-proof", "0^i; 1^j; second; i != j"),
        ("closure-proof", "L & a*b*; {a^n b^n}"),
        ("closure-proof", "~L; {0^n 1^n}"),
        ("is-regular", "yes; (a|b)*"),
        ("is-regular", "no; pumping; a^p b^p; 2; a^k; a^{p+k} b^p; p + k != p"),
    ] {
        let mut finished = Vec::new();
        for (seed, level) in (0..deep(12)).zip(Level::ALL.into_iter().cycle()) {
            let instance = generated(kind_named(kind).unwrap(), level, seed, &conventions);
            let mut attempt = Attempt::new(instance, conventions).unwrap();
            for answer in answers.split("; ") {
                let done = attempt.progress().0;
                attempt.answer(answer);
                if attempt.progress().0 == done {
                    attempt.show();
                }
            }
            while let Reply::Shown(_) = attempt.show() {}
            if attempt.score().first_try > 0 {
                finished.push(attempt.brief().text.clone());
            }
        }
        assert_eq!(finished, [""; 0], "{answers}");
    }
}
