//! The tables give the right tokens whatever the plan, so only these tests notice a slow plan.

use super::contextual::{Action, ContextualPlan};
use super::plan::{Plan, Scan};
use super::structure::Code;
use ll1_grammar::lower::Keep;
use ll1_runtime::tables::{Entry, NO_CONTEXT};

fn plan(source: &str) -> Plan {
    let grammar = ll1_frontend::resolve::read(source.parse().unwrap()).grammar;
    let mut diagnostics = Vec::new();
    let lexer = ll1_frontend::lexer::build(&grammar, &mut diagnostics);
    assert_eq!(diagnostics, []);
    Plan::new(&lexer, &grammar)
}

#[test]
fn first_bytes_settle_tokens_that_start_differently() {
    let plan = plan(
        r#"skip r"\s+"; token Number = r"-?[0-9]+(\.[0-9]+)?"; token Text = r"'([^'\\]|\\.)*'";
        pub S = Number Text "null" ",";"#,
    );
    let scans: Vec<&Scan> = plan.settled.iter().map(|settled| &settled.scan).collect();
    assert!(matches!(
        scans[..],
        [Scan::Code(0, _), Scan::Code(1, _), Scan::Literal(_), Scan::OneByte]
    ));
    assert!(plan.blanks.ascii_bytes().eq(*b"\t\n\x0b\x0c\r "));
    assert!(plan.unsettled.is_empty());
}

#[test]
fn a_skip_that_can_grow_into_something_else_is_not_blank() {
    let plan = plan(r#"skip r"[ \t]+"; skip r"\n"; token Gap = r"\n\n";"#);
    assert!(plan.blanks.ascii_bytes().eq(*b"\t "));
}

#[test]
fn keywords_are_looked_up_in_whichever_case_they_have() {
    for (option, fold) in [("", 0), ("#![ignore_case]", 0x20)] {
        let name = r#"token Name = r"\p{XID_Start}\p{XID_Continue}*";"#;
        let plan = plan(&format!(r#"{option} {name} pub S = "in" "insert" "ask" Name;"#));
        let [words] = &plan.words[..] else { panic!("{plan:?}") };
        assert_eq!((words.keywords.len(), words.fold), (3, fold));
        assert_eq!(words.first.ascii.count_ones(), 52);
        assert!(words.exits.wide && plan.unsettled.is_empty());
    }
}

#[test]
fn a_name_goes_on_in_code_unless_some_keyword_goes_on_otherwise() {
    for (keyword, continued, given_up) in [("ask", "-_", ""), ("a-s", "_", "-")] {
        let name = r#"token Name = r"[a-z]([-_]?[a-z])*";"#;
        let plan = plan(&format!(r#"{name} pub S = "in" "insert" "or" "{keyword}" Name;"#));
        let [words] = &plan.words[..] else { panic!("{plan:?}") };
        assert!(words.continuation.as_ref().unwrap().0.ascii_bytes().eq(continued.bytes()));
        assert!(words.exits.ascii_bytes().eq(given_up.bytes()));
    }
}

#[test]
fn the_opening_of_a_with_token_is_scanned_by_code() {
    let plan = plan(r#"token Raw = "`" with raw;"#);
    assert!(matches!(plan.unsettled[..], [(_, Code::Accept(_))]), "{plan:?}");
}

#[test]
fn a_token_that_can_overshoot_without_bound_is_lexed_whole() {
    let plan = plan(r#"token T = r"a(a*b)?";"#);
    assert_eq!((plan.settled.len(), plan.unsettled.len()), (0, 1));
}

#[test]
fn a_token_with_a_look_ahead_is_neither_blank_nor_settled() {
    let plan = plan(r#"skip r" (?!x)"; token T = r"[ab]+(?=b)";"#);
    assert!(plan.blanks.ascii == 0 && plan.settled.is_empty());
}

#[test]
fn a_large_token_is_left_to_the_tables() {
    let plan = plan(r#"token T = r"x[0-9]{100}";"#);
    assert!(plan.settled.is_empty() && plan.unsettled.is_empty());
}

#[test]
fn a_loop_with_two_entries_gets_code() {
    assert_eq!(plan(r#"token T = r"'([^'\\]|\\.)+'";"#).settled.len(), 1);
}

/// The actions on these `bytes` at the start of the first entry rule.
fn first_actions(source: &str, bytes: &[u8]) -> Vec<Action> {
    let (analysis, _) = ll1_frontend::analyze(source.parse().unwrap(), Keep::Values);
    let contexts = &analysis.contexts.tables;
    let Entry { start, end, .. } = contexts.entries[0];
    let context = contexts.before(start.map, contexts.before(end.map, NO_CONTEXT));
    let plan = ContextualPlan::new(&analysis.lexer, &analysis.grammar, contexts);
    bytes.iter().map(|&byte| plan.actions[usize::from(context) * 128 + usize::from(byte)]).collect()
}

#[test]
fn a_context_and_a_first_byte_choose_one_scan() {
    let source = r#"skip r"\s+"; token Name = r"[a-z]+"; #[contextual] token Two = "[[";
        pub S = Two | "[" | "," | Name | "if" | "in" | "else";"#;
    assert!(matches!(
        first_actions(source, b" ,i[?")[..],
        [Action::Blank, Action::OneByte(_), Action::Word(0), Action::Scan(_), Action::UseTables]
    ));
}

#[test]
fn two_scans_that_can_disagree_are_left_to_the_tables() {
    let source = r#"#[contextual] token Two = "[["; pub S = Two | "[" "[=";"#;
    assert_eq!(first_actions(source, b"["), [Action::UseTables]);
}
