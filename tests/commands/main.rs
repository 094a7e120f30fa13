//! The command line as users meet it: calls, look files, their own shaders, and what goes wrong.

#[path = "../common/mod.rs"]
mod common;

mod calls;
mod doctor;
mod frame;
mod look_files;
mod new;
mod own_shaders;
mod paths;
mod probes;
mod reference;
mod released;
mod trace;
mod valid_glsl;
mod warnings;

use common::Sandbox;

/// The call must end with `status`, say each of `fragments`, and leave no file behind.
#[track_caller]
fn refused(sandbox: &Sandbox, call: &str, status: i32, fragments: &[&str]) {
    let files = || std::fs::read_dir(sandbox.path("")).unwrap().count();
    let before = files();
    let output = sandbox.command(call).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{call}: {message}");
    assert!(fragments.iter().all(|fragment| message.contains(fragment)), "{call}: {message}");
    assert!(output.stdout.is_empty() && files() == before, "{call} left something behind");
}
