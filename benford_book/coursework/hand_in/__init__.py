"""See a problem set as the marker will, before handing it in: ``check_hand_in("ps1")``.

`benford-book mark` reads a notebook with the same modules, so the two agree. In their order:

    _cells       reads the file
    _mending     repairs single cells
    _sorting     tells the student's work from the hand-out (`_hand_out`), by its code (`_code`)
    _rebuilding  lays that work out on a clean hand-out
    _running     says how the result is run
    _losses      explains the tests that failed

The rest are the student's alone: `_preview` is `check_hand_in`, which learns the hand-out with
`_outline`, and runs the notebook with `_rehearsing` in the temporary folder of `_scratch`. All this
runs in JupyterLite, so it starts no process, and needs only the standard library and matplotlib.
"""

from ._preview import check_hand_in

__all__ = ["check_hand_in"]
