# To leave out a chapter or an appendix, delete its line here and keep its file.
# Keep the placeholders, which stand for no page: a part may not be empty.
format: jb-book
root: chapters/index
parts:
  - caption: The paper
    numbered: true
    chapters:
      - glob: placeholder
      - file: chapters/01-introduction
      - file: chapters/02-benford-random-variables
      - file: chapters/03-generators
      - file: chapters/04-seed-functions
      - file: chapters/05-shifts-and-scalings
      - file: chapters/06-gallery-of-seeds
      - file: chapters/07-piecewise-linear-seeds
      - file: chapters/08-products
      - file: chapters/09-conclusion
  - caption: Beyond the paper
    numbered: true
    chapters:
      - glob: placeholder
      - file: chapters/10-sampling
      - file: chapters/11-in-which-bases
      - file: chapters/12-real-data
      - file: chapters/13-why-the-law-turns-up
  - caption: Appendices
    chapters:
      - glob: placeholder
      - file: chapters/refresher
      - file: chapters/problem-sets
      - file: chapters/projects
      - file: chapters/glossary
      - file: chapters/notation
      - file: chapters/concordance
      - file: chapters/paper-in-one-file
      - file: chapters/api
      - file: chapters/instructors
      - file: chapters/marking
      - file: chapters/references
      - file: chapters/accessibility
