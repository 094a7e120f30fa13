//! Cargo cannot see which folders `include_dir!` embeds, so name them here.

fn main() {
    for folder in ["glsl", "models", "docs/lessons", "src/cli/doctor/pictures"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
