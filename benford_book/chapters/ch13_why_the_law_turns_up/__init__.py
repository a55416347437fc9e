"""What chapter 13 needs besides its notebook."""
