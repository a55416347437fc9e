"""What chapter 10 needs besides its notebook."""
