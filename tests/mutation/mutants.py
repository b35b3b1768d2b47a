"""Mutants: copies of a source file with one small change, made by rule."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# The sources are formatted, so a binary operator has white space on both sides.
OPERATORS = {
    "comparison": {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="},
    "logic": {"&&": "||", "||": "&&", "&": "|", "|": "&", "|=": "&=", "&=": "|="},
    "arithmetic": {"+": "-", "-": "+", "*": "+", "/": "*", "%": "/", "+=": "-=", "-=": "+=",
                   "<<": ">>", ">>": "<<"},
}
WORDS = {"true": "false", "false": "true", "min": "max", "max": "min"}
NOT_CODE = re.compile(r"""//.*|/\*[\s\S]*?\*/|^\#.*|"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])+'"""
                      r"|static_assert\([^;]*;", re.MULTILINE)
NUMBER = re.compile(r"(?<![\w.'])(0x[\dA-Fa-f']+|\d[\d']*)(?=U?\b(?![.']))")
# The zero, false or null that a member of a class starts with, in case its user forgets to set it.
INITIALISER = re.compile(r"^ +(?!return|const |static |constexpr )[\w:<>*]+ \w+ = (0|false);", re.M)
TYPE = re.compile(r"^( *)(?:struct|class) [^;(]*\{$[\s\S]*?^\1\};", re.MULTILINE)
# A call, an assignment, a count or a jump, on lines of its own inside a function.
STATEMENT = re.compile(r"(?<=[;{}]\n)\s* {2}((?:\+\+|--|if \(|continue|break|"
                       r"[\w:.>\[\]-]+(?:\(| [-+|&]?= ))[^;{}]*;)$", re.MULTILINE)


@dataclass(frozen=True)
class Mutant:
    file: str
    start: int
    end: int
    text: str
    kind: str

    def applied(self, source: str) -> str:
        return source[:self.start] + self.text + source[self.end:]

    def describe(self, source: str) -> str:
        line = source.count("\n", 0, self.start) + 1
        column = self.start - source.rfind("\n", 0, self.start)
        old = " ".join(source[self.start:self.end].split())[:70]
        return f"{self.file}:{line}:{column}: {self.kind}: `{old}` -> `{self.text}`"


def without_initialisers(code: str) -> str:
    """Blanks the members' initialisers. A local variable is indented further, and keeps its own."""
    def blank(found: re.Match[str]) -> str:
        indent = found[1] + "  "
        body = INITIALISER.sub(lambda line: " " * len(line[0]) if re.match(indent + r"\S", line[0])
                               else line[0], found[0])
        head, rest = body.split("\n", 1)
        return head + "\n" + without_initialisers(rest)
    return TYPE.sub(blank, code)


def mutants_of(root: Path, file: str) -> Iterator[Mutant]:
    code = without_initialisers(
        NOT_CODE.sub(lambda found: re.sub(".", " ", found[0]), (root / file).read_text()))
    for kind, table in OPERATORS.items():
        for found in re.finditer(r"(?<=\s)[-+*/%<>=!&|]{1,2}(?=\s)", code):
            if found[0] in table:
                yield Mutant(file, *found.span(), table[found[0]], kind)
    for found in re.finditer(r"!(?=[\w(])", code):
        yield Mutant(file, *found.span(), "", "logic")
    for found in re.finditer(r"\b(true|false)\b|(?<=std::)(min|max)(?=[(<])", code):
        yield Mutant(file, *found.span(), WORDS[found[0]], "logic" if found[1] else "min and max")
    for found in NUMBER.finditer(code):
        value = int(found[0].replace("'", ""), 0 if found[0].startswith("0x") else 10)
        bits = re.search(r"Bits\((\d+,\s+)?$", code[max(0, found.start() - 200):found.start()])
        # A range shrinks at its high end, and otherwise a number grows.
        changed = value - 1 if bits and not bits[1] and value > 0 else value + 1
        yield Mutant(file, *found.span(), str(changed), "bit range" if bits else "constant")
    for found in STATEMENT.finditer(code):
        declares = re.search(r"= (delete|default);$", found[1])
        if found[1].count("(") == found[1].count(")") and not declares:
            yield Mutant(file, *found.span(1), ";", "dropped statement")


def shuffled(mutants: list[Mutant], sources: dict[str, str], seed: int) -> list[Mutant]:
    """A mutant's rank rests on its own line, so a seed keeps its sample when other lines change."""
    alike: Counter[str] = Counter()

    def rank(mutant: Mutant) -> bytes:
        source = sources[mutant.file]
        line = source[source.rfind("\n", 0, mutant.start) + 1:source.find("\n", mutant.end)]
        name = f"{seed} {mutant.file} {line.strip()} {mutant.kind} {mutant.text}"
        alike[name] += 1
        return hashlib.sha256(f"{name} {alike[name]}".encode()).digest()

    return sorted(mutants, key=rank)
