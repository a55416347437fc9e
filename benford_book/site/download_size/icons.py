"""Send readers the dozen icons that the theme shows, not all of Font Awesome twice over."""

import re
from pathlib import Path
from typing import Any

from fontTools import subset, ttLib

STYLE = "icons.css"
# Each font, and the family and weight under which the theme's style sheet knows it.
_FONTS = {
    "fa-solid-900": ("Font Awesome 6 Free", 900),
    "fa-regular-400": ("Font Awesome 6 Free", 400),
    "fa-brands-400": ("Font Awesome 6 Brands", 400),
}
_CLASSES = re.compile(r'((?:\.fa-[\w-]+:before,?)+)\{content:"\\(\w+)"')
_VARIABLES = re.compile(r'--pst-[\w-]+:\s*"(?:\\(\w+)|([^\\"]))"')


def write_small_fonts(site: Path) -> None:
    static, used, faces = site / "_static", _icons_used(site), []
    # The theme's script swaps each icon for a drawing. Without it, the font shows the same icon.
    (static / "scripts/fontawesome.js").write_text("", encoding="utf-8")
    for name, (family, weight) in _FONTS.items():
        font: Any = ttLib.TTFont(static / f"vendor/fontawesome/webfonts/{name}.ttf")
        cutter = subset.Subsetter(subset.Options(layout_features=[], name_IDs=["*"]))
        cutter.populate(unicodes=used)
        cutter.subset(font)
        font.flavor = "woff"
        font.save(static / f"{name}.woff")
        # Declared last, so it is tried first. The full font is fetched only for an icon it lacks.
        faces.append(
            f'@font-face {{ font-family: "{family}"; font-weight: {weight}; '
            f'font-display: block; src: url("{name}.woff") }}\n'
        )
    (static / STYLE).write_text("".join(faces), encoding="utf-8")


def _icons_used(site: Path) -> set[int]:
    style = (site / "_static/styles/pydata-sphinx-theme.css").read_text(encoding="utf-8")
    pages = [*site.glob("*.html"), *site.glob("chapters/*.html")]
    names = {name for page in pages for name in re.findall(r"fa-[a-z-]+", page.read_text("utf-8"))}
    in_pages = {
        int(code, 16)
        for classes, code in _CLASSES.findall(style)
        if names.intersection(re.findall(r"fa-[\w-]+", classes))
    }
    return in_pages | {
        int(code, 16) if code else ord(sign) for code, sign in _VARIABLES.findall(style)
    }
