//! Finds names and their keywords in the automaton.
//!
//! Keywords make most of a lexer's states, yet none of those states moves the end of a token: they
//! all go on through the bytes of a name. So one loop can find the end, and one look-up the kind.

use super::graph::{Bytes, Edge, Graph, union};
use super::perfect_hash::{Keyword, PerfectHash};
use super::structure::{self, Code};
use ll1_grammar::lexer::{Dfa, State};
use ll1_grammar::model::TokenId;
use ll1_grammar::vectors::CollectVec;

/// Bounds the search from one first byte, where a regex such as `r[0-9]+` spells endless keywords.
const MAX_PREFIXES: usize = 2000;
/// The bit in which an ASCII letter's cases differ.
const CASE_BIT: u8 = 0x20;

#[derive(Debug)]
pub(super) struct WordScanner {
    pub first: Bytes,
    pub rest: Bytes,
    /// The bytes after a word that may continue it as some other token.
    pub exits: Bytes,
    /// The bytes with which every word goes on as a name does, and the code from there. Ada's names
    /// so go on with `_`, but cannot end with it.
    pub continuation: Option<(Bytes, Code)>,
    /// The bits to set in each byte before the look-up.
    pub fold: u8,
    pub name: TokenId,
    pub keywords: Vec<Keyword>,
    pub table: PerfectHash,
}

/// The families of words that start along `entries`, which are edges from the start.
pub(super) fn find(graph: &Graph<'_>, entries: &[Edge]) -> Vec<WordScanner> {
    let mut families: Vec<Family> = Vec::new();
    for entry in entries.iter().filter(|entry| !entry.bytes.contains(0)) {
        let Some(host) = name_loop(graph, entry.target) else { continue };
        match families.iter_mut().find(|family| family.host.target == host.target) {
            Some(family) => family.entries.push(*entry),
            None => families.push(Family { host, entries: vec![*entry] }),
        }
    }
    // Folding is right only if every keyword ignores case, and is the only way if many do.
    let words = |family: &Family| family.words(graph, CASE_BIT).or_else(|| family.words(graph, 0));
    families.iter().filter_map(words).collect_vec()
}

/// The widest loop on an accepting state that is at most one step from `root`.
fn name_loop(graph: &Graph<'_>, root: State) -> Option<Edge> {
    let nearby = graph.edges(root).into_iter().map(|edge| edge.target);
    let loops = nearby.filter(|&state| graph.token(state).is_some()).filter_map(|state| {
        graph.edges(state).into_iter().find(|edge| edge.target == state && !edge.bytes.contains(0))
    });
    loops.max_by_key(|edge| edge.bytes.ascii.count_ones())
}

struct Family {
    /// The loop of the state in which a word is a name, whatever more it has.
    host: Edge,
    entries: Vec<Edge>,
}

impl Family {
    fn words(&self, graph: &Graph<'_>, fold: u8) -> Option<WordScanner> {
        let rest = Bytes { wide: false, ..self.host.bytes };
        let search = Search { graph, host: self.host.target, rest, fold };
        let (mut first, name) = (Bytes::default(), graph.token(search.host)?);
        let (mut exits, mut keywords) = (Bytes::default(), Vec::new());
        for entry in &self.entries {
            if !search.folds_together(entry.bytes, union(&self.entries)) {
                return None;
            }
            match search.keywords(entry, name) {
                Ok(found) => {
                    first.add(entry.bytes);
                    exits.add(found.exits);
                    keywords.extend(found.keywords);
                }
                Err(Misfit::Case) => return None,
                Err(Misfit::Shape) => {}
            }
        }
        let mut shared = search.exits(search.host);
        exits.wide |= std::mem::take(&mut shared.wide);
        shared.ascii &= !exits.ascii;
        let onward = || structure::scanner(graph, search.host, graph.edges(search.host));
        let continuation = (shared.ascii != 0).then(onward).flatten().map(|own| (shared, own.code));
        exits.add(if continuation.is_none() { shared } else { Bytes::default() });
        Some(WordScanner {
            first,
            rest,
            exits,
            continuation,
            fold,
            name,
            table: PerfectHash::new(&keywords)?,
            keywords,
        })
    }
}

/// Of the words that start along one edge.
#[derive(Default)]
struct Found {
    /// Those that are not names, folded.
    keywords: Vec<Keyword>,
    exits: Bytes,
}

enum Misfit {
    /// Folding would confuse two words.
    Case,
    /// Some word is not a token, or too many are keywords.
    Shape,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    host: State,
    rest: Bytes,
    fold: u8,
}

impl Search<'_> {
    fn keywords(&self, entry: &Edge, name: TokenId) -> Result<Found, Misfit> {
        let (mut found, mut prefixes) = (Found::default(), Vec::new());
        self.extend(&[], entry, &mut prefixes);
        for _ in 0..MAX_PREFIXES {
            let Some((text, state)) = prefixes.pop() else { return Ok(found) };
            let token = self.graph.token(state).ok_or(Misfit::Shape)?;
            found.exits.add(self.own_exits(state));
            let mut missing = self.rest.ascii;
            for edge in self.graph.edges(state) {
                let bytes = Bytes { ascii: edge.bytes.ascii & self.rest.ascii, wide: false };
                missing &= !bytes.ascii;
                if !self.folds_together(bytes, self.rest) {
                    return Err(Misfit::Case);
                }
                self.extend(&text, &Edge { bytes, ..edge }, &mut prefixes);
            }
            if missing != 0 {
                return Err(Misfit::Shape);
            }
            if token != name {
                found.keywords.push((text, token));
            }
        }
        Err(Misfit::Shape)
    }

    /// Adds the folded texts that are `text` and then one byte of `edge`, unless they are names.
    fn extend(&self, text: &[u8], edge: &Edge, prefixes: &mut Vec<(Vec<u8>, State)>) {
        if edge.target != self.host {
            let mut folded = Bytes::default();
            edge.bytes.ascii_bytes().for_each(|byte| folded.add(Bytes::of(byte | self.fold)));
            prefixes
                .extend(folded.ascii_bytes().map(|byte| ([text, &[byte]].concat(), edge.target)));
        }
    }

    /// The bytes outside a name that `state` can take.
    fn exits(&self, state: State) -> Bytes {
        let wide = self.graph.wide_targets(state).iter().any(|&target| target != Dfa::DEAD);
        Bytes { ascii: union(&self.graph.edges(state)).ascii & !self.rest.ascii, wide }
    }

    /// Those with which `state` or a name goes on, unless both do in the same way.
    fn own_exits(&self, state: State) -> Bytes {
        let mut exits = self.exits(state);
        exits.add(self.exits(self.host));
        let (own, of_name) = (self.graph.edges(state), self.graph.edges(self.host));
        for edge in own {
            let same = of_name.iter().find(|other| other.target == edge.target);
            exits.ascii &= !same.map_or(0, |other| other.bytes.ascii & edge.bytes.ascii);
        }
        exits
    }

    /// Whether no other of `candidates` folds to the same byte as one of `bytes`.
    fn folds_together(&self, bytes: Bytes, candidates: Bytes) -> bool {
        let others = Bytes { ascii: candidates.ascii & !bytes.ascii, wide: false };
        self.fold == 0 || bytes.ascii_bytes().all(|byte| !others.contains(byte ^ self.fold))
    }
}
