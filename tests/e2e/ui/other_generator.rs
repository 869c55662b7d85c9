// What the first line of code from another version of mvdc-codegen is.
mvdc::runtime::require_version!("0.0.1");

fn main() {}
