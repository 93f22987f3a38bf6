"""A signature or logo, as the base64 text that quotes and settings keep."""

import base64
import io
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from ..model.errors import WllError
from ..model.sign_off import LARGEST_PICTURE, check_picture
from .disk import read_start

if TYPE_CHECKING:
    from PIL.Image import Image

_MOST_PIXELS = 4000


def read_picture(path: Path) -> str:
    content = read_start(path, LARGEST_PICTURE + 1)
    try:
        check_picture(content)
    except ValueError as error:
        raise WllError(f"{path} {error}") from None
    text = base64.b64encode(content).decode()
    decoded(text, str(path))
    return text


def decoded(picture: str, name: str) -> "Image":
    """The picture, turned upright and laid on white. Messages call it `name`."""
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(base64.b64decode(picture)), formats=["PNG", "JPEG"])
        if max(image.size) > _MOST_PIXELS:
            raise Image.DecompressionBombError
        upright = _in_eight_bits(ImageOps.exif_transpose(image)).convert("RGBA")
    except Image.DecompressionBombError:
        raise WllError(f"{name} is more than {_MOST_PIXELS:,} pixels wide or high.") from None
    except (OSError, ValueError, SyntaxError):
        raise WllError(f"{name} is damaged, and can't be read as a picture.") from None
    upright.thumbnail((1200, 1200))  # ample for two inches of paper
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB")


def _in_eight_bits(image: "Image") -> "Image":
    """Scales 16-bit greys down. Pillow's own conversion clips them, leaving nearly all white."""
    if not image.mode.startswith("I"):
        return image
    transparent = image.info.pop("transparency", None)
    greys = [255 if level == transparent else level >> 8 for level in range(2**16)]
    return image.convert("I").point(greys, "L")
