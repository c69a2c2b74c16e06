fn main() {
    lextern_catalogue::build();
    // The readers recurse up to their limits on nesting, which the usual megabyte does not hold.
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg-bins=-zstack-size={}", 8 << 20);
    }
}
