"""What the explorers of several chapters use, and `explore`, which belongs to none."""
