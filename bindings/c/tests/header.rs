//! The committed header is the one that the source gives.

use std::fs;

#[test]
fn the_header_is_current() {
    let config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    let mut generated = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src("src/lib.rs").generate().unwrap().write(&mut generated);
    if std::env::var_os("UPDATE_HEADER").is_some() {
        fs::write("include/cime.h", &generated).unwrap();
    }
    let committed = fs::read_to_string("include/cime.h").unwrap().replace("\r\n", "\n");
    assert!(committed.as_bytes() == generated, "include/cime.h is stale: run `UPDATE_HEADER=1 cargo test`");
}
