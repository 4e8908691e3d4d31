//! Hopcroft's minimisation, over the edges that do not lead to the dead state.

use ll1_grammar::lexer::{Dfa, Reachable, State};
use ll1_grammar::vectors::{CollectVec, sort_by_number};
use std::collections::HashMap;

pub(super) fn minimise(dfa: &Dfa) -> Dfa {
    let incoming = dfa.incoming();
    let reachable = dfa.reachable_tokens_through(&incoming, &|token| token);
    let mut live = (0..reachable.len()).filter(|&s| reachable[s] != Reachable::None).collect_vec();
    // The starts stay apart, so that no edge leads back to one.
    let mut numbers = HashMap::new();
    let keys = (0..dfa.state_count()).map(|state| {
        let fresh = numbers.len() + 1;
        let matches = (dfa.acceptance(state), &dfa.losers[state]);
        if dfa.is_start(state) { 0 } else { *numbers.entry(matches).or_insert(fresh) }
    });
    let keys = keys.collect_vec();
    let key = |&state: &State| keys[state];
    sort_by_number(&mut live, key);
    let mut partition = Partition::new(dfa.state_count());
    live.chunk_by(|a, b| key(a) == key(b)).for_each(|block| partition.add_block(block));

    // A split appends its smaller half, so this visits each block that Hopcroft's work list would.
    let mut sources = vec![Vec::new(); dfa.class_count()];
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        for &target in partition.members(splitter) {
            incoming[target].iter().for_each(|&(class, source)| sources[class].push(source));
        }
        for states in sources.iter_mut().filter(|states| !states.is_empty()) {
            partition.split(states);
            states.clear();
        }
        splitter += 1;
    }
    quotient(dfa, &partition)
}

/// One state for each block, numbered breadth first.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut minimal = Dfa::new(dfa.class_count(), dfa.start_count);
    let mut numbers = vec![None; partition.blocks.len()];
    let mut originals = (0..=dfa.start_count).collect_vec();
    let mut state = Dfa::START;
    while let Some(&original) = originals.get(state) {
        minimal.set_acceptance(state, dfa.acceptance(original).clone());
        minimal.losers[state].clone_from(&dfa.losers[original]);
        for (class, &target) in dfa.row(original).iter().enumerate() {
            let Some(block) = partition.block_of[target] else { continue };
            minimal.row_mut(state)[class] = *numbers[block].get_or_insert_with(|| {
                originals.push(target);
                minimal.add_state()
            });
        }
        state += 1;
    }
    minimal
}

/// Disjoint blocks of states, each a run of `states`, that split in time linear in the splitter.
struct Partition {
    states: Vec<State>,
    index_of: Vec<usize>,
    block_of: Vec<Option<usize>>,
    blocks: Vec<Block>,
}

/// During a split, the states before `marked_end` are those of the splitter.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

impl Block {
    fn new(start: usize, end: usize) -> Self {
        Self { start, marked_end: start, end }
    }
}

impl Partition {
    fn new(state_count: usize) -> Self {
        let (index_of, block_of) = (vec![0; state_count], vec![None; state_count]);
        Self { states: Vec::new(), index_of, block_of, blocks: Vec::new() }
    }

    fn add_block(&mut self, members: &[State]) {
        let start = self.states.len();
        for &state in members {
            self.index_of[state] = self.states.len();
            self.states.push(state);
        }
        self.push(Block::new(start, self.states.len()));
    }

    fn push(&mut self, block: Block) {
        for &state in &self.states[block.start..block.end] {
            self.block_of[state] = Some(self.blocks.len());
        }
        self.blocks.push(block);
    }

    fn members(&self, block: usize) -> &[State] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Parts `states`, which are distinct, from the other members of their blocks.
    fn split(&mut self, states: &[State]) {
        let mut touched = Vec::new();
        for &state in states {
            let Some(number) = self.block_of[state] else { continue };
            let block = &mut self.blocks[number];
            if block.marked_end == block.start {
                touched.push(number);
            }
            let displaced = self.states[block.marked_end];
            self.states.swap(block.marked_end, self.index_of[state]);
            self.index_of.swap(state, displaced);
            block.marked_end += 1;
        }
        for number in touched {
            let Block { start, marked_end: middle, end } = self.blocks[number];
            let (marked, rest) = (Block::new(start, middle), Block::new(middle, end));
            let (small, large) =
                if middle - start < end - middle { (marked, rest) } else { (rest, marked) };
            self.blocks[number] = large;
            if small.start < small.end {
                self.push(small);
            }
        }
    }
}
