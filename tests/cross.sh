#!/usr/bin/env bash
# Runs cargo for another platform: `tests/cross.sh TARGET COMMAND ...`.
# It takes rustup's target where there is one, and else a toolchain from conda-forge.
set -euo pipefail
cd "$(dirname "$0")/.."
target=$1 command=$2
shift 2

if rustup target list --installed 2>/dev/null | grep --quiet --line-regexp "$target" ||
    timeout 120 rustup target add "$target" 2>/dev/null; then
    exec cargo "$command" --locked --target "$target" "$@"
fi

version=1.96.0
toolchain=$PWD/target/toolchain
if [[ ! -x $toolchain/bin/cargo ]]; then
    if ! command -v micromamba >/dev/null; then
        echo "This needs \`rustup target add $target\`, or micromamba." >&2
        exit 1
    fi
    micromamba create --yes --quiet --prefix "$toolchain" --override-channels --channel conda-forge \
        {rust,rust-src,rust-std-aarch64-apple-darwin,rust-std-x86_64-pc-windows-msvc}=$version
fi
export PATH=$toolchain/bin:$PATH
# conda-forge has no standard library for MinGW, so that is built from its source.
if [[ ! -d $toolchain/lib/rustlib/$target ]]; then
    export RUSTC_BOOTSTRAP=1
    set -- -Zbuild-std=std,panic_unwind "$@"
fi
exec cargo "$command" --locked --target "$target" "$@"
