"""What chapter 6 needs besides its notebook."""
