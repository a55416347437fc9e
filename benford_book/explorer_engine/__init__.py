"""What an explorer is, and its ways of running: on ipywidgets in a kernel, or in a web page."""

from .controls import Frame, Menu, Slider, steps
from .explorer import Explorer

__all__ = ["Explorer", "Frame", "Menu", "Slider", "steps"]
