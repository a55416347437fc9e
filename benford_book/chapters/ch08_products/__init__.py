"""What chapter 8 needs besides its notebook."""
