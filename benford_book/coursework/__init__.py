"""Problem sets: a student's check of a hand-in, and the marking of a class."""

from .hand_in import check_hand_in

__all__ = ["check_hand_in"]
