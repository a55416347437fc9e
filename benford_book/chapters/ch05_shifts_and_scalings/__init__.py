"""What chapter 5 needs besides its notebook."""
