//! The Lua parser, on both back ends.
#![no_main]

ll1_fuzz::compare_backends!("../../../examples/lua/grammar.rs", parse_chunk, recover_chunk);
