#!/usr/bin/env bash
# Runs Khronos's reference compiler, which is stricter than Mesa, over every program that the course,
# the looks, the techniques and their probes and traces assemble. Mesa saves each one that it links.
set -euo pipefail
cd "$(dirname "$0")/.."
tests/install.sh glslang-tools
cargo test --quiet --locked --no-run --test commands
inkpot=$PWD/target/debug/inkpot

cd "$(mktemp --directory)"
trap 'rm -r "$PWD"' EXIT
export LIBGL_ALWAYS_SOFTWARE=1 MESA_SHADER_CACHE_DISABLE=true MESA_SHADER_CAPTURE_PATH=$PWD
small=(--size 64x64 --set camera.yaw=35 --set camera.pitch=28)
{
    "$inkpot" doctor
    "$inkpot" handout --width 64 --output handout
    "$inkpot" gallery "${small[@]}" --output gallery.png
    for technique in toon convolve sobel xdog quads silhouette wire hull suggestive regions ridges; do
        "$inkpot" trace cube "${small[@]}" --technique $technique --pixel 32,30 --set rim.angle=0 \
            --set eye.frozen="$([[ $technique = wire ]] && echo true || echo false)"
    done
    for probe in convolve:sum sobel:Sx xdog:paper quads:n silhouette.frag:coverage hull:push pen:width; do
        "$inkpot" render cube "${small[@]}" --probe $probe --output probe.png
    done
} >/dev/null

# A program that was saved before is checked once.
count=0
while read -r program; do
    rm -f stage.*
    awk '/^\[[a-z]+ shader\]$/ { file = "stage." substr($1, 2, 4); next } file { print > file }' "$program"
    glslangValidator -l stage.* >log || { grep --invert-match ^stage log; cat -n stage.*; exit 1; }
    count=$((count + 1))
done < <(md5sum ./*.shader_test | sort | uniq --check-chars 32 | cut --characters 35-)
echo "glslangValidator passes $count programs"
((count > 60))
