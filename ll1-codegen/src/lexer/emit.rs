//! Spells out a [`Plan`] as Rust.

use super::contextual::{Action, ContextualPlan};
use super::graph::Bytes;
use super::perfect_hash::PerfectHash;
use super::plan::{Plan, Scan, Settled};
use super::structure::{Code, Label};
use super::words::WordScanner;
use crate::context::ticked;
use ll1_grammar::model::TokenId;
use ll1_grammar::vectors::CollectVec;
use ll1_runtime::generated::{BLANK, FIRST_SCANNER, UNSETTLED};
use proc_macro2::{Ident, Literal, Span, TokenStream};

/// With more ranges to stop at, a table beats arithmetic on words.
const MAX_STOP_RANGES: usize = 6;
/// Runs of fewer bytes than the letters, such as digits, are short or regular, and there predicted
/// branches are quicker.
const MIN_BYTES_FOR_ARITHMETIC: u32 = 26;
const LETTERS: u128 = ((1 << 26) - 1) * (1 << b'A' | 1 << b'a');

/// `quote!` whose variables and labels the user cannot see.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(Span::mixed_site()=> $($tokens)*) };
}

pub(super) fn text_input(plan: &Plan) -> TokenStream {
    let (end, classify, scan_kind) = (kind(plan.end), classify(plan), scan_kind(plan));
    let unsettled = scanner_table(&plan.words, plan.unsettled.iter().map(|(_, code)| code));
    let skips = plan.skips.iter().copied().map(kind);
    let scanners = plan.settled.iter().map(|settled| scanner(settled, plan.inlines_scanners));
    code! {
        type __Input<'src> = __rt::TextInput<'src, __Lexicon>;
        struct __Lexicon;
        const _: () = {
            use ::core::option::Option::{self, None, Some};
            use ::core::primitive::{bool, u8, usize};
            impl __rt::Lexicon for __Lexicon {
                const END: __rt::Kind = #end;
                #[inline]
                fn automaton() -> &'static __rt::Automaton {
                    &GRAMMAR.tables.lexer
                }
                #[inline(always)]
                fn is_skip(__kind: __rt::Kind) -> bool {
                    false #(|| __kind == #skips)*
                }
                #unsettled #classify #scan_kind
            }
            #(#scanners)*
        };
    }
}

pub(super) fn contextual_input(plan: &ContextualPlan) -> TokenStream {
    let (table, inlines_look) = (Literal::byte_string(&action_table(plan)), plan.inlines_look);
    let scanners = scanner_table(&plan.words, plan.scanners.iter().map(|(_, code)| code));
    let skips = plan.skips.iter().copied().map(kind);
    code! {
        type __Input<'src> = __rt::ContextualInput<'src, __Lexicon>;
        struct __Lexicon;
        const _: () = {
            use ::core::option::Option::{self, None, Some};
            use ::core::primitive::{bool, u8, usize};
            impl __rt::ContextualLexicon for __Lexicon {
                const INLINES_LOOK: bool = #inlines_look;
                const ACTIONS: &'static [u8] = #table;
                #[inline(always)]
                fn tables() -> &'static __rt::Tables {
                    &GRAMMAR.tables
                }
                #[inline(always)]
                fn may_be_skipped(__kind: __rt::Kind) -> bool {
                    false #(|| __kind == #skips)*
                }
                #scanners
            }
        };
    }
}

/// The scanners are numbered in order, with those for words first.
fn scanner_table<'a>(words: &[WordScanner], others: impl Iterator<Item = &'a Code>) -> TokenStream {
    let bodies = words.iter().map(word).chain(others.map(|code| statements(code, Answer::Token)));
    code! {
        const SCANNERS: &'static [__rt::ScanLexeme] =
            &[#(|__bytes, __start| { let mut __at = __start + 1; #bodies }),*];
    }
}

fn action_table(plan: &ContextualPlan) -> Vec<u8> {
    let scanner = |index: usize| FIRST_SCANNER + index as u16;
    let encode = |action: &Action| match *action {
        Action::UseTables => UNSETTLED,
        Action::Blank => BLANK,
        Action::OneByte(token) => token.0 as u16,
        Action::Word(index) => scanner(index),
        Action::Scan(state) => {
            let index = plan.scanners.iter().position(|(own, _)| *own == state);
            index.map_or(UNSETTLED, |index| scanner(plan.words.len() + index))
        }
    };
    plan.actions.iter().map(encode).flat_map(u16::to_le_bytes).collect_vec()
}

fn classify(plan: &Plan) -> TokenStream {
    let mut kinds = [UNSETTLED; 256];
    let settled = plan.settled.iter().map(|settled| (settled.first, settled.token.0 as u16));
    let words = plan.words.iter().map(|words| words.first);
    let scanned = words.chain(plan.unsettled.iter().map(|(edge, _)| edge.bytes));
    for (bytes, kind) in settled.chain(scanned.zip(FIRST_SCANNER..)).chain([(plan.blanks, BLANK)]) {
        bytes.ascii_bytes().for_each(|byte| kinds[usize::from(byte)] = kind);
    }
    let table = Literal::byte_string(kinds.map(u16::to_le_bytes).as_flattened());
    code! {
        #[inline(always)]
        fn classify(__byte: u8) -> __rt::Kind {
            __rt::word_at(#table, __byte as usize)
        }
    }
}

fn scan_kind(plan: &Plan) -> TokenStream {
    let arms = plan.settled.iter().map(|Settled { token, scan, .. }| {
        let (kind, name) = (kind(*token), scanner_name(*token));
        match scan {
            Scan::OneByte => code!(#kind => Some(__start + 1),),
            Scan::Literal(text) => {
                let text = Literal::byte_string(text.as_bytes());
                code!(#kind => __rt::literal(__bytes, __start, #text),)
            }
            Scan::Code(offset, _) => code!(#kind => #name(__bytes, __start + #offset),),
        }
    });
    code! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan_kind(__kind: __rt::Kind, __bytes: &[u8], __start: usize, __end: usize) -> Option<usize> {
            match __kind { #(#arms)* _ => Some(__end) }
        }
    }
}

fn scanner(settled: &Settled, is_inlined: bool) -> Option<TokenStream> {
    let Scan::Code(_, code) = &settled.scan else { return None };
    let (name, body) = (scanner_name(settled.token), statements(code, Answer::End));
    let inline = if is_inlined { code!(inline(always)) } else { code!(inline(never)) };
    Some(code! {
        #[cfg_attr(not(debug_assertions), #inline)]
        fn #name(__bytes: &[u8], mut __at: usize) -> Option<usize> { #body }
    })
}

fn word(words: &WordScanner) -> TokenStream {
    let WordScanner { rest, exits, continuation, fold, name, table, .. } = words;
    let PerfectHash { seed, long, .. } = table;
    let [displacements, texts, kinds] =
        [&table.displacements, &table.words, &table.kinds].map(|bytes| Literal::byte_string(bytes));
    let long = long.iter().map(|(text, token)| {
        let (text, kind) = (Literal::byte_string(text), kind(*token));
        code!((#text, #kind))
    });
    let (name, rest) = (kind(*name), ascii_set(*rest));
    let exits = (*exits != Bytes::default()).then(|| pattern(*exits)).into_iter();
    let continuation = continuation.iter().map(|(bytes, code)| {
        let (pattern, code) = (pattern(*bytes), statements(code, Answer::Token));
        code!(if let Some(#pattern) = __bytes.get(__word.1) { __at = __word.1; #code })
    });
    code! {
        const __KEYWORDS: &__rt::Keywords = &__rt::Keywords {
            seed: #seed, displacements: #displacements, words: #texts, kinds: #kinds,
            long: &[#(#long),*], name: #name, fold: #fold, rest: #rest,
        };
        let __word = __rt::Keywords::scan(|| __KEYWORDS, __bytes, __start);
        #(if let Some(#exits) = __bytes.get(__word.1) { return (__rt::BAD, __at); })*
        #(#continuation)*
        __word
    }
}

/// What a scanner returns.
#[derive(Clone, Copy)]
enum Answer {
    End,
    Token,
}

fn statements(code: &Code, answer: Answer) -> TokenStream {
    let inner = |code: &Code| statements(code, answer);
    match code {
        Code::Accept(token) => match (answer, kind(*token)) {
            (Answer::End, _) => code!(return Some(__at);),
            (Answer::Token, kind) => code!(return (#kind, __at);),
        },
        Code::GiveUp => match answer {
            Answer::End => code!(return None;),
            Answer::Token => code!(return (__rt::BAD, __at);),
        },
        Code::Run(bytes, then) => TokenStream::from_iter([run(*bytes), inner(then)]),
        Code::Switch { arms, gives_up_on_wide, otherwise } => {
            let arms = arms.iter().map(|(bytes, then)| arm(*bytes, &inner(then)));
            let wide = gives_up_on_wide.then(|| inner(&Code::GiveUp)).into_iter();
            let otherwise = inner(otherwise);
            code!(match __bytes.get(__at) { #(#arms)* #(Some(128..) => { #wide })* _ => { #otherwise } })
        }
        Code::Block(id, body, then) => {
            let (label, body, then) = (label("before", *id), inner(body), inner(then));
            code!(#label: { #body } #then)
        }
        Code::Loop(id, body) => {
            let (label, body) = (label("state", *id), inner(body));
            code!(#label: loop { #body })
        }
        Code::Break(id) => TokenStream::from_iter([code!(break), label("before", *id)]),
        Code::Continue(id) => TokenStream::from_iter([code!(continue), label("state", *id)]),
    }
}

fn arm(bytes: Bytes, then: &TokenStream) -> TokenStream {
    let pattern = pattern(bytes);
    if bytes.wide {
        code!(Some(&__byte @ (#pattern)) => { __at += __rt::char_width(__byte); #then })
    } else {
        code!(Some(#pattern) => { __at += 1; #then })
    }
}

fn run(bytes: Bytes) -> TokenStream {
    let stops = bytes.complement().ascii_ranges();
    if stops.len() > MAX_STOP_RANGES || bytes.ascii.count_ones() < MIN_BYTES_FOR_ARITHMETIC {
        let members = (0..=u8::MAX).map(|byte| bytes.contains(byte).into()).collect_vec();
        let members = Literal::byte_string(&members);
        code!(__at = __rt::run_while(__bytes, __at, #members);)
    } else if bytes.wide {
        let stops = ranges(&stops);
        code!(__at = __rt::run_until(__bytes, __at, #stops);)
    } else {
        let members = ascii_set(bytes);
        code!(__at = __rt::run_within(__bytes, __at, &#members);)
    }
}

fn ascii_set(mut bytes: Bytes) -> TokenStream {
    let has_letters = bytes.ascii & LETTERS == LETTERS;
    if has_letters {
        bytes.ascii &= !LETTERS;
    }
    let others = ranges(&bytes.ascii_ranges());
    code!(__rt::AsciiSet { has_letters: #has_letters, others: #others })
}

fn ranges(ranges: &[(u8, u8)]) -> TokenStream {
    let ranges = ranges.iter().map(|(low, high)| code!((#low, #high)));
    code!(&[#(#ranges),*])
}

fn pattern(bytes: Bytes) -> TokenStream {
    let ranges = bytes.ascii_ranges().into_iter().chain(bytes.wide.then_some((0x80, u8::MAX)));
    let ranges =
        ranges.map(|(low, high)| if low == high { code!(#low) } else { code!(#low..=#high) });
    code!(#(#ranges)|*)
}

fn label(prefix: &str, id: Label) -> TokenStream {
    ticked(&Ident::new(&format!("{prefix}_{id}"), Span::mixed_site()))
}

fn scanner_name(token: TokenId) -> Ident {
    Ident::new(&format!("__scan_{}", token.0), Span::mixed_site())
}

fn kind(token: TokenId) -> Literal {
    Literal::usize_unsuffixed(token.0)
}
