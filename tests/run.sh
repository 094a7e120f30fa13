#!/usr/bin/env bash
# Runs every test on a fresh machine; arguments go to `cargo test`.
# No graphics card or display is needed: Mesa draws in software, and each window test starts an Xvfb.
set -euo pipefail
cd "$(dirname "$0")/.."

# g++ builds imgui; the rest are OpenGL, and an X server with keyboards, a clipboard and Chinese.
tests/install.sh g++ libegl1 libegl-mesa0 libgl1 libglx-mesa0 libgl1-mesa-dri \
    xvfb xauth xdotool libx11-xcb1 libxcursor1 libxi6 libxrandr2 libxkbcommon-x11-0 x11-xkb-utils xclip fonts-wqy-microhei

# The tests compare pixels, so they all use the same renderer.
export LIBGL_ALWAYS_SOFTWARE=1
cargo test --locked --no-fail-fast "$@"
