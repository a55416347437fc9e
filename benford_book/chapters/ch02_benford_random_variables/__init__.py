"""What chapter 2 needs besides its notebook."""
