//! Where the bundles are put.

use std::fs;
use std::process::Command;

use crate::home;

#[test]
fn installing_puts_both_plugins_where_hosts_look() {
    let (script, home) = (concat!(env!("CARGO_MANIFEST_DIR"), "/../scripts/bundle-plugin"), home::path("installer"));
    // The library is built already.
    let cargo = home::write("installer/bin/cargo", "");
    fs::remove_file(&cargo).unwrap();
    std::os::unix::fs::symlink("/bin/true", &cargo).unwrap();
    let path = format!("{}:{}", home.join("bin").display(), std::env::var("PATH").unwrap());
    let library = fs::read(home::built("bundle/Pintrack.clap")).unwrap();
    home::write("installer/target/release/libpintrack_plugin.so", &library);
    let mut command = Command::new(script);
    command.arg("--install").env("HOME", &home).env("PATH", path).env("CARGO_TARGET_DIR", home.join("target"));
    assert!(command.output().unwrap().status.success());
    let vst3 = format!("Pintrack.vst3/Contents/{}-linux/Pintrack.so", std::env::consts::ARCH);
    for file in [
        "target/bundle/Pintrack.clap",
        ".clap/Pintrack.clap",
        &format!("target/bundle/{vst3}"),
        &format!(".vst3/{vst3}"),
    ] {
        assert!(fs::read(home.join(file)).unwrap() == library, "{file}");
    }
}
