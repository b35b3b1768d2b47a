"""Checks that includes go one way, and that only a rule's judge names its code.

With --closure, it prints each file and then the project's headers that the file reads.
"""

import functools
import re
import sys
from pathlib import Path

# Each folder, and the folders that it may include. What those may include, it may too.
LAYERS: dict[str, list[str]] = {
    "rules/support": [],
    "rules/catalogue": ["rules/support"],
    "rules/results": ["rules/catalogue"],
    "rules/policy": ["rules/results"],
    "rules/gate": ["rules/policy"],
    "reports": ["rules/gate"],
    "validator/decode/core": ["rules/results"],
    "validator/decode/roads": ["validator/decode/core"],
    "validator/decode/declared": ["validator/decode/core"],
    "validator/decode/guidance": ["validator/decode/roads", "validator/decode/declared"],
    "validator/decode/pattern": ["validator/decode/core"],
    "validator/decode/release": ["validator/decode/guidance", "validator/decode/pattern"],
    "validator/input": ["rules/support"],
    "validator/engine": ["validator/decode/release", "validator/input", "rules/policy"],
    "validator/succession": ["validator/engine"],
    "validator/tables": ["validator/engine"],
    "validator/check": ["validator/succession", "validator/tables", "rules/gate"],
    "validator/inspect": ["validator/check"],
    "validator/cli": ["validator/inspect", "reports"],
    "validator/library": ["validator/inspect", "reports"],
    "corpus/writer": [],
    "corpus/faults": ["corpus/writer"],
    "corpus/suite": ["corpus/faults", "rules/catalogue", "rules/support"],
    "corpus/score": ["corpus/suite"],
    "corpus/command": ["corpus/score"],
    "fuzz/common": ["validator/decode/release"],
    "fuzz/mutator": ["fuzz/common", "corpus/writer", "rules/policy"],
    "fuzz/reference": [],
    "fuzz": ["validator/cli", "corpus/command", "fuzz/mutator", "fuzz/reference"],
    "tests": ["fuzz"],
    "docs": [],
}
INCLUDE_ROOTS = ("", "validator/library/public/", "fuzz/mutator/public/")
# These take the standard library's headers alone, and none that does I/O or starts a thread.
PURE = ("validator/decode/", "rules/catalogue/", "rules/results/")
# The long lists of a result, which go to files. The decoder uses none of them.
NOT_PURE = ("rules/results/difference.", "rules/results/finding_list.",
            "rules/results/export_sink.")
IMPURE = re.compile(r".*[./].*|cstdio|filesystem|fstream|iostream|mutex|thread|future")


# The product's folders that may not name a rule, but for the families that are judged there.
# They ask the rule's traits instead.
JUDGED_IN: dict[str, tuple[str, ...]] = {
    "reports/": (),
    "rules/gate/": (),
    "rules/policy/": (),
    "rules/results/": (),
    "validator/check/": (),
    "validator/cli/": (),
    "validator/engine/": (),
    "validator/input/": (),
    "validator/inspect/": (),
    "validator/library/": (),
    "validator/succession/": ("CHG",),
    "validator/tables/": (),
}


def layer_of(path: str) -> str | None:
    layers = [layer for layer in LAYERS if path.startswith(layer + "/")]
    return max(layers, key=len) if layers else None


def reach(layer: str) -> set[str]:
    return {layer}.union(*map(reach, LAYERS[layer]))


@functools.cache
def includes_of(file: str) -> list[str]:
    return re.findall(r'^#include ["<](.*)[">]', Path(file).read_text(), re.MULTILINE)


def closure(file: str) -> list[str]:
    files = [file]
    for current in files:
        paths = [root + name for name in includes_of(current) for root in INCLUDE_ROOTS]
        files += [path for path in paths if path not in files and Path(path).is_file()]
    return files


def problems(file: str) -> list[str]:
    layer = layer_of(file)
    if layer is None:
        return [f"{file}: its folder is not in .dev/includes.py"]
    found = []
    for name in includes_of(file):
        other = layer_of(name)
        pure = file.startswith(PURE) and not file.startswith(NOT_PURE)
        if pure and (name.startswith(NOT_PURE) or other is None and IMPURE.fullmatch(name)):
            found.append(f"{file}: this folder may not use {name}")
        if other is not None and other not in reach(layer):
            found.append(f"{file}: {layer} may not include {name}")
    return found + misplaced_codes(file)


def misplaced_codes(file: str) -> list[str]:
    return [f"{file}: {code} is not judged here; give the catalogue's rows a trait instead"
            for folder, families in JUDGED_IN.items() if file.startswith(folder)
            for code in re.findall(r'"([A-Z]{3}[0-9]{3})"', Path(file).read_text())
            if not code.startswith(families)]


if __name__ == "__main__":
    if sys.argv[1] == "--closure":
        print("\n".join(" ".join(closure(file)) for file in sys.argv[2:]))
    else:
        sys.exit("\n".join(line for file in sys.argv[1:] for line in problems(file)) or None)
