//! The words of each explanation. Each line of a file in `cases/` is a grammar, and its snapshot
//! shows all that is said about it, so a follow-on error shows up as a change.

use crate::analyze_keeping;
use crate::explanations::check_form;
use ll1_grammar::lower::Keep;
use std::fmt::Write;

fn report(cases: &str) -> String {
    let mut report = String::new();
    for source in cases.lines().filter(|line| !line.is_empty()) {
        let analysis = analyze_keeping(source, Keep::Values);
        check_form(&analysis);
        writeln!(report, "{source}").unwrap();
        for diagnostic in &analysis.diagnostics {
            let text = diagnostic.to_string().replace('\n', "\n  ");
            writeln!(report, "  {:?}: {text}", diagnostic.severity).unwrap();
        }
        report.push('\n');
    }
    report
}

macro_rules! snapshots {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            let report = report(include_str!(concat!("cases/", stringify!($name), ".txt")));
            insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(stringify!($name), report);
            });
        }
    )*};
}

snapshots!(choices empty recursion operators rewritten greedy one_cause);
