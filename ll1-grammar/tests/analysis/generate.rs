//! Seeded random grammars and derivations.

use crate::reference::{Bnf, Sentence};
use fastrand::Rng;

const TOKENS: [&str; 4] = ["a", "b", "c", "d"];

/// A grammar as `ll1!` text, and what it means.
pub struct Sample {
    pub source: String,
    pub bnf: Bnf,
}

/// Grammars in which every rule is used and matches something. `LL1_TEST_SCALE` multiplies
/// `count`, for a longer run.
pub fn reduced(seed: u64, count: usize, has_ebnf: bool) -> impl Iterator<Item = Sample> {
    let scale = std::env::var("LL1_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    any(seed, has_ebnf).filter(|sample| sample.bnf.is_reduced()).take(count * scale)
}

pub fn any(seed: u64, has_ebnf: bool) -> impl Iterator<Item = Sample> {
    let mut random = Rng::with_seed(seed);
    std::iter::repeat_with(move || {
        let count = 1 + random.usize(..3);
        let rules = (0..count).map(|index| (format!("R{index}"), Vec::new())).collect();
        Maker { random: &mut random, bnf: Bnf { rules }, count }.sample(usize::from(has_ebnf))
    })
}

struct Maker<'a> {
    random: &'a mut Rng,
    bnf: Bnf,
    count: usize,
}

impl Maker<'_> {
    fn sample(mut self, depth: usize) -> Sample {
        let mut source = "pub ".to_owned();
        for index in 0..self.count {
            let count = 1 + self.random.usize(..3 - depth);
            let (texts, bodies): (Vec<_>, _) = (0..count).map(|_| self.sequence(2 * depth)).unzip();
            self.bnf.rules[index].1 = bodies;
            source += &format!("R{index} -> () = {};\n", texts.join(" | "));
        }
        Sample { source, bnf: self.bnf }
    }

    fn sequence(&mut self, depth: usize) -> (String, Vec<String>) {
        let length = *self.random.choice(&[0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3]).unwrap();
        let (texts, body): (Vec<_>, _) = (0..length).map(|_| self.symbol(depth)).unzip();
        (if length == 0 { "()".to_owned() } else { texts.join(" ") }, body)
    }

    fn symbol(&mut self, depth: usize) -> (String, String) {
        if depth > 0 && self.random.usize(..4) == 0 {
            return self.compound(depth - 1);
        }
        if self.random.usize(..3) == 0 {
            let name = format!("R{}", self.random.usize(..self.count));
            return (name.clone(), name);
        }
        let token = self.random.choice(&TOKENS).unwrap();
        (format!("{token:?}"), token.to_string())
    }

    fn compound(&mut self, depth: usize) -> (String, String) {
        let (text, item) = match self.sequence(depth) {
            (_, item) if item.is_empty() => return self.symbol(0),
            (text, item) => (format!("({text})"), item),
        };
        let (text, bodies) = match self.random.usize(..4) {
            0 => (format!("{text}?"), vec![item, Vec::new()]),
            1 => {
                let (other_text, other) = self.sequence(depth);
                (format!("({text} | {other_text})"), vec![item, other])
            }
            form => self.list(&text, item, form == 2),
        };
        (text, self.helper(bodies))
    }

    fn list(
        &mut self,
        text: &str,
        item: Vec<String>,
        is_separated: bool,
    ) -> (String, Vec<Vec<String>>) {
        let (sign, may_trail) =
            (*self.random.choice(&["*", "+"]).unwrap(), self.random.usize(..2) == 0);
        let (mut text, mut separator) = (format!("{text}{sign}"), Vec::new());
        if is_separated {
            let (separator_text, symbol) = self.symbol(0);
            text += &format!("{sign}{} {separator_text}", if may_trail { "?" } else { "" });
            separator.push(symbol);
        }
        let own_name = vec![format!("#{}", self.bnf.rules.len())];
        let items =
            vec![self.helper(vec![item.clone(), [item, separator.clone(), own_name].concat()])];
        let mut bodies = vec![items.clone()];
        bodies.extend((is_separated && may_trail).then(|| [items, separator].concat()));
        bodies.extend((sign == "*").then(Vec::new));
        (text, bodies)
    }

    fn helper(&mut self, bodies: Vec<Vec<String>>) -> String {
        let name = format!("#{}", self.bnf.rules.len());
        self.bnf.rules.push((name.clone(), bodies));
        name
    }
}

/// A sentence and its tree, as `walk::parse` prints it. `None` if it grew too large.
pub fn derivation(bnf: &Bnf, random: &mut Rng) -> Option<(Sentence, String)> {
    let (mut sentence, mut tree) = (Vec::new(), Vec::new());
    let mut stack = vec![Some(&bnf.rules[0].0)];
    for _ in 0..200 {
        match stack.pop() {
            None => return Some((sentence, tree.join(" "))),
            Some(None) => tree.push("]".to_owned()),
            Some(Some(symbol)) => {
                let Some(bodies) = bnf.bodies(symbol) else {
                    sentence.push(symbol.clone());
                    tree.push(symbol.clone());
                    continue;
                };
                let choice = random.usize(..bodies.len());
                if !symbol.starts_with('#') {
                    tree.push(format!("[{}.{choice}", crate::reference::identifier(symbol)));
                    stack.push(None);
                }
                stack.extend(bodies[choice].iter().rev().map(Some));
            }
        }
    }
    None
}

/// Every string of the generator's tokens with at most `limit` of them, shortest first.
pub fn all_inputs(limit: usize) -> Vec<Sentence> {
    let mut inputs = vec![Vec::new()];
    for done in 0.. {
        if inputs[done].len() == limit {
            break;
        }
        inputs.extend(TOKENS.map(|token| [&inputs[done][..], &[token.to_owned()]].concat()));
    }
    inputs
}
