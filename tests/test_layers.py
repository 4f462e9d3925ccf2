import ast
from pathlib import Path

import monitor

LAYERS = [
    ["elastic"],
    ["sources", "signals"],
    ["detection"],
    ["formats"],
    ["site"],
    ["store"],
    ["reports"],
    ["service", "seismic"],
    ["console"],
    ["cli"],
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("monitor"):
            yield from (f"{node.module}.{alias.name}".split(".")[1] for alias in node.names)


def test_imports_run_one_way():
    root = Path(monitor.__file__).parent
    edges = {
        (name, other) for name in RANK for path in (root / name).rglob("*.py") for other in imports(path)
    }
    assert ("cli", "service") in edges
    assert [(a, b) for a, b in edges if RANK.get(b, -1) > RANK[a]] == []
    assert not {("service", "seismic"), ("seismic", "service"), ("seismic", "store")} & edges


def test_reports_take_the_parts_of_a_site_and_never_the_whole():
    paths = list((Path(monitor.__file__).parent / "reports").rglob("*.py"))
    assert paths and not [path for path in paths if "monitor.site.folder" in path.read_text("utf-8")]


def test_the_seismic_tools_do_not_import_each_other():
    root = Path(monitor.__file__).parent / "seismic"
    for tool, other in (("rupture", "gradiometry"), ("gradiometry", "rupture")):
        paths = list((root / tool).glob("*.py"))
        assert paths and not [path for path in paths if f"seismic.{other}" in path.read_text("utf-8")]
