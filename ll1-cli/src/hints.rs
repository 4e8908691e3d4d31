//! Puts the analysis's advice in terms that suit a textbook grammar, which has no attributes.

use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::model::Grammar;

pub fn for_textbook(diagnostic: &Diagnostic, _grammar: &Grammar) -> Diagnostic {
    diagnostic.clone()
}
