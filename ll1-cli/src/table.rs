//! `ll1 table`: the predictive table.
//!
//! It is the textbook's grid while that fits the terminal. Otherwise each production lists its
//! terminals, so that a hundred of them make the table longer and not wider.

use crate::args;
use crate::check::print_terminals;
use crate::colour::Style;
use crate::console::{Console, Outcome};
use crate::json::Object;
use crate::loaded::{LoadedGrammar, Need};
use crate::sets::{self, add_first_and_follow, sorted};
use crate::symbols::Symbols;
use crate::text::{Cell, Grid, count, wrap};
use ll1_grammar::flat::{Nonterminal, NonterminalId};
use ll1_grammar::model::TokenId;
use ll1_grammar::table::Table;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

pub struct Row<'a> {
    pub name: &'a str,
    /// The right side of each production, and the terminals that choose it.
    pub productions: Vec<(String, Vec<&'a str>)>,
    /// The productions in each cell that has any.
    cells: BTreeMap<&'a str, Vec<usize>>,
    /// The empty cells that are in FOLLOW.
    synch: Vec<&'a str>,
    conflicts: BTreeSet<&'a str>,
}

impl<'a> Row<'a> {
    pub fn all(table: &Table, symbols: &'a Symbols) -> Vec<Self> {
        let mut rows: Vec<_> = table.flat.ids().map(|id| Self::new(table, symbols, id)).collect();
        for conflict in &table.conflicts {
            rows[conflict.nonterminal.0].conflicts.extend(symbols.set(&conflict.tokens));
        }
        rows
    }

    fn new(table: &Table, symbols: &'a Symbols, id: NonterminalId) -> Self {
        let sides = table.flat.nonterminals[id].productions.iter().map(|p| symbols.right_side(p));
        let predicts = table.predict[id.0].iter().map(|set| symbols.set(set));
        let productions: Vec<_> = sides.zip(predicts).collect();
        let mut cells = BTreeMap::<_, Vec<_>>::new();
        for (index, (_, terminals)) in productions.iter().enumerate() {
            terminals.iter().for_each(|&name| cells.entry(name).or_default().push(index));
        }
        let mut synch = symbols.set(&table.follow[id.0]);
        synch.retain(|name| !cells.contains_key(name));
        Self {
            name: symbols.nonterminal(id),
            productions,
            cells,
            synch,
            conflicts: BTreeSet::new(),
        }
    }

    /// The right sides in one cell.
    pub fn cell(&self, terminal: &str) -> Vec<&str> {
        let indices = self.cells.get(terminal).into_iter().flatten();
        indices.map(|&index| self.productions[index].0.as_str()).collect()
    }

    pub fn is_conflict(&self, terminal: &str) -> bool {
        self.conflicts.contains(terminal)
    }
}

/// The terminals, and then `$`.
pub fn columns<'a>(table: &Table, symbols: &'a Symbols) -> Vec<&'a str> {
    let mut columns = symbols.terminals();
    columns.push(symbols.terminal(TokenId(table.flat.token_count)));
    columns
}

pub fn run(args: &args::Table, console: &mut Console) -> Outcome {
    let loaded = LoadedGrammar::open(&args.view.source, args.view.remedies, Need::Rules, console)?;
    let table = loaded.table();
    let symbols = Symbols::new(loaded.grammar(), &table.flat);
    let mut rows = Row::all(table, &symbols);
    if args.view.json {
        return to_json(table, &symbols, &rows, args.synch).print(console);
    }
    if !args.synch {
        rows.iter_mut().for_each(|row| row.synch.clear());
    }
    let columns = columns(table, &symbols);
    let grid = (columns.len() < console.width / 4).then(|| grid(&rows, &columns));
    match grid.filter(|grid| grid.width() <= console.width) {
        Some(grid) => console.lines(grid.lines(console.palette))?,
        None => {
            print_terminals(&loaded, &symbols, console)?;
            rows.iter().try_for_each(|row| print_listed(row, console))?;
        }
    }
    summary(&loaded, &rows).map_or(Ok(()), |summary| console.line(&format!("\n{summary}")))
}

fn to_json(
    table: &Table,
    symbols: &Symbols,
    rows: &[Row<'_>],
    with_synch: bool,
) -> Object<'static> {
    let mut object = Object::default();
    add_first_and_follow(&mut object, &sets::all(table, symbols));
    let cells = |row: &Row<'_>| row.cells.keys().map(|&at| (at, row.cell(at))).collect::<Value>();
    object.add("table", rows.iter().map(|row| (row.name, cells(row))).collect::<Value>());
    let mut conflicts: Vec<Vec<&str>> =
        rows.iter().flat_map(|row| row.conflicts.iter().map(|at| vec![row.name, at])).collect();
    conflicts.sort_unstable();
    object.add("conflicts", conflicts);
    if with_synch {
        let rows = rows.iter().filter(|row| !row.synch.is_empty());
        object.add("synch", rows.map(|row| (row.name, sorted(&row.synch))).collect::<Value>());
    }
    object
}

fn grid(rows: &[Row<'_>], columns: &[&str]) -> Grid {
    let cell = |row: &Row<'_>, terminal: &str| match &row.cell(terminal)[..] {
        [] if row.synch.contains(&terminal) => Cell::new(Style::Dim, "synch"),
        [] => Cell::new(Style::Plain, ""),
        sides => {
            let (mark, style) =
                if row.is_conflict(terminal) { ("! ", Style::Red) } else { ("", Style::Plain) };
            let lines = sides.iter().map(|side| format!("{mark}{} -> {side}", row.name));
            Cell { lines: lines.collect(), style }
        }
    };
    let heading = [""].iter().chain(columns).map(|name| Cell::new(Style::Bold, name)).collect();
    let body = rows.iter().map(|row| {
        let cells = columns.iter().map(|terminal| cell(row, terminal));
        [Cell::new(Style::Bold, row.name)].into_iter().chain(cells).collect()
    });
    Grid([heading].into_iter().chain(body).collect())
}

fn print_listed(row: &Row<'_>, console: &mut Console) -> Outcome {
    let (palette, width) = (console.palette, console.width);
    let list = |style, lead, terminals: &[&str]| {
        let lines = if terminals.is_empty() { Vec::new() } else { wrap(lead, terminals, width) };
        lines.into_iter().map(move |line| palette.paint(style, &line))
    };
    for (side, terminals) in &row.productions {
        let (shared, own): (Vec<&str>, _) = terminals.iter().partition(|t| row.is_conflict(t));
        console.line(&format!("{} -> {side}", palette.paint(Style::Bold, row.name)))?;
        console.lines(list(Style::Plain, "    on ", &own))?;
        console.lines(list(Style::Red, "  ! on ", &shared))?;
    }
    console.lines(list(Style::Dim, "    synch on ", &row.synch))
}

/// What to say of cells that have several productions and no conflict.
pub fn shared_cells(table: &Table) -> Option<&'static str> {
    let any = |test: fn(&Nonterminal) -> bool| table.flat.nonterminals.iter().any(test);
    Some(match (any(Nonterminal::chooses_by_skips), any(Nonterminal::has_guards)) {
        (false, false) => return None,
        (true, false) => {
            "Where productions share a terminal, what was skipped before it chooses among them."
        }
        (false, true) => {
            "Where productions share a terminal, their guards choose among them, in order."
        }
        (true, true) => {
            "Where productions share a terminal, their guards or what was skipped before it choose."
        }
    })
}

fn summary(loaded: &LoadedGrammar, rows: &[Row<'_>]) -> Option<String> {
    let cells = rows.iter().map(|row| row.conflicts.len()).sum();
    let fault = match cells {
        _ if loaded.table().is_ll1() => return shared_cells(loaded.table()).map(str::to_owned),
        0 => "No cell has a conflict, but the grammar is not LL(1)".to_owned(),
        _ => format!("Not LL(1) as it stands: ! marks {} in conflict", count(cells, "cell")),
    };
    let advice = if loaded.omits_precedence {
        "this table leaves out the file's precedence, which `ll1 check` takes into account"
    } else if loaded.analysis.tables.parser().is_ll1() {
        "--rewrite shows the table that the parser runs"
    } else {
        "`ll1 check` says why"
    };
    Some(format!("{fault}; {advice}."))
}
