//! A seeded random program.

use fastrand::Rng;

/// In a template, `N` stands for a name, `V` for a value, `C` for a condition and `B` for a block.
const STATEMENTS: &[&str] = &[
    "declare N integer default V",
    "declare N text",
    "declare N real",
    "declare N boolean default C",
    "set N = V",
    "set N = V",
    "select N, N, V from N where C order by N",
    "select V from N",
    "insert into N values (V, V, V)",
    "delete from N where C",
    "return V",
    "raise V",
    "break",
    "continue",
    "commit work",
    "rollback",
    "if C then B end",
    "if C then B else B end",
    "while C loop B end",
    "for N in V loop B end",
];
const CONDITIONS: &[&str] = &[
    "V = V",
    "V <> null",
    "V < V",
    "V > V",
    "N like 'abc%'",
    "true",
    "false",
    "not N",
    "C and C",
    "C or C",
    "(C xor C)",
];
const VALUES: &[&str] = &[
    "N",
    "N",
    "N",
    "N",
    "N",
    "N",
    "N",
    "N",
    "0",
    "1",
    "42",
    "10000",
    "'some text'",
    "-N",
    "N ^ 2",
    "V + V",
    "V - V",
    "V * V",
    "(V + V) / V",
    "V mod V",
    "V || V",
    "N(V)",
    "N(V, V)",
];
/// Several start like keywords, as real names do.
const NAMES: &[&str] = &[
    "i",
    "id",
    "count",
    "total",
    "index",
    "order_id",
    "selected",
    "customer_name",
    "end_date",
    "price",
    "format",
    "result",
    "x",
    "items",
    "interest_rate",
    "updated_at",
];
const MAX_DEPTH: usize = 7;

/// At least `size` bytes of statements.
pub fn program(size: usize) -> String {
    let (mut text, mut rng) = (String::new(), Rng::with_seed(1));
    while text.len() < size {
        expand("B", 0, &mut rng, &mut text);
    }
    text
}

fn expand(template: &str, depth: usize, rng: &mut Rng, text: &mut String) {
    // Deep down, only the first template of each list is used, and it ends the recursion.
    let pick = |rng: &mut Rng, all: &[&'static str]| {
        all[if depth < MAX_DEPTH { rng.usize(..all.len()) } else { 0 }]
    };
    for symbol in template.chars() {
        match symbol {
            'N' => *text += NAMES[rng.usize(..NAMES.len())],
            'V' => expand(pick(rng, VALUES), depth + 1, rng, text),
            'C' => expand(pick(rng, CONDITIONS), depth + 1, rng, text),
            'B' => {
                for _ in 0..rng.usize(1..4) {
                    *text += &format!("\n{}", "  ".repeat(depth));
                    expand(pick(rng, STATEMENTS), depth + 1, rng, text);
                    text.push(';');
                }
            }
            _ => text.push(symbol),
        }
    }
}
