//! Shows a parse tree as a drawing, a derivation or JSON. None of them recurses: a list that is
//! written with recursion makes a tree as deep as it is long.

use super::job::{Job, Order};
use super::tree::Tree;
use crate::colour::{Palette, Style};
use crate::console::{Console, Outcome};
use crate::symbols::{EMPTY, spell};
use ll1_grammar::model::RuleId;
use ll1_runtime::lexer::Lexeme;
use ll1_runtime::tables::Kind;
use ll1_runtime::{Preorder, SyntaxLeaf, WalkEvent};
use serde_json::Value;
use std::fmt::Write;

/// A deeper line gives its depth as a number, so that the drawing stays linear in size.
const MAX_INDENT: usize = 40;

type Walk<'a> = Preorder<'a, 'a, RuleId, Kind>;
type Leaf<'a> = SyntaxLeaf<'a, 'a, RuleId, Kind>;

pub struct Drawing<'a> {
    pub job: &'a Job<'a>,
    pub tree: &'a Tree<'a>,
}

/// Where a rule or a token stands.
#[derive(Clone, Copy)]
struct Node {
    /// The root's is 0.
    depth: usize,
    has_children: bool,
    is_last_child: bool,
}

/// A node of the tree, with what it stands for.
struct Item<'a> {
    node: Node,
    name: &'a str,
    /// `None` for a rule.
    lexeme: Option<Lexeme>,
}

impl Drawing<'_> {
    pub fn print(&self, console: &mut Console) -> Outcome {
        let (palette, mut branches) = (console.palette, Branches::default());
        let empty = palette.paint(Style::Dim, EMPTY);
        for item @ Item { node, lexeme, .. } in self.items() {
            console.print(branches.before(node.depth, node.is_last_child))?;
            console.line(&self.label(&item, palette))?;
            if lexeme.is_none() && !node.has_children {
                console.print(branches.before(node.depth + 1, true))?;
                console.line(&empty)?;
            }
        }
        Ok(())
    }

    pub fn print_derivation(&self, order: Order, console: &mut Console) -> Outcome {
        let leads = ["   "].into_iter().chain(std::iter::repeat("=> "));
        console.lines(leads.zip(self.derivation(order)).map(|(l, form)| format!("{l}{form}")))
    }

    /// The sentential forms, from the start symbol on.
    pub fn derivation(&self, order: Order) -> impl Iterator<Item = String> {
        let items: Vec<Item<'_>> = self.items().collect();
        let (mut children, mut path) = (vec![Vec::new(); items.len()], Vec::<usize>::new());
        for (index, item) in items.iter().enumerate() {
            path.truncate(item.node.depth);
            path.last().into_iter().for_each(|&parent| children[parent].push(index));
            path.push(index);
        }
        let mut next = Some(vec![0]);
        std::iter::from_fn(move || {
            let form = next.take()?;
            let is_rule = |&node: &usize| items[node].lexeme.is_none();
            let at = match order {
                Order::Leftmost => form.iter().position(is_rule),
                Order::Rightmost => form.iter().rposition(is_rule),
            };
            next = at.map(|at| [&form[..at], &children[form[at]], &form[at + 1..]].concat());
            Some(spell(&form.iter().map(|&node| items[node].name).collect::<Vec<_>>()))
        })
    }

    pub fn print_json(&self, console: &mut Console) -> Outcome {
        let (mut json, mut open_rules, mut is_first_child) = (String::new(), 0, true);
        for Item { node, name, lexeme } in self.items() {
            (node.depth..open_rules).try_for_each(|_| console.print("]}"))?;
            open_rules = node.depth + usize::from(lexeme.is_none());
            json.replace_range(.., if is_first_child { "" } else { "," });
            is_first_child = node.has_children;
            let name = Value::from(name);
            _ = match lexeme {
                None => write!(json, r#"{{"rule":{name},"children":["#),
                Some(Lexeme { start, end, is_missing, .. }) => {
                    let text = Value::from(&self.job.input.text[start..end]);
                    let missing = if is_missing { r#","missing":true"# } else { "" };
                    write!(
                        json,
                        r#"{{"token":{name},"text":{text},"start":{start},"end":{end}{missing}}}"#
                    )
                }
            };
            console.print(&json)?;
        }
        (0..open_rules).try_for_each(|_| console.print("]}"))
    }

    /// The nodes and tokens, in preorder.
    fn items(&self) -> impl Iterator<Item = Item<'_>> {
        let (mut walk, mut depth) = (self.tree.root().preorder(), 0);
        std::iter::from_fn(move || {
            loop {
                match walk.find(is_drawn)? {
                    WalkEvent::Enter(node) => {
                        depth += 1;
                        return Some(self.rule(node.kind(), depth - 1, walk.clone()));
                    }
                    WalkEvent::Leaf(leaf) => return self.token(leaf, depth, walk.clone()),
                    WalkEvent::Leave(_) => depth -= 1,
                }
            }
        })
    }

    /// `walk` has just entered the rule's node.
    fn rule(&self, rule: RuleId, depth: usize, mut walk: Walk<'_>) -> Item<'_> {
        let has_children = goes_on(walk.clone());
        walk.skip_subtree();
        walk.next();
        let node = Node { depth, has_children, is_last_child: !goes_on(walk) };
        Item { node, name: &self.job.loaded.grammar().rules[rule].name.text, lexeme: None }
    }

    /// `walk` has just passed the `leaf`.
    fn token(&self, leaf: Leaf<'_>, depth: usize, walk: Walk<'_>) -> Option<Item<'_>> {
        let lexeme = Lexeme::new(leaf.kind()?, leaf.span().start(), leaf.span().end());
        let lexeme = Lexeme { is_missing: leaf.is_missing(), ..lexeme };
        let node = Node { depth, has_children: false, is_last_child: !goes_on(walk) };
        Some(Item { node, name: self.job.symbols.lexeme(lexeme), lexeme: Some(lexeme) })
    }

    fn label(&self, &Item { name, lexeme, .. }: &Item<'_>, palette: Palette) -> String {
        let Some(lexeme) = lexeme else { return name.to_owned() };
        if lexeme.is_missing {
            palette.paint(Style::Red, &format!("{name} (missing)"))
        } else if self.job.loaded.grammar().tokens[usize::from(lexeme.kind)].name.is_none() {
            palette.paint(Style::Green, name)
        } else {
            let text = format!("{:?}", &self.job.input.text[lexeme.start..lexeme.end]);
            format!("{name} {}", palette.paint(Style::Green, &text))
        }
    }
}

fn is_drawn(event: &WalkEvent<'_, '_, RuleId, Kind>) -> bool {
    !matches!(event, WalkEvent::Leaf(leaf) if !leaf.is_token())
}

/// Whether the innermost open node of `walk` has more to draw.
fn goes_on(mut walk: Walk<'_>) -> bool {
    matches!(walk.find(is_drawn), Some(WalkEvent::Enter(_) | WalkEvent::Leaf(_)))
}

/// What stands before each node of a walk in preorder.
#[derive(Default)]
struct Branches {
    line: String,
    /// For each level of indentation, where its bar ends in `line`.
    ends: Vec<usize>,
    was_last: bool,
}

impl Branches {
    fn before(&mut self, depth: usize, is_last: bool) -> &str {
        let Some(above) = depth.checked_sub(1) else { return "" };
        let indent = above.min(MAX_INDENT);
        self.ends.truncate(indent);
        self.line.truncate(self.ends.last().copied().unwrap_or(0));
        if self.ends.len() < indent {
            self.line += if self.was_last { "   " } else { "│  " };
            self.ends.push(self.line.len());
        }
        if above > MAX_INDENT {
            _ = write!(self.line, "[{depth}] ");
        }
        self.line += if is_last { "└─ " } else { "├─ " };
        self.was_last = is_last;
        &self.line
    }
}
