"""Pages to lecture from: one for each explorer, and slides for each chapter.

They are cut out of the built chapters, so they follow a lecturer's changes with no further work.
"""
