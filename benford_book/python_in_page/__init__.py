"""Python in the page: its runtime, the Python in its worker, and its scripts."""
