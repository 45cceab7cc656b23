#!/usr/bin/env python3
"""Times whole runs of kleene, beside foma where foma can do the same job.

Usage: benches/compare.py [RUNS]. Needs `cargo build --release`, and foma on the path. Linux only.
The variable KLEENE names another binary to time, such as an earlier release.
"""

import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

BUILT = Path(__file__).resolve().parent.parent / "target/release/kleene"
KLEENE = os.environ.get("KLEENE", str(BUILT))
RUNS = int(sys.argv[1]) if len(sys.argv) > 1 else 5
MINIMAL = ["--to", "minimal", "--format", "summary"]


@dataclass
class Nfa:
    """Its start is state 0."""

    arrows: list[tuple[int, str, int]]
    accepting: list[int]

    def as_fa(self) -> str:
        arrows = "".join(f"q{p} -{c}-> q{q}\n" for p, c, q in self.arrows)
        return f"start: q0\naccept: {' '.join(f'q{q}' for q in self.accepting)}\n{arrows}"

    def as_table(self) -> str:
        """Only for a complete DFA over a and b."""
        target = {(p, c): q for p, c, q in self.arrows}
        accepting = set(self.accepting)
        rows = ["a b"]
        for q in range(len(target) // 2):
            marks = ("->" if q == 0 else "") + ("*" if q in accepting else "")
            rows.append(f"{marks:3} q{q} q{target[q, 'a']} q{target[q, 'b']}")
        return "\n".join(rows) + "\n"

    def as_att(self) -> str:
        arrows = "".join(f"{p}\t{q}\t{c}\t{c}\n" for p, c, q in sorted(self.arrows))
        return arrows + "".join(f"{q}\n" for q in self.accepting)


@dataclass
class Measure:
    seconds: float
    megabytes: float
    output: str

    def states(self) -> int:
        return int(re.findall(r"(\d+) states?", self.output)[-1])

    def __str__(self) -> str:
        return f"{self.seconds:6.3f} s {self.megabytes:4.0f} MB"


def once(command: list[str]) -> Measure:
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    assert child.stdout is not None
    output = child.stdout.read()
    _, _, usage = os.wait4(child.pid, 0)
    return Measure(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6, output)


def median(command: list[str]) -> Measure:
    return median_of([once(command) for _ in range(RUNS)])


def median_of(runs: list[Measure]) -> Measure:
    seconds = statistics.median(run.seconds for run in runs)
    return Measure(seconds, max(run.megabytes for run in runs), runs[0].output)


def commands(nfa: Nfa, folder: Path, as_table: bool = False) -> tuple[list[str], list[str]]:
    (folder / "nfa.fa").write_text(nfa.as_table() if as_table else nfa.as_fa())
    (folder / "nfa.att").write_text(nfa.as_att())
    script = [f"read att {folder / 'nfa.att'}", "determinize net", "minimize net"]
    foma = ["foma", *(part for line in script for part in ("-e", line)), "-s"]
    return [KLEENE, "convert", str(folder / "nfa.fa"), *MINIMAL], foma


def side_by_side(name: str, kleene: list[str], foma: list[str]) -> None:
    # They take turns, so that a slow minute slows both.
    turns = [(once(kleene), once(foma)) for _ in range(RUNS)]
    ours = median_of([run for run, _ in turns])
    theirs = median_of([run for _, run in turns])
    # foma leaves the dead state out.
    assert ours.states() - theirs.states() in (0, 1), (ours.output, theirs.output)
    ratio = ours.seconds / theirs.seconds
    print(f"{name:24} {ours.states():8} states  kleene {ours}  foma {theirs}  {ratio:5.2f}")


def from_the_end(place: int) -> Nfa:
    chain = [(q, c, q + 1) for q in range(1, place) for c in "ab"]
    return Nfa([(0, "a", 0), (0, "b", 0), (0, "b", 1), *chain], [place])


def random_nfa(seed: int) -> Nfa:
    """100 states, 125 arrows for each of two symbols, and half the states accepting."""
    generator = random.Random(seed)
    arrows = [(n // 100, c, n % 100) for c in "ab" for n in generator.sample(range(100 * 100), 125)]
    return Nfa(arrows, sorted(generator.sample(range(100), 50)))


def random_dfa(states: int) -> Nfa:
    """About half the states accept. The a-arrows form one cycle, so every state is reachable."""
    generator = random.Random(0)
    cycle = generator.sample(range(states), states)
    arrows = [(cycle[at - 1], "a", cycle[at]) for at in range(states)]
    arrows += [(q, "b", generator.randrange(states)) for q in range(states)]
    return Nfa(sorted(arrows), [q for q in range(states) if generator.random() < 0.5])


def flat(generator: random.Random, symbols: int) -> str:
    return "".join(generator.choices("ab", k=symbols))


def union(generator: random.Random, words: int) -> str:
    return "|".join("".join(generator.choices("abcdfghijk", k=10)) for _ in range(words))


def main(folder: Path) -> None:
    print("The last column is kleene's time divided by foma's.")
    side_by_side("20th from the end", *commands(from_the_end(20), folder))
    for seed in range(40):
        kleene, foma = commands(random_nfa(seed), folder)
        if once(foma).seconds > 0.5:
            side_by_side(f"random NFA, seed {seed}", kleene, foma)
    for make, size in [(flat, 5_000), (flat, 50_000), (union, 500), (union, 5_000)]:
        (folder / "text.re").write_text(make(random.Random(0), size))
        ours = median([KLEENE, "convert", str(folder / "text.re"), *MINIMAL])
        name = f"{make.__name__} of {size}"
        print(f"{name:24} {ours.states():8} states  kleene {ours.seconds:6.3f} s")
    explosive = "(a|b)*a(a|b)^{40}"
    for command in (["run", explosive, "ab" * 500], ["equiv", explosive, f"{explosive}|bbb"]):
        name = f"{command[0]}, 2^41 subsets"
        print(f"{name:40} kleene {median([KLEENE, *command]).seconds:6.3f} s")
    # A child's peak memory counts this script's too, so the large DFA is made last.
    dfa = random_dfa(100_000)
    side_by_side("large DFA, as arrows", *commands(dfa, folder))
    side_by_side("large DFA, as a table", *commands(dfa, folder, as_table=True))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
