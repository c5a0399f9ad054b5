//! Stand-ins for parts of the system. They are in C, on the system's own libraries, and are built in a home.

use std::path::Path;

use super::Home;

impl Home {
    /// `package` is pkg-config's name for the library that it needs.
    #[track_caller]
    pub(super) fn compile_mock(&self, source: &str, package: &str, flags: &[&str], output: &Path) {
        let found = self.command("pkg-config").args(["--cflags", "--libs", package]).output().unwrap();
        assert!(found.status.success(), "{package} has no headers here; scripts/test installs them");
        let mut compiler = self.command("cc");
        compiler.args(flags).arg(Self::project_file(&format!("tests/program/support/mocks/{source}")));
        compiler.args(String::from_utf8_lossy(&found.stdout).split_whitespace()).arg("-o").arg(output);
        let compiled = compiler.output().unwrap();
        assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    }
}
