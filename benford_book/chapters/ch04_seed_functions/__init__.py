"""What chapter 4 needs besides its notebook."""
