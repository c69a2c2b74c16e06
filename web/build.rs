fn main() {
    lextern_catalogue::build();
    // `lextern-cut` needs to know what refers to what.
    if std::env::var("TARGET").is_ok_and(|target| target.starts_with("wasm32")) {
        println!("cargo::rustc-link-arg-bin=engine=--emit-relocs");
    }
}
