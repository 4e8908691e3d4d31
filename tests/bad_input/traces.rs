//! Traces, derivations and the printed grammar, for the expression grammar of the textbooks.

use ll1::TraceStep;

mod expression {
    use super::*;

    on_both_backends! {
        grammar {
            skip " ";
            pub E = T Ep;
            Ep = "+" T Ep | ();
            T = F Tp;
            Tp = "*" F Tp | ();
            F = "(" E ")" | "id";
        }

        #[test]
        fn the_table_lines_up() {
            let table = "\
Stack       Input  Output
$ E          id $  E -> T Ep
$ Ep T       id $  T -> F Tp
$ Ep Tp F    id $  F -> id
$ Ep Tp id   id $  match id
$ Ep Tp         $  Tp -> ε
$ Ep            $  Ep -> ε
$               $  accept";
            assert_eq!(Parser::new("id").trace_e().to_string(), table);
        }

        #[test]
        fn the_derivation_is_leftmost() {
            let trace = Parser::new("id").trace_e();
            let forms = ["E", "T Ep", "F Tp Ep", "id Tp Ep", "id Ep", "id"];
            assert_eq!(trace.derivation().collect::<Vec<_>>(), forms);
            assert_eq!(trace.derivation().to_string(), forms.join("\n=> "));
        }

        #[test]
        fn a_rejected_input_ends_in_its_error() {
            for src in ["id + )", "id @", "( id"] {
                let (trace, error) = (Parser::new(src).trace_e(), parse_e(src).unwrap_err());
                assert_eq!(trace.error(), Some(&error));
                assert_eq!(trace.rows().last().unwrap().output, TraceStep::Error(error));
            }
        }

        #[test]
        fn a_long_input_prints_short_rows() {
            let src = format!("{}id", "( ".repeat(300));
            let printed = Parser::new(&src).trace_e().to_string();
            assert!(printed.lines().count() > 1_200);
            assert!(printed.lines().all(|line| line.chars().count() < 250));
        }

        #[test]
        fn the_classic_bad_input_gives_two_errors_and_a_tree() {
            let recovered = Parser::new(") id * + id").recover_e();
            let columns: Vec<_> = recovered.errors.iter().map(ll1::Error::column).collect();
            assert_eq!((columns, recovered.value.is_some()), (vec![1, 8], true));
        }

        #[test]
        fn the_grammar_prints_its_rules_sets_and_table() {
            let printed = "\
Rules
  E  -> T Ep
  Ep -> + T Ep
      | ε
  T  -> F Tp
  Tp -> * F Tp
      | ε
  F  -> ( E )
      | id

FIRST
  E   ( id
  Ep  + ε
  T   ( id
  Tp  * ε
  F   ( id

FOLLOW
  E   ) $
  Ep  ) $
  T   + ) $
  Tp  + ) $
  F   + * ) $

Table
  E   on ( id  -> T Ep
  Ep  on +  -> + T Ep
  Ep  on ) $  -> ε
  T   on ( id  -> F Tp
  Tp  on *  -> * F Tp
  Tp  on + ) $  -> ε
  F   on (  -> ( E )
  F   on id  -> id";
            assert_eq!(GRAMMAR.to_string(), printed);
        }
    }
}
