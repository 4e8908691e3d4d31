//! Puts the analysis's help in a textbook's terms: it has flags where `ll1!` has attributes.

use ll1_grammar::diagnostic::{Help, Remedy};

const REWRITE: &str = "`ll1 rewrite` prints the grammar without this, and --rewrite tries that";
const GREEDY: &str = "--greedy takes the token rather than stop, wherever that loses no sentence";
const PRECEDENCE: &str = "\
give each level of precedence a rule, as in `E -> E + T | T` and `T -> T * F | F`;
or let `ll1 convert` give the operators levels";

pub fn for_textbook(help: &[Help]) -> Vec<String> {
    let mut hints: Vec<String> = help.iter().flat_map(hints).collect();
    hints.dedup();
    hints
}

fn hints(Help { text, remedies }: &Help) -> Vec<String> {
    let hint = |remedy: &Remedy| {
        Some(match remedy {
            Remedy::Precedence => PRECEDENCE.to_owned(),
            // Separated lists have no spelling here.
            Remedy::Rewrite | Remedy::SeparatedList => REWRITE.to_owned(),
            Remedy::Greedy { lost: None } => GREEDY.to_owned(),
            Remedy::Greedy { lost: Some(input) } => {
                format!("--greedy is no cure, since always taking the token would reject: {input}")
            }
            Remedy::Contextual => "or `ll1 convert` it, and use #[contextual] there".to_owned(),
            Remedy::Ebnf => format!("in EBNF, {text}"),
            // Guards have no spelling here either.
            Remedy::Guard => return None,
        })
    };
    match remedies[..] {
        [] => vec![text.clone()],
        _ => remedies.iter().filter_map(hint).collect(),
    }
}
