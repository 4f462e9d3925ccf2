"""Dataclasses whose methods are compiled on first use behave as any others."""

import subprocess
import sys

CHECK = """
import copy, dataclasses, pickle, sys, types
from monitor.cli.startup import shorten_start
shorten_start()
module = sys.modules["monitor.trial"] = types.ModuleType("monitor.trial")
exec('''
from dataclasses import dataclass, field
@dataclass(frozen=True, order=True)
class Point:
    name: str
    make: tuple = field(default_factory=tuple)
class Named(Point):
    pass
''', vars(module))
Point, Named = module.Point, module.Named
for _ in range(2):
    assert repr(Named(name="a")) == "Named(name='a', make=())"
    assert Point("a") == Point("a", make=()) != Point("b") and Point("a") < Point("b")
    assert len({Point("a"), Point("a"), dataclasses.replace(Point("a"), name="b")}) == 2
    assert pickle.loads(pickle.dumps(Point("a"))) == copy.deepcopy(Point("a"))
    for change in (lambda: setattr(Point("a"), "name", "b"), lambda: delattr(Point("a"), "name"), Point):
        try:
            change()
        except (dataclasses.FrozenInstanceError, TypeError):
            continue
        sys.exit("it was allowed")
assert Point.__init__.__code__.co_varnames == ("self", "name", "make")
"""


def test_methods_compiled_on_first_use_behave_as_usual():
    done = subprocess.run([sys.executable, "-c", CHECK], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
