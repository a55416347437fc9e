"""What chapter 12 needs besides its notebook."""
