"""The promise of accuracy, as assertions."""

import numpy as np
import pytest

import benford_lib as bl


def right(got, want):
    """Right to 1e-9, relative above 1. Any warning is an error in these tests."""
    got, want = np.broadcast_arrays(np.asarray(got, float), np.asarray(want, float))
    differ = got != want  # so that inf is right for inf
    assert np.all(np.abs(got[differ] - want[differ]) <= 1e-9 * np.maximum(1, np.abs(got[differ])))
    assert np.isfinite(got[differ]).all()


def warned_of(compute, want, *, estimate_at_most):
    """A warning is given, and its estimate covers the error without being idly large."""
    with pytest.warns(bl.AccuracyWarning) as caught:
        got = compute()
    estimate = max(warning.message.error for warning in caught)
    error = np.max(np.abs(got - np.asarray(want)) / np.maximum(1, np.abs(want)))
    assert error <= 2 * estimate and estimate <= estimate_at_most


def lost(compute):
    """The result depends on digits that floats do not have, and its warning vouches for none."""
    with pytest.warns(bl.AccuracyWarning) as caught:
        compute()
    assert max(warning.message.error for warning in caught) >= 1
