//! Tests of the bundled checks and of the `mvdc` command, on small models of our own.

mod command;
mod damage;
mod declared;
mod editions;
mod generated_code;
mod own_rules;
mod reports;
mod scale;
mod spellings;
mod spoilt;
mod support;
mod templates;
