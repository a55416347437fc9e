"""Pictures as data, so that one description serves a matplotlib figure and a live explorer."""
