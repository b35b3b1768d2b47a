"""Checks that includes go one way, as docs/architecture.md draws it."""

import re
import sys
from pathlib import Path

# Each folder, and the folders that it may include. What those may include, it may too.
LAYERS: dict[str, list[str]] = {
    "rules/support": [],
    "rules/catalogue": ["rules/support"],
    "rules/results": ["rules/catalogue"],
    "rules/gate": ["rules/results"],
    "reports": ["rules/gate"],
    "validator/decode/core": ["rules/results"],
    "validator/decode/roads": ["validator/decode/core"],
    "validator/decode/guidance": ["validator/decode/roads"],
    "validator/decode/pattern": ["validator/decode/core"],
    "validator/decode/release": ["validator/decode/guidance", "validator/decode/pattern"],
    "validator/input": ["rules/support"],
    "validator/engine": ["validator/decode/release", "validator/input", "rules/gate"],
    "validator/inspect": ["validator/engine"],
    "validator/cli": ["validator/inspect", "reports"],
    "validator/library": ["validator/inspect", "reports"],
    "corpus/writer": [],
    "corpus/faults": ["corpus/writer"],
    "corpus/suite": ["corpus/faults", "rules/catalogue"],
    "corpus/command": ["corpus/suite"],
    "fuzz/common": ["validator/decode/release"],
    "fuzz/mutator": ["fuzz/common", "corpus/writer"],
    "fuzz/reference": [],
    "fuzz": ["validator/cli", "corpus/command", "fuzz/mutator", "fuzz/reference"],
    "tests": ["fuzz"],
    "docs": [],
}
# These take the standard library's headers alone, and none that does I/O or starts a thread.
PURE = ("validator/decode/", "rules/catalogue/", "rules/results/")
# The long lists of a result, which go to files. The decoder uses none of them.
NOT_PURE = ("rules/results/difference.", "rules/results/finding_list.",
            "rules/results/export_sink.")
IMPURE = re.compile(r".*[./].*|cstdio|filesystem|fstream|iostream|mutex|thread|future")


def layer_of(path: str) -> str | None:
    layers = [layer for layer in LAYERS if path.startswith(layer + "/")]
    return max(layers, key=len) if layers else None


def reach(layer: str) -> set[str]:
    return {layer}.union(*map(reach, LAYERS[layer]))


def problems(file: str) -> list[str]:
    layer = layer_of(file)
    if layer is None:
        return [f"{file}: its folder is not in .dev/includes.py"]
    found = []
    for name in re.findall(r'^#include ["<](.*)[">]', Path(file).read_text(), re.MULTILINE):
        other = layer_of(name)
        pure = file.startswith(PURE) and not file.startswith(NOT_PURE)
        if pure and (name.startswith(NOT_PURE) or other is None and IMPURE.fullmatch(name)):
            found.append(f"{file}: this folder may not use {name}")
        if other is not None and other not in reach(layer):
            found.append(f"{file}: {layer} may not include {name}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(line for file in sys.argv[1:] for line in problems(file)) or None)
