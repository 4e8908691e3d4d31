//! The macro's front end and analysis: any tokens give diagnostics or a parser.
#![no_main]

use ll1_grammar::lower::Keep;

/// Random text seldom gets past name resolution, so a byte past ASCII stands for one of these.
const PHRASES: &[&str] = &[
    "A",
    "B",
    "C",
    "N",
    "T",
    "L<A>",
    "L<T>",
    "L<(T T)>",
    "\"a\"",
    "\"b\"",
    "\"c\"i",
    "\",\"",
    "()",
    "|",
    "?",
    "*",
    "+",
    "** \",\"",
    "++? N",
    "x:",
    "y:",
    "_:",
    "s:@span",
    "(A | \"b\")",
    "(\"a\" B)",
    "=> V",
    "=> { f()? }",
    "; pub A =",
    "; B =",
    "; C -> () =",
    "; C -> u8 =",
    "; L<T> =",
    "; #[rewrite] B =",
    "; #[greedy(\"a\")] C =",
    "#[left(1)]",
    "#[right(2)]",
    "#[nonassoc(3)]",
    "#[prefix(2)]",
    "#[postfix(4)]",
    "#[error(\"e\")]",
    "; token N = r\"[a-z]+\"",
    "; soft \"a\"",
    "#![rewrite]",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let spell = |&byte: &u8| match byte.checked_sub(0x80) {
        Some(index) => format!(" {} ", PHRASES[usize::from(index) % PHRASES.len()]),
        None => char::from(byte).to_string(),
    };
    let text =
        str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(spell).collect(), str::to_owned);
    if let Ok(tokens) = text.parse() {
        let (analysis, spans) = ll1_frontend::analyze(tokens, Keep::Values);
        ll1_fuzz::finish(&analysis, spans.len());
    }
    // The table of source text that spans point into would otherwise grow without end.
    proc_macro2::extra::invalidate_current_thread_spans();
});
