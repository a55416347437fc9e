"""What every exercise's check uses: reading an answer, testing it, and giving a verdict."""
