"""One setting switches on Colab, Binder and the install step, all for the reader's edition."""

import subprocess
import sys

import nbformat
import pytest
import yaml
from project import ROOT

from benford_book.notebooks import lab, launch

pytestmark = pytest.mark.slow
URL = "https://github.com/OWNER/NAME"
PAGE = "# A page\n\n```{note}\nSee [this page](page.ipynb).\n```"


def build(folder, url, page=PAGE, other="# Another"):
    """Build two pages, leaving out JupyterLite, as where it is not installed."""
    config = yaml.safe_load((ROOT / "_config.yml").read_text())
    config["repository"]["url"], config["execute"]["execute_notebooks"] = url, "off"
    del config["sphinx"]["config"]["benford_lectures"]  # which draw on the real chapters
    (folder / "_config.yml").write_text(yaml.safe_dump(config))
    (folder / "_toc.yml").write_text("format: jb-book\nroot: page\nchapters:\n- file: other")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    for name, markdown in {"page.ipynb": page, "other.ipynb": other}.items():
        cells = [nbformat.v4.new_markdown_cell(markdown)]
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / name)
    code = (
        "import sys; sys.modules['jupyterlite_core'] = sys.modules['rfc3987_syntax'] = None\n"
        "from jupyter_book.cli.main import main; main()"
    )
    command = [sys.executable, "-c", code, "build", "-W", "--keep-going", str(folder)]
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def page_and_download(folder):
    page = (folder / "_build/html/page.html").read_text(encoding="utf-8")
    download = nbformat.read(folder / "_build/html/_sources/page.ipynb", as_version=4)
    return page, [cell.source for cell in download.cells]


def test_a_url_switches_on_the_buttons(tmp_path):
    result = build(tmp_path, URL + ".git")
    assert result.returncode == 0, result.stdout
    page, (first, prose) = page_and_download(tmp_path)
    assert "colab.research.google.com/github/OWNER/NAME/blob/gh-pages/_sources/page.ipynb" in page
    assert "mybinder.org/v2/gh/OWNER/NAME/main?urlpath=lab/tree/my-notebooks/page.ipynb" in page
    assert f'%pip install -q "benford-lib @ git+{URL}@main"' in first
    assert "> See [this page](https://owner.github.io/NAME/page.html)." in prose


def test_no_url_no_buttons_and_myst_with_no_plain_form_fails_the_build(tmp_path):
    result = build(tmp_path, "", other="# Another\n\n```{rubric} A rubric\n```")
    assert result.returncode and "no reader's edition of other.ipynb, cell 1" in result.stdout
    page, (first, prose) = page_and_download(tmp_path)
    assert "colab.research" not in page and "mybinder.org" not in page
    assert "github.com" not in first and "> See this page." in prose


def test_a_url_that_cannot_work_is_refused(tmp_path):
    result = build(tmp_path, "OWNER/NAME")
    assert result.returncode and "must be https://github.com" in result.stdout


def test_the_workflow_and_binder_put_the_notebooks_where_the_buttons_point():
    jobs = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text())["jobs"]
    *_, download, push = jobs["colab"]["steps"]
    assert f"--branch {launch.PUBLISHED_BRANCH} " in push["run"]
    assert download["with"]["path"] == f"{push['run'].split()[-1]}/_sources"
    assert f"benford-book copy {lab.FOLDER}\n" in (ROOT / "binder/postBuild").read_text()
