"""What chapter 1 needs besides its notebook."""
