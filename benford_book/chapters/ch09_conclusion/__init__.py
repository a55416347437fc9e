"""What chapter 9 needs besides its notebook."""
