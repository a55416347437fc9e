"""References to pages that _toc.yml leaves out, in a tiny book that is built once."""

import re
import subprocess
import sys

import nbformat
import pytest
import yaml
from bs4 import BeautifulSoup
from project import ROOT

pytestmark = pytest.mark.slow

OMITTED = r"""# Gone

## A section

```{admonition} Proposition 2.1 (gone)
$$
a = b \tag{2.1}
$$
```

```{exercise} Routine: gone
:label: exercise-2-1
Do.
```
"""
RIGHT = ["(2.1)", "Proposition 2.1", "Exercise 2.1", "[there](02-gone.ipynb#a-section)"]
MISTYPED = {
    "(2.9)": "eq-2-9",
    "Proposition 2.9": "proposition-2-9",
    "Exercise 77.1": "exercise-77-1",
    "[here](02-gone.ipynb#no-section)": "02-gone",
    "[here](02-gnoe.ipynb)": "02-gnoe",
    "{term}`nothing`": "nothing",
    "{slides}`deck <02-gnoe>`": "no deck called 02-gnoe",
}
KEPT = f"""# Kept

An inch is (25.4) millimetres. See {", ".join(RIGHT)}, and a {{term}}`used` term.

Not {", ".join(MISTYPED)}.

## Its exercises

```{{exercise}} Routine: first
:label: exercise-7-1
Do.
```

```{{exercise}} Routine: out of turn
:label: exercise-7-5
Do.
```
"""
GLOSSARY = """# Glossary

```{glossary}
Someone's term
  See Proposition 2.1.

used
  See Proposition 2.1.

kept
  See [Kept](07-kept.ipynb#its-exercises).
```
"""
TABLES = """---
follows_contents: true
---

# Tables

## Of both

| Where | What |
|---|---|
| (2.1) | dropped |
| (2.1), [seven](07-kept.ipynb) | shared |
| nowhere | general |

## Of the omitted

- (2.1)
"""
CONTENTS = """
format: jb-book
root: chapters/index
parts:
  - {caption: Empty, numbered: true, chapters: [glob: placeholder]}
  - {caption: Chapters, numbered: true, chapters: [glob: placeholder, file: chapters/07-kept]}
  - {caption: Appendices, chapters: [file: chapters/glossary, file: chapters/tables]}
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    config = yaml.safe_load((ROOT / "_config.yml").read_text())
    config["title"], config["execute"]["execute_notebooks"] = "Digits <i>101</i>", "off"
    config["sphinx"]["config"]["benford_lectures"] = {}
    (folder / "_config.yml").write_text(yaml.safe_dump(config))
    (folder / "_toc.yml").write_text(CONTENTS)
    (chapters := folder / "chapters").mkdir()
    front = "# Front\n\n```{chapter-table}\n```"
    for name, page in {"index": front, "glossary": GLOSSARY, "tables": TABLES}.items():
        (chapters / f"{name}.md").write_text(page)
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    for name, markdown in {"02-gone": OMITTED, "07-kept": KEPT}.items():
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(markdown)])
        notebook.metadata = kernel | {"benford": {"settles": f"All of {name}"}}
        nbformat.write(notebook, chapters / f"{name}.ipynb")
    return folder


@pytest.fixture(scope="module")
def built(folder):
    code = (
        "import sys; sys.modules['jupyterlite_core'] = sys.modules['rfc3987_syntax'] = None\n"
        "from jupyter_book.cli.main import main; main()"
    )
    command = [sys.executable, "-c", code, "build", "-W", "--keep-going", str(folder)]
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


@pytest.fixture(scope="module")
def article(folder, built):
    def read(name):
        page = (folder / f"_build/html/chapters/{name}.html").read_bytes()
        return BeautifulSoup(page, "html.parser").select("article")[0]

    return read


def test_only_the_mistakes_fail_the_build(built):
    warnings = re.findall(r"WARNING: (.*)", built.stdout)
    wanted = [*MISTYPED.values(), "exercise-7-5 is shown as 7.2"]
    assert built.returncode
    assert [words for words in wanted if not any(words in each for each in warnings)] == []
    assert [each for each in warnings if not any(words in each for words in wanted)] == []


def test_a_reference_to_an_omitted_page_is_plain_text(article):
    paragraph = article("07-kept").select("p")[0]
    assert paragraph.text.endswith(
        "See (2.1), Proposition 2.1, Exercise 2.1, there, and a used term."
    )
    assert [link.text for link in paragraph.select("a")] == ["used"]


def test_numbers_come_from_the_files_name(article):
    numbers = article("07-kept").select(".section-number, .caption-number")
    assert [number.text.strip() for number in numbers[:3]] == ["7.", "7.1.", "Exercise 7.1"]


def test_the_front_page_has_the_courses_title_and_chapters(article):
    front = article("index")
    assert front.h1.text.rstrip("#") == "Digits <i>101</i>"
    assert [cell.text for cell in front.select("td")] == ["7. Kept", "All of 07-kept"]


def test_the_glossary_keeps_what_a_kept_page_defines_or_uses(article):
    assert [term.text.rstrip("#") for term in article("glossary").select("dt")] == ["used", "kept"]


def test_rows_about_omitted_pages_alone_are_dropped(article):
    page = article("tables")
    assert [cell.text for cell in page.select("td:last-child")] == ["shared", "general"]
    assert [heading.text.rstrip("#") for heading in page.select("h2")] == ["Of both"]
