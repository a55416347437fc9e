"""The built site: its links, folds and weight, serving it, and printing it as a PDF."""
