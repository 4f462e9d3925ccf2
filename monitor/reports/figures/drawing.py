"""What every figure shares: a font with Japanese in it, the level colours, and PNG output."""

import io
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import cast

import matplotlib
from matplotlib import font_manager
from matplotlib.artist import Artist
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


def png(figure: Figure) -> bytes:
    figure.canvas.draw()
    return encode(_pixels(figure))


def layer(figure: Figure, artists: Iterable[Artist]) -> Image.Image:
    """Just these artists on a clear sheet, to lay over a figure that was drawn without them."""
    cast(FigureCanvasAgg, figure.canvas).get_renderer().clear()
    for artist in artists:
        figure.draw_artist(artist)
    return _pixels(figure)


def without(figure: Figure, artists: Iterable[Artist]) -> Image.Image:
    for artist in artists:
        artist.set_animated(True)
    figure.canvas.draw()
    return _pixels(figure)


def encode(image: Image.Image, *layers: Image.Image) -> bytes:
    """A PNG in 256 colours, which is a third of the size in mail."""
    for sheet in layers:
        image = Image.alpha_composite(image, sheet)
    out = io.BytesIO()
    image.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(out, "png", compress_level=3)
    return out.getvalue()


def _pixels(figure: Figure) -> Image.Image:
    canvas = cast(FigureCanvasAgg, figure.canvas)
    return Image.frombytes("RGBA", canvas.get_width_height(), bytes(canvas.buffer_rgba()))
