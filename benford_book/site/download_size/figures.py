"""Store the figures with a palette, at a third of the size. A plot has few colours."""

from pathlib import Path

from PIL import Image


def use_palettes(site: Path) -> None:
    for path in site.glob("_images/*.png"):
        with Image.open(path) as image:
            if image.mode == "P":
                continue
            flat = Image.new("RGBA", image.size, "white")
            flat.alpha_composite(image.convert("RGBA"))
        flat.convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)
