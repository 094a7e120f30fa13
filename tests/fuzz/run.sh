#!/bin/sh
# Fuzzes one parser: tests/fuzz/run.sh model|shader|look|lesson [SECONDS]
# Needs `cargo install cargo-fuzz`. An input that breaks it is saved under artifacts/.
set -eu
cd "$(dirname "$0")"
target=${1:?name a target: model, shader, look or lesson}

# Under its usual name, `cargo install --git` would find a second package and refuse.
cp -p manifest.toml Cargo.toml

# Start from the project's own files.
mkdir -p "corpus/$target"
case $target in
model) cp ../../models/cube.obj seeds/* corpus/model ;;
shader)
    # Each as the technique `test`, with one file to include after a form feed.
    for file in ../../glsl/shading/*.glsl ../../glsl/filter/*.glsl; do
        name=$(basename "$file" .glsl)
        { sed "s/${name}_/test_/g; s|lib/[a-z_]*|lib/test|" "$file" && printf '\f' &&
            cat ../../glsl/lib/ink.glsl; } >"corpus/shader/$name"
    done
    ;;
look) cp ../../glsl/looks/*.toml corpus/look ;;
lesson)
    # A step to a file, and no diagrams: drawing those would take most of the time.
    awk '/^##? / { close(out); out = "corpus/lesson/" ++step } !/diagrams/ { print >out }' \
        ../../docs/lessons/0*.md
    ;;
esac

# The sanitizers need a nightly compiler. Without them, a fault in ufbx or meshoptimizer, which are
# C and C++, shows only as a crash.
cp ../../Cargo.lock .
cargo fuzz run --fuzz-dir . --dev --sanitizer none "$target" -- \
    -max_total_time="${2:-180}" -max_len=4096 -timeout=10
