#!/usr/bin/env bash
# Builds target/windows/inkpot.exe, the one file to hand out, and tests it under Wine.
# Arguments choose among the tests of commands and formats.
set -euo pipefail
cd "$(dirname "$0")/.."

tests/install.sh g++ g++-mingw-w64-x86-64-win32 wine wine64 libgl1 libglx-mesa0 libgl1-mesa-dri \
    xvfb xauth xdotool libx11-xcb1 libxcursor1 libxi6 libxrandr2 libxkbcommon-x11-0

out=$PWD/target/windows
mingw=x86_64-w64-mingw32
mkdir -p "$out/static" "$out/x"

# The linker takes the first libstdc++ that it finds, so let that be the static one.
ln -sf "$($mingw-g++-win32 -print-file-name=libstdc++.a)" "$out/static"
CC_x86_64_pc_windows_gnu=$mingw-gcc-win32 CXX_x86_64_pc_windows_gnu=$mingw-g++-win32 \
    CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER=$mingw-gcc-win32 \
    CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS="-L native=target/windows/static" \
    tests/cross.sh x86_64-pc-windows-gnu build --release --target-dir "$out/build"
$mingw-strip -o "$out/inkpot.exe" "$out/build/x86_64-pc-windows-gnu/release/inkpot.exe"

own='advapi32|api-ms-win-core-.*|bcrypt|bcryptprimitives|combase|comctl32|dwmapi|gdi32|imm32|kernel32'
own+='|msvcrt|ntdll|ole32|oleaut32|opengl32|shell32|shlwapi|user32|userenv|uxtheme|ws2_32'
needed=$($mingw-objdump -p "$out/inkpot.exe" | sed -n 's/.*DLL Name: //p')
if grep --invert-match --ignore-case --line-regexp -E "($own)\.dll" <<<"$needed"; then
    echo "inkpot.exe needs the DLLs above, which Windows lacks." >&2
    exit 1
fi

# Wine has OpenGL only through an X server.
export WINEPREFIX=$out/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
export LC_ALL=C.UTF-8 LIBGL_ALWAYS_SOFTWARE=1
exec 3< <(exec Xvfb -displayfd 1 -screen 0 1280x720x24 -nolisten tcp -nocursor -noreset -fbdir "$out/x" 2>/dev/null)
server=$!
trap 'wineserver --kill || true; kill $server' EXIT
read -r display <&3
export DISPLAY=:$display
mkdir -p "$WINEPREFIX"
wineserver --persistent
wineboot --init >/dev/null 2>&1

# Rust's standard library takes random numbers from a DLL that Wine 8 lacks.
dll=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[[ -e $dll ]] || $mingw-gcc-win32 -shared -o "$dll" -x c - -ladvapi32 <<'C'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE to, SIZE_T size) { return SystemFunction036(to, size); }
C

# The tests are Linux programs, which start the exe in folders with spaces and Chinese in their names.
export INKPOT_EXE=$out/inkpot.exe INKPOT_SCREEN=$out/x
# Wine complains, on standard error, of a thread that is still starting when a quick command ends.
export RAYON_NUM_THREADS=1
# These are about EGL, a missing display, or a Unix pipe.
linux_only=(--skip with_no_opengl --skip with_no_egl --skip a_pipe_is_never_opened)
cargo test --locked --no-fail-fast --test commands --test formats -- "${linux_only[@]}" "$@"
# There is one screen, so the windows take turns.
cargo test --locked --test window -- --test-threads 1 platforms::
echo "$out/inkpot.exe"
