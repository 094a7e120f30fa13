#!/usr/bin/env python3
"""Measures inkpot beside F3D and VTK, and prints Markdown tables. Linux only."""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import TypeVar

import knot
import programs
from process import Run, display
from programs import Inkpot

T = TypeVar("T")

ROOT = Path(__file__).resolve().parents[2]
SMALL, LARGE, HUGE = sorted(knot.GRIDS)
FRAMES = 12
PARTS = ["peers", "teapot", "looks", "models"]


def heading(*columns: str) -> None:
    print()
    row(*columns)
    row("---", *["---:"] * (len(columns) - 1))


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def compare(name: str, unit: str, ours: list[float], other: list[float]) -> None:
    """A row of two medians and their ratio. A missing peer has no figures."""
    mine = f"{median(ours):.0f} {unit}"
    if not other:
        return row(name, mine, "missing", "")
    ratio = median(ours) / median(other)
    return row(name, mine, f"{median(other):.0f} {unit}", f"{ratio:.2f}×")


def compare_runs(against: str, ours: Sequence[Run], other: Sequence[Run]) -> None:
    times = [[run.ms for run in runs] for runs in (ours, other)]
    peaks = [[run.peak_mib for run in runs] for runs in (ours, other)]
    compare(f"OBJ to PNG, against {against}", "ms", *times)
    compare(f"peak memory, against {against}", "MiB", *peaks)


@dataclass(frozen=True)
class Benchmark:
    inkpot: Inkpot
    models: Path
    pictures: Path
    runs: int
    has_f3d: bool
    has_vtk: bool

    def in_turns(self, *jobs: Callable[[], T] | None) -> list[list[T]]:
        """Each job's results. They take turns, so that a slow spell hits all alike."""
        results: list[list[T]] = [[] for _ in jobs]
        for _ in range(self.runs):
            for job, own in zip(jobs, results, strict=True):
                if job:
                    own.append(job())
        return results

    def knot(self, triangles: int) -> Path:
        path = self.models / f"knot-{triangles}.obj"
        if not path.exists():
            knot.write(path, triangles)
        return path

    def png(self, program: str, model: Path) -> Path:
        return self.pictures / f"{model.stem}-{program}.png"

    def our_picture(self, model: Path) -> Run:
        return self.inkpot.picture(model, self.png("inkpot", model))

    def peers(self, triangles: int) -> None:
        model = self.knot(triangles)
        heading(f"{triangles:,} triangles", "inkpot", "other", "ratio")

        def f3d() -> Run:
            return programs.f3d_picture(model, self.png("f3d", model))

        def vtk(*flags: str) -> float:
            return programs.vtk_frame_ms(model, FRAMES, self.png("vtk", model), *flags)

        # Once uncounted, to fill the caches of files and of compiled shaders.
        self.our_picture(model)
        if self.has_f3d:
            f3d()
        runs = self.in_turns(
            lambda: self.our_picture(model), f3d if self.has_f3d else None
        )
        compare_runs("F3D", *runs)

        inked, plain, theirs, culled = self.in_turns(
            lambda: self.inkpot.frame_ms(model, FRAMES),
            lambda: self.inkpot.frame_ms(model, FRAMES, "--ink", "none"),
            vtk if self.has_vtk else None,
            (lambda: vtk("--cull")) if self.has_vtk else None,
        )
        compare("frame, against VTK with its silhouette", "ms", inked, theirs)
        compare("frame, against the same with back faces culled", "ms", inked, culled)
        compare("frame, against inkpot with no ink", "ms", inked, plain)

    def growth(self) -> None:
        huge, large = self.knot(HUGE), self.knot(LARGE)
        heading(f"{HUGE:,} triangles", "inkpot", "other", "ratio")
        runs = self.in_turns(
            lambda: self.our_picture(huge), lambda: self.our_picture(large)
        )
        compare_runs(f"inkpot at {LARGE:,}", *runs)

    def teapot(self) -> None:
        teapot = Path("teapot")
        heading("teapot", "inkpot")
        self.our_picture(teapot)
        [runs] = self.in_turns(lambda: self.our_picture(teapot).ms)
        row("from the start to the first frame, saved as PNG", f"{median(runs):.0f} ms")

    def frames(self, *calls: Sequence[str]) -> list[list[float]]:
        """As the viewer first shows them: at 1280×720, with anti-aliasing."""

        def frame_ms(model: str, *flags: str) -> Callable[[], float]:
            return lambda: float(self.inkpot.bench(model, FRAMES, *flags)["frame_ms"])

        return self.in_turns(*(frame_ms(*call) for call in calls))

    def looks(self) -> None:
        looks = self.inkpot.looks()
        calls = [
            ["teapot", "--look", look, *drag]
            for look in looks
            for drag in ([], ["--drag"])
        ]
        times = list(map(median, self.frames(*calls)))
        cartoon = times[2 * looks.index("cartoon")]
        heading("look: teapot, 1280×720", "frame", "against cartoon", "dragged")
        rows = zip(times[::2], times[1::2], looks, strict=True)
        for ms, dragged, look in sorted(rows):
            ratios = [f"{time / cartoon:.1f}×" for time in (ms, dragged)]
            row(look, f"{ms:.0f} ms", *ratios)

    def own_models(self, scan: str, character: str, clip: str) -> None:
        heading("1280×720", "frame", "other", "ratio")
        times = self.frames([scan, "--look", "drawing"], [scan])
        compare(f"{Path(scan).name} in drawing, against cartoon", "ms", *times)
        posed = [character, "--set", f"animation={clip}"]
        playing, still = self.frames([*posed, "--play"], posed)
        compare(f"{Path(character).name} playing, against still", "ms", playing, still)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--inkpot", type=Path, help="the binary to measure (default: build one)")
    add("--runs", type=int, default=5, help="how many runs a median is of (default: 5)")
    add("--only", choices=PARTS, action="append", help="measure only this part")
    add("--huge", action="store_true", help=f"also {HUGE:,} triangles (400 MB of OBJ)")
    add("--pictures", type=Path, help="a folder to keep each program's picture in")
    add("--scan", default="pumpkin", help="a scanned model (default: pumpkin)")
    add("--character", default="fish", help="an animated model (default: fish)")
    add("--clip", default="0", help="the character's clip (default: 0)")
    args = parser.parse_args()
    if args.runs < 1:
        parser.error("--runs must be 1 or more")
    if args.inkpot and not args.inkpot.is_file():
        parser.error(f"{args.inkpot}: there is no such file")
    return args


def build() -> Path:
    if subprocess.call(["cargo", "build", "--release", "--locked"], cwd=ROOT) != 0:
        sys.exit("the build failed")
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release" / "inkpot"


def announce(name: str, version: str | None, install: str) -> bool:
    print(f"{name} {version}" if version else f"{name} is missing: {install}")
    return version is not None


def main() -> None:
    args = arguments()
    inkpot = Inkpot((args.inkpot or build()).resolve())
    parts = args.only or PARTS
    renderer = inkpot.bench("cube", 1)["renderer"]
    print(f"{renderer}, {os.cpu_count()} cores; medians of {args.runs} runs")
    with tempfile.TemporaryDirectory() as folder, display() as has_display:
        has_f3d = announce("F3D", programs.f3d_version(), "sudo apt install f3d")
        has_vtk = announce("VTK", programs.vtk_version(), "pip install vtk")
        if not has_display:
            print("Both need a display, or else Xvfb: sudo apt install xvfb")
        pictures = args.pictures or Path(folder)
        pictures.mkdir(parents=True, exist_ok=True)
        peers = has_f3d and has_display, has_vtk and has_display
        benchmark = Benchmark(inkpot, Path(folder), pictures, args.runs, *peers)
        if "peers" in parts:
            benchmark.peers(LARGE)
            benchmark.peers(SMALL)
        if args.huge:
            benchmark.growth()
        if "teapot" in parts:
            benchmark.teapot()
        if "looks" in parts:
            benchmark.looks()
        if "models" in parts:
            benchmark.own_models(args.scan, args.character, args.clip)


if __name__ == "__main__":
    main()
