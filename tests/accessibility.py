"""What axe-core finds wrong with a page, what sticks out of it, and whether its focus shows."""

import io

import numpy as np
from axe_playwright_python.sync_playwright import Axe
from PIL import Image

WCAG_22_AA = {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]}

# Anything that sticks out of the screen, unless it sits in a box that scrolls.
OVERFLOWING = """() => [
  ...document.querySelectorAll('article :not(svg *, mjx-container *)')
].filter(element => {
  if (element.getBoundingClientRect().right <= innerWidth) return false;
  for (let box = element.parentElement; box.tagName != 'ARTICLE'; box = box.parentElement)
    if (getComputedStyle(box).overflowX == 'auto') return false;
  return true;
}).map(element => element.outerHTML.slice(0, 150))"""
# The scripts wait a moment before they let a box that scrolls take the focus.
SCROLLING_BOXES_ARE_STOPS = """() => [...document.querySelectorAll(
  'article :is(pre, .output, figure, .math > mjx-container, .pst-scrollable-table-container)'
)].every(box => box.tabIndex == 0 || box.scrollWidth <= box.clientWidth + 1
  || getComputedStyle(box).overflowX != 'auto' || !box.checkVisibility())"""
# A colour caught halfway through a fade is not the one that a reader gets.
STILL = "* { transition: none !important; animation: none !important }"
STILL += "html { scroll-behavior: auto !important }"
_RING_CONTRAST = 3  # what WCAG asks of anything that is not text


def ring_pixels(page):
    """How many pixels around the focused element change clearly when it loses the focus."""
    focused = page.evaluate_handle("document.activeElement").as_element()
    box, margin = focused.bounding_box(), 8
    clip = {"x": box["x"] - margin, "y": box["y"] - margin}
    clip |= {"width": box["width"] + 2 * margin, "height": box["height"] + 2 * margin}
    with_ring = _luminance(page.screenshot(clip=clip, scale="css"))
    focused.evaluate("element => HTMLElement.prototype.blur.call(element)")
    without = _luminance(page.screenshot(clip=clip, scale="css"))
    focused.evaluate("element => element.focus({preventScroll: true})")
    contrast = (np.maximum(with_ring, without) + 0.05) / (np.minimum(with_ring, without) + 0.05)
    return int(np.sum(contrast >= _RING_CONTRAST))


def _luminance(png):
    rgb = np.asarray(Image.open(io.BytesIO(png)).convert("RGB")) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    return linear @ [0.2126, 0.7152, 0.0722]


def violations(page, within="html"):
    found = Axe().run(page, within, {"runOnly": WCAG_22_AA, "resultTypes": ["violations"]})
    return [
        (violation["id"], node["html"][:120], node["failureSummary"][:220])
        for violation in found.response["violations"]
        for node in violation["nodes"][:3]
    ]
