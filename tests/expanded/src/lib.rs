//! Tests generated code by compiling it. The build script writes grammars, the macro expands each
//! on both back ends, and an oracle that shares no code with the product says what they must do.
//!
//! To try other random grammars than the usual few:
//!
//! ```text
//! LL1_SEED=5000 LL1_COUNT=60 cargo test --manifest-path tests/Cargo.toml --test random
//! ```

pub mod derivation;
pub mod grammar;
pub mod recogniser;
pub mod subject;
