"""Times `cime.read` into Polars frames against `polars.read_csv` of the same tables in UTF-8.

Usage, with a release wheel installed: python read.py SNAPSHOT [COPIES]

The file that is read holds the blocks of the snapshot COPIES times over: 25 of a 3 MB state
estimate make 75 MB.
"""

import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import polars

import cime

ROUNDS = 15
Frames = dict[str, polars.DataFrame]


def seconds(read: Callable[[], Frames]) -> float:
    start = time.perf_counter()
    frames = read()
    elapsed = time.perf_counter() - start
    del frames
    return elapsed


def main(snapshot: Path, copies: int, folder: Path) -> None:
    declaration, _, blocks = snapshot.read_bytes().partition(b"\n")
    large = folder / "large.QS"
    large.write_bytes(declaration + b"\n" + blocks * copies)

    def from_cim_e() -> Frames:
        return {name: table.to_polars() for name, table in cime.read(large).items()}

    expected = from_cim_e()
    cime.convert(large, folder, to="csv")

    def from_csv() -> Frames:
        # Polars is told the types, which cime has to find out.
        return {name: polars.read_csv(folder / f"{name}.csv", schema=frame.schema) for name, frame in expected.items()}

    rows = {name: copies * len(table) for name, table in cime.read(snapshot).items()}
    if not all(frame.equals(expected[name]) and frame.height == rows[name] for name, frame in from_csv().items()):
        sys.exit("the two readers disagree")

    rounds = [(seconds(from_cim_e), seconds(from_csv)) for _ in range(ROUNDS)]
    ours, theirs = zip(*rounds, strict=True)
    print(f"{large.stat().st_size / 1e6:.1f} MB of CIM/E, {sum(rows.values())} rows, {ROUNDS} rounds in turn")
    for name, pick in (("median", statistics.median), ("fastest", min)):
        ratio = pick(ours) / pick(theirs)
        print(f"{name}: cime.read {pick(ours):.3f} s, polars.read_csv {pick(theirs):.3f} s, ratio {ratio:.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 25, Path(scratch))
