"""See a problem set as the marker will, before handing it in: ``check_hand_in("ps1")``.

`benford-book mark` reads and rebuilds notebooks with the modules here, so the two agree.
"""

from ._preview import check_hand_in

__all__ = ["check_hand_in"]
