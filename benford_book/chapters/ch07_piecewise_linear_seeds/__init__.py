"""What chapter 7 needs besides its notebook."""
