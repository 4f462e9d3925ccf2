"""YAML as plain strings, lists and mappings, with the line of each.

YAML's own typing reads 1e-8 as a string, 12:30 as a number and NO as false. Here every scalar stays
a string, and the setting that receives it decides what it is.
"""

import re
from dataclasses import dataclass, field

import yaml

from monitor.errors import InputError
from monitor.formats.text import Text
from monitor.formats.values import is_number, narrow

Place = tuple[str | int, ...]
_MAX_VALUES = 50_000  # Aliases can multiply a small file without end.
_MAX_CHARACTERS = 4 << 20  # Of all values together, likewise.
_LONGEST_KEY = 1024  # YAML's own limit for a plain key.


@dataclass
class Document:
    text: Text
    data: object = None
    lines: dict[Place, int] = field(default_factory=dict)
    _characters: int = 0

    def line_of(self, place: Place) -> int | None:
        """The line of a value, or of the nearest section that holds it."""
        while place and place not in self.lines:
            place = place[:-1]
        return self.lines.get(place)

    def _convert(self, node: yaml.Node, place: Place) -> object:
        self._characters += len(node.value) if isinstance(node, yaml.ScalarNode) else 0
        if len(self.lines) > _MAX_VALUES or self._characters > _MAX_CHARACTERS or len(place) > 20:
            raise InputError("the settings nest or repeat without end", "Remove the aliases.", self.text.path)
        self.lines.setdefault(place, node.start_mark.line + 1)
        if isinstance(node, yaml.SequenceNode):
            return [self._convert(item, (*place, i)) for i, item in enumerate(node.value)]
        if isinstance(node, yaml.ScalarNode):
            if not node.style and node.value in ("", "~", "null"):
                return None
            return narrow(node.value) if is_number(node.value) else node.value
        mapping = {}
        for key_node, value in node.value:
            line = key_node.start_mark.line + 1
            if not isinstance(key_node, yaml.ScalarNode) or len(key_node.value) > _LONGEST_KEY:
                raise InputError("this is not a setting's name", "Write name: value.", self.text.path, line)
            key = narrow(key_node.value).lower()
            if (*place, key) in self.lines:
                cause = f"{key} is already set on line {self.lines[(*place, key)]}"
                raise InputError(cause, "Remove one.", self.text.path, line)
            self.lines[(*place, key)] = line
            mapping[key] = self._convert(value, (*place, key))
        return mapping


def parse_yaml(text: Text) -> Document:
    document = Document(text)
    # A Japanese keyboard slips full-width spaces into indents, and full-width colons after keys.
    source = "\n".join(
        re.sub(r"^([ \w]+)：\s*", r"\1: ", re.sub(r"(^|:)[ \u3000\xa0]+", _ascii_spaces, line)).rstrip()
        for line in text.lines
    )
    try:
        root = yaml.compose(source, Loader=yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", "unreadable text")
        mend = "Indent with spaces, close every bracket, and quote text that holds a colon."
        raise InputError(f"this is not YAML ({problem})", mend, text.path, mark and mark.line + 1) from None
    document.data = document._convert(root, ()) if root else {}
    return document


def _ascii_spaces(match: re.Match[str]) -> str:
    return match[0].replace("\u3000", "  ").replace("\xa0", " ")
