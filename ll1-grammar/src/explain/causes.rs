//! Sorts the table's conflicts by cause, so that one mistake gives one error.

use super::context::Context;
use super::reading::Reading;
use crate::diagnostic::Loc;
use crate::flat::{Choice, NonterminalId, Origin};
use crate::graph;
use crate::model::{Role, RuleId, TokenId};
use crate::table::{Conflict, Table};
use crate::token_set::TokenSet;
use crate::vectors::{CollectVec, sort_by_number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Two alternatives start with one token.
    FirstFirst,
    /// A token can start a part, and also come after it when it is left out.
    FirstFollow,
    /// Two alternatives match nothing.
    BothEmpty,
    /// What is repeated or optional can itself match nothing.
    EmptyItem,
    LeftRecursion,
    /// An operator's token can also come after the whole expression.
    OperatorFollows,
    /// Two operators start with one token, or a prefix operator and an operand do.
    OperatorClash,
    /// A soft keyword can be read as itself or as a name.
    SoftKeyword,
}

impl Kind {
    /// Whether there are two ways to match nothing, which no token or attribute tells apart.
    pub(super) fn is_about_empty(self) -> bool {
        matches!(self, Kind::BothEmpty | Kind::EmptyItem)
    }
}

pub(super) struct Cause {
    pub(super) kind: Kind,
    pub(super) rule: RuleId,
    /// `rule`, and the others of its cycle.
    pub(super) rules: Vec<RuleId>,
    pub(super) tokens: TokenSet,
    /// For left recursion and endless loops, the cycle in the table as written.
    pub(super) cycle: Vec<NonterminalId>,
    /// Without a cycle there is at least one, and the first is the one to explain.
    pub(super) clashes: Vec<Clash>,
}

/// A conflict of the parser's table, with what identifies it in an edited grammar too.
#[derive(Clone)]
pub(super) struct Clash {
    pub(super) conflict: Conflict,
    pub(super) kind: Kind,
    pub(super) rule: RuleId,
    pub(super) origin: Origin,
    pub(super) loc: Loc,
    pub(super) choices: [Choice; 2],
    /// Where the first symbols of the two are written, if both have one. Copies share this.
    leaders: Option<[Loc; 2]>,
    /// The choice that matches nothing, if there is one.
    pub(super) empty: Option<Choice>,
    /// The token to explain it by.
    pub(super) token: Option<TokenId>,
}

/// Cycles come first, since other fixes may need theirs.
pub(super) fn find(cx: Context<'_>, is_suppressed: &[bool]) -> Vec<Cause> {
    let (table, mut clashes) = (cx.tables.parser(), clashes(cx, is_suppressed));
    let mut causes: Vec<Cause> = Vec::new();
    for cycle in &table.left_recursions {
        let hiding = hiding(table, cycle);
        let own =
            clashes.extract_if(.., |clash| is_due_to(table, cycle, &hiding, clash)).collect_vec();
        if cycle.iter().any(|id| is_suppressed[table.flat.nonterminals[*id].rule.0]) {
            continue;
        }
        let cause = Cause::of_cycle(cx, written_cycle(cx, cycle));
        let known = causes.iter().position(|other| other.is_same_cycle(cx, &cause));
        causes.extend(known.is_none().then_some(cause));
        let index = known.unwrap_or(causes.len() - 1);
        causes[index].clashes.extend(own);
    }
    // Where an alternative competes with itself, a rewrite has copied a choice from elsewhere.
    sort_by_number(&mut clashes, |clash| {
        usize::from(clash.origin != Origin::Rewritten && clash.choices[0] == clash.choices[1])
    });
    // Two ways to match nothing bring other conflicts with them, so they lead.
    sort_by_number(&mut clashes, |clash| usize::from(!clash.kind.is_about_empty()));
    let cycles = causes.len();
    for clash in clashes {
        match causes[cycles..].iter_mut().find(|cause| cause.includes(&clash)) {
            Some(cause) => {
                cause.tokens.add_all(&clash.conflict.tokens);
                cause.clashes.push(clash);
            }
            None => causes.push(Cause::of_clash(clash)),
        }
    }
    causes
}

/// The conflicts that are not just the result of an error that has been reported.
pub(super) fn clashes(cx: Context<'_>, is_suppressed: &[bool]) -> Vec<Clash> {
    let conflicts = cx.tables.parser().conflicts.iter();
    let clashes = conflicts.filter_map(|conflict| Clash::new(cx, conflict.clone()));
    clashes.filter(|clash| !is_suppressed[clash.rule.0]).collect_vec()
}

impl Clash {
    fn new(cx: Context<'_>, mut conflict: Conflict) -> Option<Self> {
        let (table, id) = (cx.tables.parser(), conflict.nonterminal);
        let nonterminal = &table.flat.nonterminals[id];
        let productions = conflict.productions.map(|index| &nonterminal.productions[index]);
        let is_nullable = productions.map(|production| table.starts.is_nullable(&production.steps));
        conflict.tokens = worth_naming(cx, &conflict.tokens);

        let readings = |token| {
            let first =
                move |index| Reading::all(table, cx.soft, id, index, token).into_iter().next();
            conflict.productions.into_iter().filter_map(first)
        };
        let is_plain = |token: &TokenId| readings(*token).all(|read| read.read_as == *token);
        let plain = conflict.tokens.iter().find(is_plain);
        let token = plain.or(conflict.tokens.iter().next());
        let follows = token.map(|token| readings(token).any(|reading| reading.follows));
        let kind = match (nonterminal.origin, is_nullable) {
            (Origin::Optional | Origin::List, [true, true]) => Kind::EmptyItem,
            (_, [true, true]) => Kind::BothEmpty,
            (origin, _) => match (origin, follows?) {
                _ if plain.is_none() => Kind::SoftKeyword,
                (Origin::Operator, true) => Kind::OperatorFollows,
                (Origin::Operator | Origin::Operand, false) => Kind::OperatorClash,
                (_, true) => Kind::FirstFollow,
                (_, false) => Kind::FirstFirst,
            },
        };
        let choices = productions.map(|production| production.choice);
        let [a, b] = productions.map(|production| Some(production.symbols().next()?.loc));
        let leaders = a.zip(b).map(|(a, b)| [a.min(b), a.max(b)]);
        let empty = is_nullable.iter().position(|is| *is).map(|side| choices[side]);
        let (rule, origin, loc) = (nonterminal.rule, nonterminal.origin, nonterminal.loc);
        Some(Self { conflict, kind, rule, origin, loc, choices, leaders, empty, token })
    }

    /// The alternatives of a rule or group among its choices.
    pub(super) fn alternatives(&self) -> impl Iterator<Item = Loc> + use<> {
        self.choices.into_iter().filter_map(|choice| match choice {
            Choice::Alternative(loc) => Some(loc),
            Choice::Enter | Choice::Leave => None,
        })
    }
}

/// `tokens`, less the stand-ins for errors and the soft keywords that are there only as names.
fn worth_naming(cx: Context<'_>, tokens: &TokenSet) -> TokenSet {
    let is_unknown =
        |id: TokenId| cx.grammar.tokens.get(id.0).is_some_and(|t| t.role == Role::Unknown);
    let mut kept: TokenSet = tokens.iter().filter(|id| !is_unknown(*id)).collect();
    let implied = cx.soft.iter().filter(|soft| tokens.contains(soft.name));
    implied.for_each(|soft| kept.remove(soft.keyword));
    kept
}

impl Cause {
    fn of_clash(clash: Clash) -> Self {
        let (kind, rule, tokens) = (clash.kind, clash.rule, clash.conflict.tokens.clone());
        Self { kind, rule, rules: vec![rule], tokens, cycle: Vec::new(), clashes: vec![clash] }
    }

    fn of_cycle(cx: Context<'_>, cycle: &[NonterminalId]) -> Self {
        let Table { flat, starts, .. } = &cx.tables.written;
        let mut rules = cycle.iter().map(|id| flat.nonterminals[*id].rule).collect_vec();
        rules.dedup();
        // Rules are numbered first, so a cycle that starts with none is the loop of a list.
        let is_rule = flat.nonterminals[cycle[0]].origin == Origin::Rule;
        let kind = if is_rule { Kind::LeftRecursion } else { Kind::EmptyItem };
        let tokens = worth_naming(cx, &starts.first[cycle[0].0]);
        Self { kind, rule: rules[0], rules, tokens, cycle: cycle.to_vec(), clashes: Vec::new() }
    }

    /// Instances of a rule with parameters repeat its cycle.
    fn is_same_cycle(&self, cx: Context<'_>, other: &Cause) -> bool {
        self.loc(cx) == other.loc(cx)
    }

    /// The rule's name, or the group or repetition.
    pub(super) fn loc(&self, cx: Context<'_>) -> Loc {
        match self.cycle.first() {
            Some(id) => cx.tables.written.flat.nonterminals[*id].loc,
            None => self.clashes[0].loc,
        }
    }

    fn includes(&self, new: &Clash) -> bool {
        let (lead, shares_token) = (&self.clashes[0], self.tokens.overlaps(&new.conflict.tokens));
        if lead.kind == Kind::SoftKeyword && new.kind == Kind::SoftKeyword && shares_token {
            return true;
        }
        let has_same_leaders = |old: &Clash| old.leaders.is_some() && old.leaders == new.leaders;
        if shares_token && self.clashes.iter().any(has_same_leaders) {
            return true;
        }
        if lead.origin == Origin::Rewritten || new.origin == Origin::Rewritten {
            // A rewrite copies one choice to many places.
            let is_copy = lead.rule == new.rule || new.alternatives().any(|loc| self.offers(loc));
            if shares_token && is_copy {
                return true;
            }
        }
        let shares_empty = new.empty.is_some() && new.empty == lead.empty;
        (lead.loc, lead.origin) == (new.loc, new.origin)
            && (shares_token || shares_empty || lead.choices == new.choices)
    }

    /// Whether one of its rules has `#[rewrite]`.
    pub(super) fn is_marked(&self, cx: Context<'_>) -> bool {
        self.rules.iter().any(|rule| cx.grammar.rules[*rule].rewrite)
    }

    pub(super) fn involves(&self, rules: &[RuleId]) -> bool {
        self.rules.iter().any(|rule| rules.contains(rule))
    }

    /// Whether the alternative at `loc` is one of those that compete.
    pub(super) fn offers(&self, loc: Loc) -> bool {
        self.clashes.iter().any(|clash| clash.choices.contains(&Choice::Alternative(loc)))
    }
}

/// The cycle as written that a cycle of the parser's table is left of. A rewrite makes no cycle
/// where there was none, but may give it to a rule that only uses the one at fault.
fn written_cycle<'a>(cx: Context<'a>, left: &[NonterminalId]) -> &'a [NonterminalId] {
    let (written, parser) = (&cx.tables.written, cx.tables.parser());
    let is_left = |id: &NonterminalId| {
        left.iter().any(|l| parser.flat.nonterminals[*l].loc == written.flat.nonterminals[*id].loc)
    };
    let cycles = &written.left_recursions;
    cycles.iter().find(|cycle| cycle.iter().any(is_left)).unwrap_or(&cycles[0])
}

/// For each nonterminal, whether it can match nothing on the way round `cycle`.
fn hiding(table: &Table, cycle: &[NonterminalId]) -> Vec<bool> {
    let mut roots = Vec::new();
    for production in cycle.iter().flat_map(|id| &table.flat.nonterminals[*id].productions) {
        let leading = table.starts.leading_calls(&production.steps);
        let last = leading.iter().rposition(|id| cycle.contains(id));
        roots.extend(leading[..last.unwrap_or(0)].iter().map(|id| id.0));
    }
    if roots.is_empty() {
        return vec![false; table.flat.nonterminals.len()];
    }
    graph::reachable(&table.flat.graph(|production| table.starts.ending(production)), roots)
}

fn is_due_to(table: &Table, cycle: &[NonterminalId], hiding: &[bool], clash: &Clash) -> bool {
    let Conflict { nonterminal: id, productions, tokens } = &clash.conflict;
    let is_recursive = |index: &usize| {
        let steps = &table.flat.nonterminals[*id].productions[*index].steps;
        table.starts.leading_calls(steps).iter().any(|callee| cycle.contains(callee))
    };
    let is_beside = |member: &NonterminalId| {
        let member = &table.flat.nonterminals[*member];
        member.loc == clash.loc && matches!(member.origin, Origin::List | Origin::Rewritten)
    };
    let comes_round = clash.empty.is_some() && tokens.overlaps(&table.starts.first[cycle[0].0]);
    cycle.contains(id) && productions.iter().any(is_recursive)
        || cycle.iter().any(is_beside)
        || hiding[id.0] && comes_round
}
