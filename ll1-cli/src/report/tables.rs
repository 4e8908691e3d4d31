//! The page's two tables.

use super::markup::{chip, html, rule_link};
use crate::loaded::LoadedGrammar;
use crate::sets;
use crate::symbols::Symbols;
use crate::table::{Row, columns, shared_cells};
use ll1_grammar::table::Table;

/// With more columns than this, each production lists its terminals instead.
const MAX_COLUMNS: usize = 12;

pub fn sets(table: &Table, symbols: &Symbols) -> String {
    let chips = |names: &[&str]| names.iter().map(|name| chip(name, false)).collect::<String>();
    let rows = sets::all(table, symbols).into_iter().zip(&table.flat.nonterminals);
    let rows = rows.map(|(sets, nonterminal)| {
        let (name, first) = (rule_link(nonterminal.rule, sets.name), chips(&sets.first));
        let (nullable, follow) = (if sets.is_nullable { "yes" } else { "" }, chips(&sets.follow));
        format!("<tr><th>{name}</th><td>{nullable}</td><td>{first}</td><td>{follow}</td></tr>\n")
    });
    frame(&["Rule", "Nullable", "FIRST", "FOLLOW"], rows.collect())
}

pub fn predictive(loaded: &LoadedGrammar, symbols: &Symbols) -> String {
    let table = loaded.table();
    let columns = columns(table, symbols);
    let rows = Row::all(table, symbols);
    let rows =
        rows.iter().zip(&table.flat.nonterminals).map(|(r, n)| (r, rule_link(n.rule, r.name)));
    let content = if columns.len() <= MAX_COLUMNS {
        let rows = rows.map(|(row, name)| grid_row(row, &name, &columns));
        frame(&[&[""], &columns[..]].concat(), rows.collect())
    } else {
        let rows = rows.map(|(row, name)| listed_rows(row, &name));
        frame(&["Rule", "Production", "Chosen on"], rows.collect())
    };
    let remark = match (table.is_ll1(), loaded.analysis.tables.parser().is_ll1()) {
        (true, _) => shared_cells(table),
        (false, true) => Some("This is the grammar as written. The rewrite removes its conflicts."),
        (false, false) => Some("A conflict is marked with “!”."),
    };
    remark.map(|remark| format!("<p>{remark}</p>\n")).unwrap_or_default() + &content
}

fn grid_row(row: &Row<'_>, name: &str, columns: &[&str]) -> String {
    let cell = |terminal: &&str| {
        let class = if row.is_conflict(terminal) { "side conflict" } else { "side" };
        let production = |side: &&str| format!("<div>{} → {}</div>", html(row.name), html(side));
        let productions: String = row.cell(terminal).iter().map(production).collect();
        format!("<td class=\"{class}\">{productions}</td>")
    };
    format!("<tr><th>{name}</th>{}</tr>\n", columns.iter().map(cell).collect::<String>())
}

fn listed_rows(row: &Row<'_>, name: &str) -> String {
    let mut head = Some(format!("<th rowspan=\"{}\">{name}</th>", row.productions.len()));
    let rows = row.productions.iter().map(|(side, terminals)| {
        let chips: String = terminals.iter().map(|t| chip(t, row.is_conflict(t))).collect();
        let (head, side) = (head.take().unwrap_or_default(), html(side));
        format!("<tr>{head}<td class=\"side\">{side}</td><td>{chips}</td></tr>\n")
    });
    rows.collect()
}

fn frame(headings: &[&str], rows: String) -> String {
    let headings: String = headings.iter().map(|text| format!("<th>{}</th>", html(text))).collect();
    format!("<table>\n<thead><tr>{headings}</tr></thead>\n<tbody>\n{rows}</tbody>\n</table>\n")
}
