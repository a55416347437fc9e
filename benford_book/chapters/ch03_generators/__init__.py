"""What chapter 3 needs besides its notebook."""
