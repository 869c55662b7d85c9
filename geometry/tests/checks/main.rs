//! Tests of the geometry checks, on small models of our own.

mod findings;
mod rules;
mod scale;
mod solids;
mod support;
