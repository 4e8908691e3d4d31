//! Makes text for tokens. The lexer checks all of it, since a random name may be a keyword, and
//! two tokens side by side may be read as one.

use super::derive::Derivation;
use super::random::Random;
use crate::text::is_invisible;
use ll1_grammar::analysis::Analysis;
use ll1_grammar::model::TokenId;
use ll1_grammar::token_set::TokenSet;
use ll1_runtime::Grammar;
use ll1_runtime::interpreter::tokens;
use ll1_runtime::lexer::{Edits, Lexer, Source};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

const TRIES: usize = 200;
/// How far past its minimum a repetition goes, at most.
const MAX_EXTRA: u32 = 4;
/// Past this many bytes, repetitions keep to their minimum.
const LONG_TEXT: usize = 40;
/// How often the text round one misread token is made anew.
const TRIES_IN_PLACE: usize = 16;
/// What an `until` token is made of, since its patterns are those that end it.
const FREE_TEXT: &str = "[ -~]+";
const INDENTATION: &str = "    ";

pub struct Speller<'a> {
    analysis: &'a Analysis,
    grammar: &'static Grammar,
    /// The start rule in the parser's table.
    entry: u16,
    /// Whether a token can be checked only in its sentence.
    depends_on_place: bool,
    /// For each token, its patterns.
    hirs: Vec<Vec<Hir>>,
    /// For each token, a text for it. `None` if it cannot be spelt here.
    known: Vec<Option<String>>,
    /// For each list of skips, what it skips, the plainest first. The last is empty.
    gaps: Vec<Vec<String>>,
}

impl<'a> Speller<'a> {
    pub fn new(
        analysis: &'a Analysis,
        grammar: &'static Grammar,
        entry: u16,
        random: &mut Random,
    ) -> Self {
        let model = &analysis.grammar;
        let mut hirs = ll1_frontend::lexer::hirs(model);
        for (_, hirs) in model.tokens.iter().zip(&mut hirs).filter(|(token, _)| token.is_until) {
            *hirs = Vec::from_iter(regex_syntax::parse(FREE_TEXT));
        }
        let looks_ahead = |regex: &str| regex.contains("(?=") || regex.contains("(?!");
        let depends_on_place = model.has_contexts() || model.regexes().any(looks_ahead);
        let (known, gaps) = Default::default();
        let mut speller = Self { analysis, grammar, entry, depends_on_place, hirs, known, gaps };
        let known = (0..model.tokens.len()).map(|id| speller.search(TokenId(id), random, TRIES));
        speller.known = known.collect();
        let lists = &analysis.tables.written.flat.skip_lists;
        speller.gaps = lists.iter().map(|skips| speller.gaps_of(skips)).collect();
        speller
    }

    fn gaps_of(&self, skips: &TokenSet) -> Vec<String> {
        let is_skip = |id| skips.contains(id) && self.analysis.grammar.tokens[id].scanner.is_none();
        let plain = [" ", "\t", "\n"].into_iter().filter(|gap| self.lex(gap).is_some_and(is_skip));
        let others = skips.iter().filter_map(|id| self.known[id.0].as_deref());
        let others = others.filter(|gap| !gap.is_empty());
        plain.chain(others).chain([""]).map(str::to_owned).collect()
    }

    pub fn can_spell(&self, token: TokenId) -> bool {
        self.known[token.0].is_some()
    }

    /// A text that lexes to the tokens of `derivation`, if one is found.
    pub fn sentence(&self, derivation: &Derivation, random: &mut Random) -> Option<String> {
        let words: Vec<_> = derivation.tokens.iter().map(|&id| self.word(id, random)).collect();
        let with_gaps = |rank: usize| {
            let gaps = derivation.gaps.iter().map(|list| self.gaps[list.0].get(rank));
            let gaps = gaps.map(|gap| gap.map_or("", String::as_str));
            gaps.zip(words.iter().cloned()).collect::<Vec<_>>()
        };
        let ranks = self.gaps.iter().map(Vec::len).max().unwrap_or(1);
        let is_faithful = |text: &String| self.first_misread(text, &derivation.tokens).is_none();
        let found = (0..ranks)
            .map(|rank| self.join(&with_gaps(rank), &derivation.tokens))
            .find(is_faithful);
        found.or_else(|| {
            self.depends_on_place.then(|| self.respell(with_gaps(0), derivation, random))?
        })
    }

    /// Makes the text round the first misread token anew, until there is none.
    fn respell<'s>(
        &'s self,
        mut parts: Vec<(&'s str, String)>,
        Derivation { tokens, gaps, .. }: &Derivation,
        random: &mut Random,
    ) -> Option<String> {
        let (mut furthest, mut tries) = (0, 0);
        for _ in 0..TRIES {
            let text = self.join(&parts, tokens);
            let Some(at) = self.first_misread(&text, tokens) else { return Some(text) };
            (furthest, tries) = if at > furthest { (at, 0) } else { (furthest, tries + 1) };
            if tries == TRIES_IN_PLACE {
                break;
            }
            for index in at.saturating_sub(1)..tokens.len().min(at + 2) {
                parts[index].1 = self.word(tokens[index], random);
                if index >= at {
                    let gaps = &self.gaps[gaps[index].0];
                    parts[index].0 = if random.below(2) == 0 { "" } else { random.pick(gaps)? };
                }
            }
        }
        None
    }

    /// The index of the first of the `wanted` tokens, or of their end, that `text` does not have.
    fn first_misread(&self, text: &str, wanted: &[TokenId]) -> Option<usize> {
        let found = tokens(Source::new(self.grammar, text), self.entry, Edits::default());
        let wanted = wanted.iter().copied().chain([self.analysis.grammar.end()]);
        found.zip(wanted).position(|(lexeme, id)| usize::from(lexeme.kind) != id.0)
    }

    /// A text that cannot be lexed, since some of `tokens` are only named.
    pub fn unchecked(&self, tokens: &[TokenId], random: &mut Random) -> String {
        let parts: Vec<_> = tokens.iter().map(|&id| (" ", self.word(id, random))).collect();
        self.join(&parts, tokens)
    }

    /// The word of each of `tokens` after its gap, or after its indentation if it starts a line.
    fn join(&self, parts: &[(&str, String)], tokens: &[TokenId]) -> String {
        let (mut text, mut depth, mut starts_line) = (String::new(), 0_usize, true);
        for ((gap, word), &id) in parts.iter().zip(tokens) {
            match self.analysis.grammar.layout {
                Some(layout) if id == layout.indent => depth += 1,
                Some(layout) if id == layout.dedent => depth = depth.saturating_sub(1),
                Some(layout) if id == layout.newline => {
                    text += word;
                    starts_line = true;
                }
                _ if std::mem::take(&mut starts_line) => {
                    text += &(INDENTATION.repeat(depth) + word)
                }
                _ => text.extend([*gap, word]),
            }
        }
        text
    }

    /// For a token that cannot be spelt, its name in angle brackets.
    fn word(&self, id: TokenId, random: &mut Random) -> String {
        match &self.known[id.0] {
            Some(known) => self.search(id, random, 4).unwrap_or_else(|| known.clone()),
            None => format!("<{}>", self.analysis.grammar.token_symbol(id)),
        }
    }

    fn search(&self, id: TokenId, random: &mut Random, tries: usize) -> Option<String> {
        let token = &self.analysis.grammar.tokens[id];
        if token.scanner.is_some() {
            return None;
        }
        if self.analysis.grammar.is_layout(id) {
            return Some(if token.patterns.is_empty() { "" } else { "\n" }.to_owned());
        }
        if let Some(text) = token.literal() {
            return Some(text.to_owned());
        }
        // A sentence should stay on its line, so control characters are a last resort.
        let mut untidy = None;
        for _ in 0..tries {
            let mut text = String::new();
            write(random.pick(&self.hirs[id.0])?, random, &mut text);
            if self.depends_on_place || self.lex(&text) == Some(id) {
                if !text.contains(is_invisible) {
                    return Some(text);
                }
                untidy = Some(text);
            }
        }
        untidy.filter(|_| tries == TRIES)
    }

    /// The one token that all of `text` is.
    fn lex(&self, text: &str) -> Option<TokenId> {
        let first = Lexer::new(Source::new(self.grammar, text)).lexemes(true).next()?;
        let is_token = self.grammar.tables.terminal(first.kind).is_some();
        (is_token && (first.start, first.end) == (0, text.len()))
            .then(|| TokenId(first.kind.into()))
    }
}

/// Adds a text that `hir` matches. The lexer has bounded its depth and its least length.
fn write(hir: &Hir, random: &mut Random, text: &mut String) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.push_str(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(class)) => text.extend(member(class, random)),
        HirKind::Class(Class::Bytes(class)) => {
            text.extend(class.to_unicode_class().and_then(|class| member(&class, random)));
        }
        HirKind::Capture(capture) => write(&capture.sub, random, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| write(part, random, text)),
        HirKind::Alternation(choices) => write(&choices[random.below(choices.len())], random, text),
        HirKind::Repetition(repetition) => {
            let room = repetition.max.map_or(MAX_EXTRA, |max| MAX_EXTRA.min(max - repetition.min));
            let extra = if text.len() < LONG_TEXT { random.below(room as usize + 1) } else { 0 };
            (0..repetition.min as usize + extra).for_each(|_| write(&repetition.sub, random, text));
        }
    }
}

/// Mostly printable ASCII, and otherwise mostly a letter that fonts have.
fn member(class: &ClassUnicode, random: &mut Random) -> Option<char> {
    let (first, last) = match random.below(40) {
        0 => ('\0', char::MAX),
        1 | 2 => ('À', 'ž'),
        _ => (' ', '~'),
    };
    let mut wanted = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
    wanted.intersect(class);
    let ranges = if wanted.ranges().is_empty() { class.ranges() } else { wanted.ranges() };
    let mut index = random.below(ranges.iter().map(ClassUnicodeRange::len).sum::<usize>().max(1));
    for range in ranges {
        if index < range.len() {
            // Its length counts the surrogates, which are no characters.
            return (range.start()..=range.end()).nth(index).or(Some(range.start()));
        }
        index -= range.len();
    }
    None
}
