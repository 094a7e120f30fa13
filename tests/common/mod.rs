//! Runs the real binary in an empty folder, with no display, on a context like that of macOS.

#[allow(dead_code, reason = "no test binary needs every shape")]
pub mod shapes;

use image::RgbaImage;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use tempfile::TempDir;

/// `tests/windows.sh` has the tests run this, under Wine, in place of the binary beside them.
pub fn windows_exe() -> Option<String> {
    std::env::var("INKPOT_EXE").ok()
}

/// A path as the program writes it. Wine has the root as drive Z.
#[allow(dead_code, reason = "not every test binary reads paths")]
pub fn native(path: impl AsRef<Path>) -> String {
    let (text, drive) =
        (path.as_ref().display().to_string(), if path.as_ref().is_absolute() { "Z:" } else { "" });
    windows_exe().map_or(text.clone(), |_| format!("{drive}{}", text.replace('/', "\\")))
}

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Sandbox {
        Sandbox(TempDir::with_prefix("inkpot é 茶 ").unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    /// A folder, or a file.
    #[allow(dead_code, reason = "not every test binary copies")]
    pub fn copy(&self, from: impl AsRef<Path>, name: &str) {
        let Ok(entries) = from.as_ref().read_dir() else {
            return self.write(name, std::fs::read(from).unwrap());
        };
        for entry in entries.map(Result::unwrap) {
            self.copy(entry.path(), &format!("{name}/{}", entry.file_name().display()));
        }
    }

    /// `call` is split at spaces. inkpot fails on any OpenGL error, so every run checks for those.
    pub fn command(&self, call: &str) -> Command {
        let exe = windows_exe();
        let mut command =
            Command::new(exe.as_ref().map_or(env!("CARGO_BIN_EXE_inkpot"), |_| "wine"));
        command.args(&exe).args(call.split_whitespace()).current_dir(self.0.path());
        if exe.is_none() {
            command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        }
        // Wine itself needs a context of the old kind.
        let version = if exe.is_none() { "3.3FC" } else { "3.3COMPAT" };
        command.env("MESA_GL_VERSION_OVERRIDE", version).env("MESA_GLSL_VERSION_OVERRIDE", "330");
        command
    }

    pub fn succeed(&self, call: &str) -> Output {
        let output = self.command(call).output().unwrap();
        assert!(output.status.success(), "{call}: {}", String::from_utf8_lossy(&output.stderr));
        output
    }

    #[allow(dead_code, reason = "not every test binary reads JSON")]
    pub fn json(&self, call: &str) -> serde_json::Value {
        serde_json::from_slice(&self.succeed(&format!("{call} --json")).stdout).unwrap()
    }

    pub fn open(&self, name: &str) -> RgbaImage {
        image::open(self.path(name)).unwrap().into_rgba8()
    }

    #[allow(dead_code, reason = "not every test binary reads pixels")]
    pub fn render(&self, arguments: &str) -> RgbaImage {
        self.succeed(&format!("render -o out.png {arguments}"));
        self.open("out.png")
    }
}
