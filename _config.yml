title: Making Benford Random Variables
author: the benford-lib authors, after a paper by Frank A. Benford
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, .venv, .*_cache, "**.ipynb_checkpoints", benford_lib, coursework, docs, tests]

# Set the URL (https://github.com/OWNER/NAME) to switch on the Colab and Binder buttons.
repository:
  url: ""
  branch: main

execute:
  execute_notebooks: force
  timeout: 300
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, dollarmath, deflist]

html:
  home_page_in_navbar: true
  extra_footer: Text under CC BY 4.0, code under the MIT licence. The paper and the data keep their own credit.

sphinx:
  recursive_update: true
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx_exercise
    - sphinx-mathjax-offline
    - benford_book.extension
  config:
    # false keeps the problem sets off the site, and a list such as [ps1, ps2] offers only those.
    benford_problem_sets: true
    # Decks that draw on several chapters. Each cell brings all its slides, in the order listed.
    benford_lectures:
      one-lecture:
        title: How to make a Benford random variable
        cells:
          01-introduction: [cell-0, cell-4, cell-5, cell-13]
          02-benford-random-variables:
            [example-same-digits, the-circle, dial, ask-turn, dial-explained, three-densities,
             g-to-wrapped, ask-wrap, cell-7]
          04-seed-functions:
            [cell-2, example-rises, definition-seed, question-ends, cell-8, proposition-telescope,
             corollary, shape-a-seed]
    language: en
    myst_heading_anchors: 2
    math_numfig: false
    # A formula is no stop for the Tab key. Screen readers still get its MathML.
    mathjax3_config:
      options: {menuOptions: {settings: {inTabOrder: false}}}
    autodoc_typehints: none
    autodoc_member_order: bysource
    nb_execution_raise_on_error: true
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    html_theme_options:
      navbar_persistent: []
      back_to_top_button: false  # it floats over the text
      navigation_with_keys: false
