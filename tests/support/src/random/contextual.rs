//! Random grammars whose tokens overlap and depend on their place, many with layout or guards.

use super::profile::{Form, Profile};
use super::rules::grammar;
use crate::grammar::{
    BRACKETS, Definition, Grammar, NEWLINE, Output, Pattern, Role, SOFT_KEYWORD, Skips, Symbol,
};
use fastrand::Rng;

type Candidate = (Pattern, &'static [&'static str]);

/// The soft keyword is one of its texts.
const NAME: Candidate = (Pattern::Regex("[a-z][a-z0-9]*"), &["a", "ab", "k", "k0", "b0"]);
const TOKENS: &[Candidate] = &[
    (Pattern::Text(">"), &[">"]),
    (Pattern::Text(">>"), &[">>"]),
    (Pattern::Text("/"), &["/"]),
    (Pattern::Text("."), &["."]),
    (Pattern::Text("a"), &["a"]),
    (Pattern::Text("#"), &["#"]),
    (Pattern::Text("\n"), &["\n"]),
    (Pattern::Text("\n"), &["\n"]),
    (Pattern::Text(" "), &[" "]),
    (Pattern::Regex("[ab]"), &["a", "b"]),
    (Pattern::Regex("[a-z]+"), &["b", "ab", "k"]),
    (Pattern::Regex("[0-9]+"), &["0", "10"]),
    (Pattern::Regex("[a-z0-9]+"), &["0a", "k0", "1"]),
    (Pattern::Regex(">+"), &[">", ">>>"]),
    (Pattern::Regex("/[^/\\n]+/"), &["/a/", "/ /", "/é>/"]),
    (Pattern::Regex("[^;>]+"), &["é", " a", "a b", " "]),
    (Pattern::Regex("[ \\n]+;"), &[" ;", "\n ;"]),
    (Pattern::Regex("[0-9]+\\.(?![.a-z])"), &["0.", "10."]),
    (Pattern::Regex("[a-z]+(?=[(>])"), &["a", "ba"]),
    (Pattern::Regex(">(?!>)"), &[">"]),
    (Pattern::Until(&[">"]), &["a", " é", "#"]),
    (Pattern::Until(&["ab", ";", ".."]), &["a", " ", ". b"]),
    (Pattern::Until(&["(", "\n"]), &[">", "k0", " a"]),
];
const SKIPS: &[Candidate] = &[
    (Pattern::Text(" "), &[" "]),
    (Pattern::Regex(" +"), &[" ", "  "]),
    (Pattern::Regex("[ \\n]+"), &[" ", "\n", " \n"]),
    (Pattern::Text("_"), &["_"]),
    (Pattern::Regex("#[a-z]*"), &["#", "#a"]),
    (Pattern::Regex("//[^/]*/"), &["///", "// a/"]),
    (Pattern::Regex("_+(?!>)"), &["_", "__"]),
];
/// None matches a bare line break.
const LAYOUT_SKIPS: &[Candidate] = &[
    (Pattern::Text(" "), &[" "]),
    (Pattern::Regex("[ \\t]+"), &[" ", "\t "]),
    (Pattern::Regex("#[a-z]*"), &["#", "#a"]),
    (Pattern::Regex("//[^/]*/"), &["///", "//\n a/"]),
    (Pattern::Regex("_\\r?\\n"), &["_\n", "_\r\n"]),
];
/// No pattern above is one of these, or it would give the literal its name.
const LITERALS: &[&str] = &[SOFT_KEYWORD, "ab", ";", "(", ")", "..", ">=", ",", "!", "="];

/// About one in four compiles.
pub fn contextual(seed: usize) -> Grammar {
    let rng = &mut Rng::with_seed(seed as u64);
    let has_soft_keyword = rng.u8(..4) == 0;
    let (has_layout, guards) = (rng.u8(..5) < 2, [0, 15, 30, 40][rng.usize(..4)]);
    let definitions = definitions(has_soft_keyword, has_layout, rng);
    let tokens = (0..definitions.len()).filter(|id| definitions[*id].role != Role::Skip);
    let literals = rng.usize(..=LITERALS.len());
    let literals = rng.choose_multiple(LITERALS, literals).into_iter();
    // Layout has a meaning for brackets only in pairs.
    let literals = literals.filter(|text| !has_layout || !BRACKETS[0].contains(text));
    let mut vocabulary: Vec<Symbol> = tokens
        .map(Symbol::Defined)
        .chain(literals.map(|text| Symbol::Literal(text.to_string())))
        .collect();
    rng.shuffle(&mut vocabulary);
    if has_soft_keyword {
        vocabulary.insert(rng.usize(..3), Symbol::Literal(SOFT_KEYWORD.to_owned()));
    }
    let mut profile = Profile { vocabulary, guards, has_layout, ..profile(rng) };
    if has_layout {
        profile.rules = 2..=4;
        profile.forms.push((Form::Brackets, 2));
        profile.vocabulary.extend((rng.u8(..4) == 0).then_some(Symbol::Layout(NEWLINE)));
    }
    let mut grammar = Grammar { definitions, has_soft_keyword, ..grammar(&profile, rng) };
    (grammar.has_state, grammar.uses_arena) = (true, false);
    grammar.uses_rewrite |= !profile.aims_to_compile && rng.bool();
    add_attributes(&mut grammar, rng);
    grammar
}

/// Loose rules have more places where a rule may go on or end, and the others have operators,
/// parameters and values.
fn profile(rng: &mut Rng) -> Profile {
    let profile = if rng.bool() {
        Profile { rules: 1..=4, alternatives: 1..=3, depth: rng.u8(..=1), ..Profile::small(rng) }
    } else {
        let forms = vec![(Form::Literal, 5), (Form::Call, 4), (Form::Optional, 2), (Form::List, 2)];
        Profile {
            rules: 2..=4,
            depth: 1,
            lengths: &[0, 1, 1, 1, 2, 2, 2, 3],
            outputs: &[Output::Tree],
            forms,
            ..Profile::ebnf()
        }
    };
    Profile { tokens: Vec::new(), literals: &[], dropped: 5, ..profile }
}

fn definitions(has_soft_keyword: bool, has_layout: bool, rng: &mut Rng) -> Vec<Definition> {
    let define = |role, (pattern, examples): Candidate| Definition { role, pattern, examples };
    let mut definitions = Vec::from_iter(has_soft_keyword.then(|| define(Role::Token, NAME)));
    let tokens = TOKENS.iter().filter(|token| !has_layout || token.0 != Pattern::Text("\n"));
    let (tokens, skips) = (Vec::from_iter(tokens), if has_layout { LAYOUT_SKIPS } else { SKIPS });
    for _ in 0..rng.usize(3..=8) {
        let candidate = *tokens[rng.usize(..tokens.len())];
        let is_new = definitions.iter().all(|other| other.pattern != candidate.0);
        let is_contextual = !matches!(candidate.0, Pattern::Until(_)) && (!is_new || rng.bool());
        definitions
            .push(define(if is_contextual { Role::Contextual } else { Role::Token }, candidate));
    }
    let count = rng.usize(usize::from(!has_layout)..=3);
    definitions
        .extend(rng.choose_multiple(skips, count).iter().map(|skip| define(Role::Skip, **skip)));
    rng.shuffle(&mut definitions);
    definitions
}

fn add_attributes(grammar: &mut Grammar, rng: &mut Rng) {
    let alternatives = grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
    alternatives.for_each(|alternative| alternative.is_error = false);
    let mut used: Vec<Symbol> = grammar.terminals().into_iter().cloned().collect();
    used.sort_by_key(Symbol::terminal);
    used.dedup();
    let is_greedy = rng.u8(..3) == 0;
    // There `#[greedy]` settles the choices of a loop that the grammar as written does not have.
    let loops = (is_greedy && grammar.uses_rewrite).then(|| grammar.to_bnf().left_recursive());
    for (id, rule) in grammar.rules.iter_mut().enumerate() {
        let is_own = |name: &String| name.split('<').next() == Some(&format!("R{id}"));
        let is_greedy = is_greedy && !loops.iter().flatten().any(is_own);
        rule.skips =
            (rng.u8(..5) < 3).then(|| skips(&grammar.definitions, grammar.has_layout, rng));
        rule.greedy = used.iter().filter(|_| is_greedy && rng.u8(..4) > 0).cloned().collect();
    }
}

fn skips(definitions: &[Definition], has_layout: bool, rng: &mut Rng) -> Skips {
    let has_all = rng.u8(..4) == 0;
    let has_newline = has_layout && has_all && rng.bool();
    let is_listed = |id: &usize| match definitions[*id] {
        Definition { pattern: Pattern::Until(_), .. } => false,
        Definition { role: Role::Skip, .. } => !has_all && rng.u8(..3) == 0,
        _ => rng.u8(..10) == 0,
    };
    Skips { has_all, has_newline, definitions: (0..definitions.len()).filter(is_listed).collect() }
}
