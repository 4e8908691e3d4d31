//! Errors and repairs on random LL(1) grammars, held to an Earley recogniser, which shares no
//! idea with the predictive parser.

use crate::support::load;
use fastrand::Rng;
use ll1::Repair;
use ll1_runtime::interpret::{Source, Strategy};
use std::collections::BTreeSet;

const LETTERS: &[u8] = b"abcde";
const END: u8 = b'$';

/// For each rule, its alternatives. A small letter is a terminal and `A`, `B`, … are the rules.
struct Bnf(Vec<Vec<Vec<u8>>>);

/// A rule, one of its alternatives, how much of that is matched, and where it started.
type Item = (usize, usize, usize, usize);

impl Bnf {
    fn random(random: &mut Rng) -> Self {
        let rules = 1 + random.usize(..4);
        let alternative = |random: &mut Rng| {
            let symbol = |random: &mut Rng| match random.usize(..5) {
                0 | 1 => b'A' + random.usize(..rules) as u8,
                _ => LETTERS[random.usize(..LETTERS.len())],
            };
            (0..random.usize(..4)).map(|_| symbol(random)).collect()
        };
        Self(
            (0..rules)
                .map(|_| (0..=random.usize(..3)).map(|_| alternative(random)).collect())
                .collect(),
        )
    }

    fn to_ll1(&self) -> String {
        let symbol = |&symbol: &u8| match char::from(symbol) {
            rule @ 'A'..='Z' => format!("{rule} "),
            letter => format!("\"{letter}\" "),
        };
        let alternative = |symbols: &Vec<u8>| -> String {
            if symbols.is_empty() { "()".into() } else { symbols.iter().map(symbol).collect() }
        };
        let rule = |(name, alternatives): (char, &Vec<_>)| {
            let body: Vec<_> = alternatives.iter().map(alternative).collect();
            format!("{name} -> () = {};", body.join("| "))
        };
        format!("skip \" \"; pub {}", ('A'..).zip(&self.0).map(rule).collect::<String>())
    }

    /// The terminals that some sentence has after `prefix`, with [`END`] if it is one itself.
    fn next_after(&self, prefix: &[u8]) -> BTreeSet<u8> {
        let mut sets = vec![(0..self.0[0].len()).map(|choice| (0, choice, 0, 0)).collect()];
        self.close(&mut sets);
        for &letter in prefix {
            sets.push(self.advance(sets.last().unwrap(), letter).collect());
            self.close(&mut sets);
        }
        let next = |&item: &Item| self.next(item).or((item.0 == 0 && item.3 == 0).then_some(END));
        sets.last()
            .unwrap()
            .iter()
            .filter_map(next)
            .filter(|next| !next.is_ascii_uppercase())
            .collect()
    }

    fn next(&self, (rule, choice, dot, _): Item) -> Option<u8> {
        self.0[rule][choice].get(dot).copied()
    }

    fn advance(&self, set: &BTreeSet<Item>, symbol: u8) -> impl Iterator<Item = Item> {
        let waiting = set.iter().filter(move |&&item| self.next(item) == Some(symbol));
        waiting.map(|&(rule, choice, dot, start)| (rule, choice, dot + 1, start))
    }

    /// Predicts and completes in the last set until nothing is new.
    fn close(&self, sets: &mut [BTreeSet<Item>]) {
        let here = sets.len() - 1;
        loop {
            let mut grown = sets[here].clone();
            for &item in &sets[here] {
                match self.next(item) {
                    Some(name @ b'A'..=b'Z') => {
                        let rule = usize::from(name - b'A');
                        grown.extend((0..self.0[rule].len()).map(|choice| (rule, choice, 0, here)));
                    }
                    Some(_) => {}
                    None => grown.extend(self.advance(&sets[item.3], b'A' + item.0 as u8)),
                }
            }
            if grown == sets[here] {
                return;
            }
            sets[here] = grown;
        }
    }

    /// Mostly follows the grammar, so that errors come late as well as early.
    fn input(&self, random: &mut Rng) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..random.usize(..9) {
            let fitting: Vec<_> =
                self.next_after(&input).into_iter().filter(|&next| next != END).collect();
            let pool =
                if fitting.is_empty() || random.usize(..6) == 0 { LETTERS } else { &fitting };
            input.push(pool[random.usize(..pool.len())]);
        }
        input
    }
}

/// Calls `check` with inputs for random grammars that are LL(1) as they stand. A letter's offset
/// in the text is twice its index.
fn for_random_inputs(seed: u64, check: impl Fn(&Bnf, &[u8], &Source<'_>, &str)) {
    let mut random = Rng::with_seed(seed);
    let mut grammars = 0;
    while grammars < 150 {
        let bnf = Bnf::random(&mut random);
        let Some(grammar) = load(&bnf.to_ll1()) else { continue };
        // Most random grammars that are LL(1) have only a few short sentences.
        if !bnf.0[0].iter().flatten().any(u8::is_ascii_uppercase) {
            continue;
        }
        grammars += 1;
        for _ in 0..12 {
            let input = bnf.input(&mut random);
            let text: String = input.iter().flat_map(|&letter| [letter.into(), ' ']).collect();
            check(
                &bnf,
                &input,
                &Source::new(grammar, &text),
                &format!("{text:?} by {}", bnf.to_ll1()),
            );
        }
    }
}

fn letter(phrase: &str) -> u8 {
    if phrase == "end of input" { END } else { phrase.as_bytes()[1] }
}

#[test]
fn errors_have_the_first_impossible_token_and_the_exact_set() {
    for_random_inputs(1, |bnf, input, source, case| {
        let sets = (0..=input.len()).map(|index| (index, bnf.next_after(&input[..index])));
        let mut impossible =
            sets.filter(|(index, next)| !next.contains(input.get(*index).unwrap_or(&END)));
        let error = source.check(0).err();
        let error =
            error.map(|error| (error.span().start() / 2, error.expected().map(letter).collect()));
        assert_eq!(error, impossible.next(), "{case}");
    });
}

#[test]
fn applying_the_repairs_gives_a_sentence() {
    for_random_inputs(2, |bnf, input, source, case| {
        for strategy in [Strategy::Repair, Strategy::Panic] {
            let mended = source.mend(0, strategy);
            let mut repaired = input.to_vec();
            for repair in mended.repairs.iter().rev() {
                match repair {
                    Repair::Insert { span, token } => {
                        repaired.insert(span.start().div_ceil(2), letter(token))
                    }
                    Repair::Delete { span, .. } => drop(repaired.remove(span.start() / 2)),
                    other => panic!("unknown repair: {other}"),
                }
            }
            assert!(bnf.next_after(&repaired).contains(&END), "{:?} for {case}", mended.repairs);
            assert_eq!(mended.errors.first(), source.check(0).err().as_ref(), "{case}");
            assert_eq!(mended.errors.is_empty(), mended.repairs.is_empty(), "{case}");
        }
    });
}
