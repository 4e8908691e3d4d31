//! What rustc prints for each kind of mistake in a grammar.
//!
//! `TRYBUILD=overwrite cargo test --test ui` updates the snapshots.

#[test]
fn compile_messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
