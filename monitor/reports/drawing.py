"""What every figure shares: a font with Japanese in it, the level colours, and PNG output."""

import io
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import matplotlib
from matplotlib import font_manager
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

INK = "#1f2933"


@cache
def _set_style() -> None:
    # Importing matplotlib_fontja would do the same, after a slow search of the folder.
    package = find_spec("matplotlib_fontja")
    assert package and package.origin
    font_manager.fontManager.addfont(str(Path(package.origin).parent / "fonts" / "ipaexg.ttf"))
    matplotlib.rcParams.update(
        {
            "font.family": ["IPAexGothic", "DejaVu Sans"],
            "font.size": 11,
            "text.color": INK,
            "text.parse_math": False,  # A station may be called "$5".
            "axes.formatter.useoffset": False,
        }
    )


def new_figure(width: float, height: float, *, arranged: bool = False) -> Figure:
    """Sizes are in hundreds of pixels. `arranged` lets matplotlib make room for the labels."""
    _set_style()
    figure = Figure((width, height), dpi=100, layout="constrained" if arranged else None)
    FigureCanvasAgg(figure)
    return figure


def png(figure: Figure, *, drawn: bool = False) -> bytes:
    """The figure in 256 colours, a third of the size in mail. `drawn` takes the canvas as it stands."""
    canvas = figure.canvas
    assert isinstance(canvas, FigureCanvasAgg)
    if not drawn:
        canvas.draw()
    image = Image.frombuffer("RGBA", canvas.get_width_height(), bytes(canvas.buffer_rgba())).convert("RGB")
    out = io.BytesIO()
    image.quantize(256, Image.Quantize.FASTOCTREE).save(out, "png", compress_level=4)
    return out.getvalue()
