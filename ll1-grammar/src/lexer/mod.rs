//! Compiles the token patterns to one automaton.
