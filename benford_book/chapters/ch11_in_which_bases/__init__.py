"""What chapter 11 needs besides its notebook."""
