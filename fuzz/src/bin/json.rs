//! The JSON parser, on both back ends.
#![no_main]

ll1_fuzz::compare_backends!("../../../examples/json/grammar.rs", parse_value, recover_value);
