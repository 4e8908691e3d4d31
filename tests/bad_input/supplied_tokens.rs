//! Errors, recovery and traces for tokens that come from `Parser::from_tokens`.

use ll1::{Error, ErrorKind, Span};

mod blocks {
    use super::*;

    on_both_backends! {
        grammar {
            #![derive(PartialEq)]
            skip Space = r"\s+";
            token Name = r"[a-z]+";
            token Indent;
            token Dedent;

            pub Item = name:Name children:(":" Indent Item+ Dedent)? ";";
        }

        type Supplied = Result<(TokenKind, Span), Error>;

        fn lexed(src: &str) -> impl Iterator<Item = Supplied> {
            lex_all(src).map(|token| token.map(|token| (token.kind(), token.span())))
        }

        fn at(kind: TokenKind, start: usize, end: usize) -> Supplied {
            Ok((kind, Span::new(start, end)))
        }

        #[test]
        fn the_lexer_s_own_tokens_behave_as_the_text_does() {
            for src in ["a ;", "a b ;", "", " a", "a : ; ;"] {
                let (text, tokens) = (|| Parser::new(src), || Parser::from_tokens(src, lexed(src)));
                assert_eq!(tokens().parse_item(), text().parse_item(), "{src}");
                assert_eq!(tokens().recover_item(), text().recover_item(), "{src}");
                assert_eq!(tokens().trace_item().to_string(), text().trace_item().to_string(), "{src}");
            }
        }

        #[test]
        fn a_token_without_text_is_found_by_name() {
            use TokenKind::{Colon, Dedent, Indent, Name, Semicolon};
            let tokens = [at(Name, 0, 1), at(Colon, 1, 2), at(Indent, 2, 2), at(Dedent, 2, 2), at(Semicolon, 2, 3)];
            let recovered = Parser::from_tokens("a:;", tokens).recover_item();
            assert_eq!(recovered.errors[0].to_string(), "1:3: expected Name, found Dedent");
            assert_eq!((recovered.errors.len(), recovered.value.is_some()), (1, true));
        }

        #[test]
        fn a_supplied_error_is_the_error_at_its_place() {
            let tokens = || {
                let error = Error::custom(Span::new(2, 3), "no tabs");
                [at(TokenKind::Name, 0, 1), Err(error), at(TokenKind::Semicolon, 3, 4)]
            };
            let error = Parser::from_tokens("a\n\t;", tokens()).parse_item().unwrap_err();
            assert_eq!(error.to_string(), "2:1: no tabs");
            let recovered = Parser::from_tokens("a\n\t;", tokens()).recover_item();
            assert_eq!((recovered.errors, recovered.value), (vec![error], parse_item("a;").ok()));
        }

        #[test]
        fn a_span_that_does_not_slice_is_a_bad_character() {
            for (start, end) in [(1, 2), (3, 9), (3, 1), (usize::MAX, usize::MAX)] {
                let tokens = || [at(TokenKind::Name, 0, 1), at(TokenKind::Semicolon, start, end)];
                let error = Parser::from_tokens("aé", tokens()).parse_item().unwrap_err();
                assert_eq!((error.kind(), error.span()), (ErrorKind::BadCharacter, Span::new(1, 1)));
                let recovered = Parser::from_tokens("aé", tokens()).recover_item();
                assert_eq!((recovered.errors, recovered.value.is_some()), (vec![error], true));
            }
        }

        #[test]
        fn tokens_out_of_order_still_get_their_own_positions() {
            let src = "a\n?\n?;";
            let bad = |start| Err(Error::custom(Span::new(start, start + 1), "bad"));
            let tokens = [bad(4), at(TokenKind::Name, 0, 1), bad(2), at(TokenKind::Semicolon, 5, 6)];
            let errors = Parser::from_tokens(src, tokens).recover_item().errors;
            assert_eq!(errors.iter().map(Error::line).collect::<Vec<_>>(), [3, 2]);
        }
    }
}
