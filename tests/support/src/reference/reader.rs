//! Reads one text, a token at a time, and drops the readings that guards rule out.

use super::parser::{Guard, Next, Parser, Passed};
use super::reading::{Lexeme, Reading};
use super::scanner::{Cursor, Found, Scanner};
use crate::earley::END;
use crate::grammar::{Grammar, Terminal};
use std::collections::BTreeSet;

pub struct Reader<'r, 'g, 't> {
    grammar: &'g Grammar,
    scanner: &'r Scanner<'g>,
    /// Whether the entry rule may end before the text does.
    is_prefix: bool,
    /// How each guard's symbol was read, from where.
    answers: Vec<(Guard<'g>, Cursor<'t>, Reading)>,
    /// What any reading, a guard's included, has expected at the end of the text.
    pub expected_at_end: BTreeSet<Terminal>,
}

/// A token, and what the guards have said before it.
struct Place<'a, 'g, 't> {
    cursor: &'a Cursor<'t>,
    /// The readings that can take it, whatever the guards say.
    takers: &'a [&'a Next<'g>],
    reading: &'a mut Reading,
}

impl<'r, 'g, 't> Reader<'r, 'g, 't> {
    pub fn new(grammar: &'g Grammar, scanner: &'r Scanner<'g>, is_prefix: bool) -> Self {
        Self { grammar, scanner, is_prefix, answers: Vec::new(), expected_at_end: BTreeSet::new() }
    }

    /// Reads the entry rule to the end, or a prefix or a guard's symbol as far as it goes.
    pub fn read(&mut self, guard: Option<&Guard<'g>>, mut cursor: Cursor<'t>) -> Reading {
        let (mut parser, mut reading) = (Parser::new(self.grammar), Reading::default());
        let (mut next, is_prefix) = (parser.start(guard), self.is_prefix || guard.is_some());
        loop {
            let is_end = |each: &&Next<'g>| is_prefix && each.terminal == END;
            let ends: Vec<Next<'g>> = next.iter().filter(is_end).cloned().collect();
            let found = self.scanner.scan(&mut cursor, &mut next);
            let expected = self.scanner.expected(&next);
            self.expected_at_end.extend(expected.iter().filter(|_| cursor.is_at_end()).cloned());
            let meanings = match &found {
                Found::Token(token) => self.scanner.lexer.meanings(&token.terminal),
                _ => BTreeSet::new(),
            };
            let is_left = |each: &&Next<'g>| !each.has_declined(&meanings, &next);
            let takers = next.iter().filter(|each| meanings.contains(&each.terminal));
            let takers: Vec<_> = takers.filter(is_left).collect();
            let place = &mut Place { cursor: &cursor, takers: &takers, reading: &mut reading };
            let refusals: Vec<_> = takers.iter().map(|each| self.refusal(each, place)).collect();
            let allowed = takers.iter().zip(&refusals).filter(|(_, refusal)| refusal.is_none());
            let allowed: Vec<_> = allowed.map(|(each, _)| *each).collect();

            if let (Found::Token(token), false) =
                (&found, allowed.is_empty() || meanings.contains(END))
            {
                let span = cursor.offset..cursor.offset + token.length;
                reading.tokens.push(Lexeme { terminal: token.terminal.clone(), span });
                cursor.take(token);
                next = parser.take(&allowed);
                continue;
            }
            // The token has led to the choices that refused it, and nothing backs up from them.
            let is_reached = |end: &&Next<'g>| refusals.iter().flatten().all(|c| end.has_met(c));
            let mut ends = ends.iter().filter(is_left).filter(is_reached);
            place.reading.is_sentence =
                !allowed.is_empty() || ends.any(|end| self.refusal(end, place).is_none());
            let is_guarded = self.heed_empty_branches(&next, place) || !takers.is_empty();
            let (offset, is_exact) = match found {
                Found::BadIndentation { line_start } => (line_start, false),
                _ => (cursor.offset, !is_guarded),
            };
            next.retain(|each| each.passed().iter().all(|passed| passed.taken.is_none()));
            reading.guarded = &expected - &self.scanner.expected(&next);
            return reading.stop(offset, is_exact.then_some(expected));
        }
    }

    /// The first choice on the way to `next` that the guards make otherwise.
    fn refusal<'n>(
        &mut self,
        next: &'n Next<'g>,
        place: &mut Place<'_, 'g, 't>,
    ) -> Option<&'n [Guard<'g>]> {
        let passed = next.passed();
        // Left recursion through other rules comes to a choice twice.
        let differs = |a: &Passed<'g>| passed.iter().any(|b| a.guards == b.guards && a != b);
        place.reading.is_unspecified |= passed.iter().any(differs);
        let refused = passed.iter().find(|each| self.choose(&each.guards, place) != each.taken);
        refused.map(|each| &each.guards[..])
    }

    /// The first of `guards` that is tried and holds.
    fn choose(&mut self, guards: &[Guard<'g>], place: &mut Place<'_, 'g, 't>) -> Option<usize> {
        let passed = place.takers.iter().flat_map(|each| each.passed());
        let predicted: Vec<_> = passed.filter(|p| p.guards == guards).map(|p| p.taken).collect();
        (0..guards.len()).find(|&index| {
            let (guard, is_predicted) = (&guards[index], predicted.contains(&Some(index)));
            if !is_predicted && !guard.may_be_empty {
                return false;
            }
            let (holds, failure) = self.try_guard(guard, place);
            if is_predicted || predicted.is_empty() {
                place.reading.guard_failure = place.reading.guard_failure.max(failure);
                return holds;
            }
            // It is tried if the token can follow the choice anywhere in the grammar.
            place.reading.is_unspecified |= holds || failure > Some(place.cursor.offset);
            false
        })
    }

    /// Before an error, a parser may have tried the guards of branches that can be empty. Returns
    /// whether there are any.
    fn heed_empty_branches(&mut self, next: &[Next<'g>], place: &mut Place<'_, 'g, 't>) -> bool {
        let guards = next.iter().flat_map(Next::passed).flat_map(|passed| &passed.guards);
        let guards: Vec<_> =
            guards.filter(|g| g.may_be_empty && !place.reading.is_sentence).collect();
        for guard in &guards {
            let failure = self.try_guard(guard, place).1;
            let known = place.reading.guard_failure.max(Some(place.cursor.offset));
            place.reading.is_unspecified |= failure > known;
        }
        !guards.is_empty()
    }

    /// Whether it holds, and the place where it fails if it is an `&`.
    fn try_guard(
        &mut self,
        guard: &Guard<'g>,
        place: &mut Place<'_, 'g, 't>,
    ) -> (bool, Option<usize>) {
        let known = self.answers.iter().position(|(g, at, _)| g == guard && at == place.cursor);
        let index = known.unwrap_or_else(|| {
            let answer = self.read(Some(guard), place.cursor.clone());
            self.answers.push((guard.clone(), place.cursor.clone(), answer));
            self.answers.len() - 1
        });
        let answer = &self.answers[index].2;
        let holds = answer.is_sentence == guard.is_positive;
        place.reading.is_unspecified |= answer.is_unspecified;
        place.reading.has_tried_guard = true;
        (holds, (guard.is_positive && !holds).then_some(answer.offset))
    }
}
