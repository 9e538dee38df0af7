//! Records how this crate is compiled, for benchmark records.

use std::env::var;
use std::process::Command;

fn main() {
    let get = |name| var(name).unwrap_or_default();
    let version = Command::new(get("RUSTC")).arg("--version").output();
    let compiler =
        version.map_or("unknown".into(), |output| String::from_utf8_lossy(&output.stdout).trim().to_owned());
    let extra = get("CARGO_ENCODED_RUSTFLAGS").replace('\u{1f}', " ");
    let flags = format!(
        "profile={} opt-level={} target={} target-features={} {extra}",
        get("PROFILE"),
        get("OPT_LEVEL"),
        get("TARGET"),
        get("CARGO_CFG_TARGET_FEATURE")
    );
    println!("cargo::rustc-env=SPIGOTLAB_COMPILER={compiler}");
    println!("cargo::rustc-env=SPIGOTLAB_FLAGS={}", flags.trim());
    println!("cargo::rerun-if-changed=build.rs");
}
