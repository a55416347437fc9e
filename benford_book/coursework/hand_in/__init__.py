"""See a problem set as the marker will, before handing it in: ``check_hand_in("ps1")``.

`_preview` is that function. It works out the questions with `_outline`, repairs the notebook with
`..repair`, and runs it with `_rehearsing` in the temporary folder of `_scratch`. All this runs in
JupyterLite, so it starts no process, and needs only the standard library and matplotlib.
"""

from ._preview import check_hand_in

__all__ = ["check_hand_in"]
