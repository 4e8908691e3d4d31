//! Puts in words a choice that the next token does not settle.

use super::causes::{Cause, Clash, Kind};
use super::compare::{Verdict, compare};
use super::context::Context;
use super::description::Description;
use super::paths::{Paths, Route};
use super::reading::Reading;
use super::source::{self, Place};
use super::words;
use crate::diagnostic::Loc;
use crate::flat::{Builder, Choice, Nonterminal, Op, Origin, Production, Step};
use crate::model::{ExprKind, Grammar, TokenId};
use crate::vectors::{CollectVec, sort_by_number};

/// One of the things that the parser could do.
struct Side<'a> {
    production: &'a Production,
    reading: Option<Reading>,
    /// The symbols that lead down to the token, if the production starts with it.
    descent: Vec<&'a Step>,
    /// What the user wrote for it: an alternative, or the place in one.
    loc: Option<Loc>,
    /// As in "enter `X?`".
    phrase: String,
}

struct Writer<'a> {
    cx: Context<'a>,
    grammar: &'a Grammar,
    paths: &'a Paths<'a>,
    clash: &'a Clash,
    nonterminal: &'a Nonterminal,
}

pub(super) fn describe(cx: Context<'_>, paths: &Paths<'_>, cause: &Cause) -> Description {
    let (grammar, clash) = (cx.grammar, &cause.clashes[0]);
    let writer = Writer::new(cx, paths, clash);
    let sides = writer.sides();
    let follower = sides.iter().find_map(|side| side.reading?.follower());
    let route = paths.route(clash.conflict.nonterminal, follower);
    let mut example = route.as_ref().map(|route| paths.example(route, clash.token));
    let is_empty = cause.kind.is_about_empty();
    // Two ways to match nothing need no proof, unless a rewrite has brought them together.
    let is_plain = is_empty && clash.origin != Origin::Rewritten;
    let verdict = match (&route, &mut example, clash.token) {
        (Some(route), Some(example), Some(token)) if !is_plain => {
            let steps = [0, 1].map(|side| sides[side].production.steps.as_slice());
            let next = sides.each_ref().map(|side| side.reading.map_or(token, |read| read.read_as));
            let (verdict, rest) = compare(paths, cx.soft, route, steps, next);
            example.ambiguous_rest = rest;
            verdict
        }
        _ => Verdict::Unknown,
    };
    let verdict = if is_empty { Verdict::Ambiguous } else { verdict };

    let on_tokens = words::on_tokens(grammar, &cause.tokens);
    let headline = format!("{on_tokens}the parser could {}", options(cx, paths, cause));
    let mut diagnostic = words::conflict(grammar, cause.rule, writer.blame(&sides), &headline);
    let notes = &mut diagnostic.notes;
    notes.extend(example.iter().map(|example| words::example(grammar, example)));
    notes.extend(route.as_ref().and_then(|route| writer.within_guard(route)));
    if !is_empty {
        notes.extend(sides.iter().filter_map(|side| writer.why_it_starts(side)));
        notes.extend(route.as_ref().and_then(|route| writer.why_it_follows(&sides, route)));
    }
    notes.push(writer.kind_in_words(&sides));
    notes.extend(writer.keyword_as_name(&sides));

    let greedy_aim = route.and_then(|route| writer.nearest_opener(&sides, &route));
    Description { diagnostic, example, verdict, greedy_aim }
}

/// As in "enter `X?` or skip it".
fn options(cx: Context<'_>, paths: &Paths<'_>, cause: &Cause) -> String {
    let lead = cause.clashes[0].conflict.nonterminal;
    let mut sides: Vec<(bool, String)> = Vec::new();
    for clash in cause.clashes.iter().filter(|clash| clash.conflict.nonterminal == lead) {
        for Side { production, phrase, .. } in Writer::new(cx, paths, clash).sides() {
            if sides.iter().all(|(_, known)| *known != phrase) {
                sides.push((production.first_symbol().is_none(), phrase));
            }
        }
    }
    sort_by_number(&mut sides, |(leaves, _)| usize::from(*leaves));
    match &sides[..] {
        [(_, only)] => format!("{only} in two ways"),
        _ => words::list(sides.into_iter().map(|(_, phrase)| phrase).collect_vec(), "or"),
    }
}

impl<'a> Writer<'a> {
    fn new(cx: Context<'a>, paths: &'a Paths<'a>, clash: &'a Clash) -> Self {
        let nonterminal = &paths.table.flat.nonterminals[clash.conflict.nonterminal];
        Self { cx, grammar: cx.grammar, paths, clash, nonterminal }
    }

    fn sides(&self) -> [Side<'a>; 2] {
        self.clash.conflict.productions.map(|index| {
            let (id, production) =
                (self.clash.conflict.nonterminal, &self.nonterminal.productions[index]);
            let readings = |token| Reading::all(self.paths.table, self.cx.soft, id, index, token);
            let reading = self.clash.token.and_then(|token| readings(token).into_iter().next());
            let descent = match reading {
                Some(Reading { read_as, follows: false, .. }) => {
                    self.paths.descent(&production.steps, Op::Token(read_as))
                }
                _ => Vec::new(),
            };
            let (loc, phrase) = self.describe(production.choice, self.first_written(&descent));
            Side { production, reading, descent, loc, phrase }
        })
    }

    fn first_written(&self, descent: &[&Step]) -> Option<Place<'a>> {
        let step = descent.iter().find(|step| source::is_written(&self.paths.table.flat, step))?;
        Place::find(self.grammar, step.loc)
    }

    fn describe(&self, choice: Choice, start: Option<Place<'_>>) -> (Option<Loc>, String) {
        let Nonterminal { origin, rule, loc, .. } = *self.nonterminal;
        let quote = |loc: Loc| source::quote(self.grammar, loc, rule);
        match (origin, choice, start) {
            (Origin::Rewritten, _, Some(place)) => {
                (Some(place.loc), format!("go on with {}", words::quote(&place.dotted())))
            }
            (Origin::Rewritten, Choice::Alternative(loc), None) => {
                (Some(loc), format!("end {}", quote(loc)))
            }
            (_, Choice::Alternative(loc), _) => match Place::find(self.grammar, loc) {
                Some(place) if place.is_empty() => (Some(loc), "match nothing".to_owned()),
                _ => (Some(loc), format!("take {}", quote(loc))),
            },
            (Origin::Operand, _, Some(Place { alternative, .. })) => {
                (Some(alternative.loc), format!("take {}", quote(alternative.loc)))
            }
            (Origin::Optional, Choice::Enter, _) => (None, format!("enter {}", quote(loc))),
            (Origin::Optional, Choice::Leave, _) => (None, "skip it".to_owned()),
            (Origin::List, Choice::Leave, _) => (None, "end it".to_owned()),
            (_, Choice::Enter, _) => (None, format!("go on with {}", quote(loc))),
            (_, Choice::Leave, _) => (None, format!("end {}", quote(loc))),
        }
    }

    /// The later side that takes the token, since the earlier one was fine on its own.
    fn blame(&self, sides: &[Side<'_>; 2]) -> Loc {
        let located = sides.iter().filter_map(|side| Some((!side.descent.is_empty(), side.loc?)));
        located.max().map_or(self.nonterminal.loc, |(_, loc)| loc)
    }

    fn within_guard(&self, route: &Route<'_>) -> Option<String> {
        let start = &self.paths.table.flat.nonterminals[route.start];
        let guard = source::quote(self.grammar, start.loc, start.rule);
        (start.origin == Origin::Guard).then(|| {
            format!(
                "the example starts at the guard {guard}, which is read one token at a time too"
            )
        })
    }

    /// Only where the token is not in plain sight, but inside another rule.
    fn why_it_starts(&self, side: &Side<'_>) -> Option<String> {
        let (outer, inner) = (self.first_written(&side.descent)?, side.descent.last()?);
        let inner = Place::find(self.grammar, inner.loc)?;
        let is_own = |place: Place<'_>| match side.loc {
            Some(loc) if self.nonterminal.origin != Origin::Rewritten => loc.contains(place.loc),
            _ => place.alternative.loc == outer.alternative.loc,
        };
        let opener = match side.loc {
            Some(loc) if !is_own(outer) => source::quote(self.grammar, loc, inner.rule),
            _ => words::quote(&outer.text()),
        };
        let token = words::token(self.grammar, side.reading?.read_as);
        (!is_own(inner))
            .then(|| format!("{opener} can start with {token}, in:\n    {}", inner.line()))
    }

    fn why_it_follows(&self, sides: &[Side<'_>; 2], route: &Route<'a>) -> Option<String> {
        let side = sides.iter().find(|side| side.reading.is_some_and(|reading| reading.follows))?;
        let (carrier, descent) = self.origin_of(route, side.reading?.read_as)?;
        let (flat, token) =
            (&self.paths.table.flat, words::token(self.grammar, side.reading?.read_as));
        let carried = &flat.nonterminals[carrier.callee()?];
        let part = match self.nonterminal.origin {
            Origin::Optional | Origin::List | Origin::Group => "this part".to_owned(),
            _ => words::rule(self.grammar, self.nonterminal.rule),
        };
        let mut reason = match (self.nonterminal.origin, side.loc) {
            (Origin::Rule | Origin::Group | Origin::Primary, Some(loc))
                if side.production.first_symbol().is_some() =>
            {
                format!(
                    "{} can match nothing, and ",
                    source::quote(self.grammar, loc, carried.rule)
                )
            }
            _ => String::new(),
        };
        let ending = match self.last_use(route, carrier) {
            _ if carried.loc != self.nonterminal.loc => Some(carrier.loc),
            place => place.map(|place| place.alternative.loc),
        };
        reason += &match ending.map(|loc| source::quote(self.grammar, loc, carried.rule)) {
            Some(ending) => format!(
                "{token} can follow, because {ending} can end with {part} and is itself followed by {token}"
            ),
            None => format!("{token} can follow {part}"),
        };
        let repeats = descent[0].callee().is_some_and(|callee| {
            flat.nonterminals[callee].origin == Origin::List
                && !source::is_written(flat, descent[0])
        });
        let when = if repeats { " when the list goes on" } else { "" };
        Some(format!("{reason}{when} in:\n    {}", self.first_written(&descent)?.line()))
    }

    /// The innermost use of a rule on `route`, if that is inside `outer`.
    fn last_use(&self, route: &Route<'a>, outer: &Step) -> Option<Place<'a>> {
        let flat = &self.paths.table.flat;
        let steps = route.calls.iter().rev().map(|call| call.step);
        let mut inside = steps.take_while(|step| !std::ptr::eq(*step, outer));
        Place::find(self.grammar, inside.find(|step| source::is_rule(flat, step))?.loc)
    }

    /// The innermost call of `route` that `token` comes right after, and the way down to it.
    fn origin_of(&self, route: &Route<'a>, token: TokenId) -> Option<(&'a Step, Vec<&'a Step>)> {
        let starts = &self.paths.table.starts;
        let call = route.calls.iter().rfind(|call| starts.first_of(call.after).contains(token))?;
        Some((call.step, self.paths.descent(call.after, Op::Token(token))))
    }

    fn kind_in_words(&self, sides: &[Side<'_>; 2]) -> String {
        let alone = "the parser must choose by that one token";
        let token = self.clash.token.map(|id| words::token(self.grammar, id)).unwrap_or_default();
        match self.clash.kind {
            Kind::FirstFirst => {
                format!("both can start with {token}, and {alone} (a FIRST/FIRST conflict)")
            }
            Kind::FirstFollow => {
                format!("{token} fits either way, and {alone} (a FIRST/FOLLOW conflict)")
            }
            Kind::OperatorFollows => format!(
                "{token} can be an operator or come after the whole expression, and {alone}"
            ),
            Kind::OperatorClash => {
                format!("both can start with {token}, and {alone}, whatever their levels")
            }
            Kind::SoftKeyword => {
                let read_as = sides.iter().filter_map(|side| Some(side.reading?.read_as));
                let names = read_as.filter(|id| Some(*id) != self.clash.token).take(1);
                let name: String = names.map(|id| words::token(self.grammar, id)).collect();
                format!(
                    "{token} is a soft keyword, so here it can be read as the keyword or as {name}"
                )
            }
            Kind::EmptyItem => {
                "what is inside can match nothing, so no input shows whether it is there".to_owned()
            }
            Kind::BothEmpty | Kind::LeftRecursion => {
                "both can match nothing, so no input shows which one is meant".to_owned()
            }
        }
    }

    /// Where a rewrite has read a soft keyword, and has yet to learn whether it is one.
    fn keyword_as_name(&self, sides: &[Side<'_>; 2]) -> Option<String> {
        let names = sides.each_ref().map(|side| {
            let mut waiting = side.production.steps.iter().take_while(|step| !step.is_symbol());
            waiting.find_map(|step| match step.op {
                Op::Build(Builder::Relabel(name)) => Some(name),
                _ => None,
            })
        });
        let name = words::token(self.grammar, names[0].xor(names[1])?);
        Some(format!("the example has a soft keyword, which one reading takes as {name}"))
    }

    /// For the dangling else: a part that competes with itself in an outer use of its alternative.
    fn nearest_opener(&self, sides: &[Side<'_>; 2], route: &Route<'a>) -> Option<String> {
        let token = self.clash.token?;
        let outer = self.first_written(&self.origin_of(route, token)?.1)?;
        let ExprKind::Literal(opener) = outer.alternative.symbols().next()?.kind else {
            return None;
        };
        let is_own = sides.iter().any(|side| side.loc == Some(outer.loc));
        let (token, opener) =
            (words::token(self.grammar, token), words::token(self.grammar, opener));
        ((is_own || outer.loc == self.nonterminal.loc) && token != opener)
            .then(|| format!("to give each {token} to the nearest {opener}"))
    }
}
