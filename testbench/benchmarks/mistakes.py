#!/usr/bin/env python3
"""Makes small mistakes in the two drivers' source, one at a time, and counts those that c55 review finds."""

import argparse
import json
import random
import re
import subprocess
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from difflib import unified_diff
from pathlib import Path
from typing import Any

FOLDERS = ("drivers/media/platform/arm/mali-c55", "drivers/media/platform/renesas/rzv2h-ivc")
FUNCTION = re.compile(r"(\w+)\((?:[^;{}\n]|\n(?!\n))*\)\n(\{\n.*?\n\})", re.S)
NO_CODE = re.compile(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\])*"', re.S)
STATEMENT = re.compile(
    r"(?<=[;{}):\n]\n)\t+(?!(?:if|for|while|switch|scoped_guard|\w*for_each\w*)\b)"
    r"(?=[\w*]+ ?[-.(\[|&+=>]|return|break|continue|goto)([^;{}]*);"
)
# media_entity_cleanup is empty, and a queue that was never opened has nothing to release.
CLEANUP = re.compile(
    r"(?!media_entity_cleanup|vb2_queue_release)\w*(free|cleanup|unregister|release|put|disable|stop|off|return_buffers|deinit|assert|remove)\w*\("
)
MEMBER = re.compile(r"\b(\w+)(?:->|\.)(\w+)\b(?!->|\.|\()")


@dataclass(frozen=True)
class Mistake:
    """Some text of a file, and what takes its place."""

    kind: str
    file: str
    function: str
    line: int
    start: int
    end: int
    text: str


Edit = tuple[int, int, str]


def dropped_statements(body: str) -> Iterator[Edit]:
    for found in STATEMENT.finditer(body):
        if found[1].count("(") == found[1].count(")"):
            yield found.start(1), found.end(1), ""


def flipped_conditions(body: str) -> Iterator[Edit]:
    for found in re.finditer(r"\bif \(", body):
        end = found.end()
        while body.count("(", found.start(), end) > body.count(")", found.start(), end):
            end += 1
        yield found.end(), end - 1, f"!({body[found.end() : end - 1]})"


def swapped_members(body: str) -> Iterator[Edit]:
    """Each becomes the nearest other member that the function takes from the same variable."""
    uses = list(MEMBER.finditer(body))
    for use in uses:
        others = [
            (abs(other.start() - use.start()), other[2]) for other in uses if other[1] == use[1] and other[2] != use[2]
        ]
        if others:
            yield use.start(2), use.end(2), min(others)[1]


def constants_off_by_one(body: str) -> Iterator[Edit]:
    for found in re.finditer(r"\b(0x[0-9a-fA-F]+|\d+)\b", body):
        yield found.start(), found.end(), f"({found[0]} + 1)"


def dropped_cleanups(body: str) -> Iterator[Edit]:
    """A call that gives something back, after an error label or in a block that returns an error."""
    for start, end, text in dropped_statements(body):
        in_block = re.match(r";\n(\t\t+[^;{}]*;\n)*?\t\t+(return (?!0)|goto )", body[end:])
        if CLEANUP.match(body, start) and (in_block or re.search(r"\nerr\w*:", body[:start])):
            yield start, end, text


def removed_locks(body: str) -> Iterator[Edit]:
    for found in re.finditer(r"\bguard\(\w+\)\([^;]*\)(?=;)|\bscoped_guard\([^;{]*\)", body):
        yield found.start(), found.end(), ""
    for found in re.finditer(r"\b(?:spin|mutex)_lock\w*(\([^;]*\));(.*?)\b(?:spin|mutex)_unlock\w*\1;", body, re.S):
        yield found.start(), found.end(), found[2]


KINDS: dict[str, Callable[[str], Iterator[Edit]]] = {
    "drop": dropped_statements,
    "flip": flipped_conditions,
    "swap": swapped_members,
    "one": constants_off_by_one,
    "cleanup": dropped_cleanups,
    "lock": removed_locks,
}


def all_mistakes(tree: Path) -> Iterator[Mistake]:
    for path in sorted(path for folder in FOLDERS for path in (tree / folder).glob("*.c")):
        code = NO_CODE.sub(lambda found: re.sub(r"[^\n]", " ", found[0]), path.read_text())
        for function in FUNCTION.finditer(code):
            for kind, edits in KINDS.items():
                for start, end, text in edits(function[2]):
                    place = function.start(2) + start
                    line = code.count("\n", 0, place) + 1
                    yield Mistake(
                        kind, str(path.relative_to(tree)), function[1], line, place, place + end - start, text
                    )


def drawn(mistakes: list[Mistake], kinds: list[str], seed: int) -> Iterator[Mistake]:
    """The kinds take turns."""
    dice = random.Random(seed)
    piles = [[mistake for mistake in mistakes if mistake.kind == kind] for kind in kinds]
    for pile in piles:
        dice.shuffle(pile)
    for turn in zip(*piles, strict=False):
        yield from turn


def review(options: argparse.Namespace, *arguments: str) -> Any:
    command = [
        options.c55,
        "review",
        "--timeout",
        "60",
        "--out",
        str(options.out / "review"),
        *options.flags,
        *arguments,
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1, 3):
        raise SystemExit(done.stderr)
    return json.loads((options.out / "review/review.json").read_text())


def diff_of(source: Path, mistake: Mistake) -> str:
    before = (source / mistake.file).read_text()
    after = before[: mistake.start] + mistake.text + before[mistake.end :]
    return "".join(
        unified_diff(before.splitlines(True), after.splitlines(True), f"a/{mistake.file}", f"b/{mistake.file}")
    )


def judge(options: argparse.Namespace, mistake: Mistake, patch: Path, diff: str) -> tuple[str, str]:
    """A mistake's verdict, and the rules that it broke. A star marks one that names the edited function."""
    patch.write_text(diff)
    result = review(options, "--first", str(patch))["patches"][0]
    rules = {
        finding["rule"] + ("*" if (finding["source"] or {}).get("function") == mistake.function else "")
        for finding in result["findings"]
        if finding["status"] in ("new", "changed")
    }
    return result["verdict"] if result["builds"] else "broken", ",".join(sorted(rules))


def fix_for(fixes: list[Path], mistake: Mistake, number: int) -> str:
    """The fixes take turns. One in the mistake's own file might not apply beside it."""
    diffs = [text[text.index("--- a/") :] for text in (fix.read_text() for fix in fixes)]
    others = [diff for diff in diffs if mistake.file not in diff]
    if not others:
        raise SystemExit(f"--join: every fix changes {mistake.file}; give one for another file too")
    return others[number % len(others)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path, help="the kernel source that c55 review uses, as c55 cache lists it")
    parser.add_argument("flags", nargs="*", help="more flags for c55 review, after --")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=["drop", "flip", "swap", "one"])
    parser.add_argument("--count", type=int, default=100, help="how many that compile to try")
    parser.add_argument("--join", type=Path, nargs="+", help="real fixes; each mistake is tried again beside one")
    parser.add_argument("--out", type=Path, default=Path("mistakes"), help="takes each mistake as a patch")
    parser.add_argument("--c55", default=str(Path(__file__).resolve().parents[2] / "c55"))
    options = parser.parse_intermixed_args()
    options.out.mkdir(exist_ok=True)

    unreached = {(line["file"], line["line"]) for line in review(options)["base"]["lines_not_run"]}
    alone: Counter[str] = Counter()
    joined: Counter[str] = Counter()
    for number, mistake in enumerate(drawn(list(all_mistakes(options.source)), options.kinds, options.seed), 1):
        if alone.total() - alone["broken"] == options.count:
            break
        if (mistake.file, mistake.line) in unreached:
            continue
        patch = options.out / f"{options.seed}-{number}.patch"
        diff = diff_of(options.source, mistake)
        results = [judge(options, mistake, patch, diff)]
        alone[results[0][0]] += 1
        if options.join and results[0][0] != "broken":
            both = diff + fix_for(options.join, mistake, number)
            results.append(judge(options, mistake, patch.with_suffix(".joined"), both))
            joined[results[1][0]] += 1
        words = [word for result in results for word in result]
        print(patch.stem, mistake.kind, f"{mistake.function}:{mistake.line}", *words, sep="\t", flush=True)
    print("alone:", dict(alone), "joined:", dict(joined))


if __name__ == "__main__":
    main()
