"""Read a student's notebook, repair it, and say how it is run.

The student's own check (`..hand_in`) and the marker (`..marking`) both use these modules, so the
two agree. In the order of their use:

    cells       reads the file
    mending     repairs single cells
    sorting     tells the student's work from the hand-out (`hand_out`), by its code (`code`)
    rebuilding  lays that work out on a clean hand-out
    running     says how the result is run
    losses      explains the tests that failed

All this runs in JupyterLite too, so it starts no process and needs only the standard library.
"""
