"""Building the site: numbers, links, folds, questions and search. Also serving and printing it."""
