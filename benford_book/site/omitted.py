"""Let a lecturer leave pages out of _toc.yml.

An *omitted* page is a file in `chapters/` that _toc.yml does not list. Sphinx never reads it, so
its source is searched here for what can be referred to. A reference to one of those things becomes
plain text. Any other reference that fails is still a warning, and so fails the build.
"""

import json
import re
from functools import cache
from pathlib import Path

from docutils import nodes
from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config

from .numbering import labels_in

# Sphinx's table of contents refuses an empty part, so each part of _toc.yml has this entry.
_PLACEHOLDER = "placeholder"
_LABEL = re.compile(r"^(?::label: |:name: |\()([\w-]+)(?:\)=)?$", re.MULTILINE)
_HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)
_GLOSSARY = re.compile(r"^```\{glossary\}(.*?)^```", re.MULTILINE | re.DOTALL)
_TERM = re.compile(r"^\S.*", re.MULTILINE)

Target = tuple[str, str]  # a page and a heading there, or "ref" and a label, or "term" and a term


def setup(app: Sphinx) -> None:
    # As a setting, so that Sphinx reads every page again when the list changes.
    app.add_config_value("benford_omitted", [], "env")
    app.connect("config-inited", _find_omitted, priority=950)  # after _toc.yml is read


def _find_omitted(app: Sphinx, config: Config) -> None:
    contents = config.external_site_map
    for part in contents.root.subtrees:
        part.items = [item for item in part.items if item != _PLACEHOLDER]
    config.benford_omitted = [
        file.relative_to(app.srcdir).as_posix()
        for file in sorted(Path(app.srcdir).glob("chapters/[!.]*"))
        if file.suffix in (".md", ".ipynb")
        and not {f"chapters/{file.stem}", f"chapters/{file.name}"} & contents.keys()
    ]


def _page_of(file: str) -> str:
    return file.rpartition(".")[0]


@cache
def _omitted_targets(app: Sphinx) -> set[Target]:
    targets: set[Target] = set()
    for file in app.config.benford_omitted:
        source = _source_of(Path(app.srcdir, file))
        headings = ["", *map(default_slugify, _HEADING.findall(source))]
        terms = _TERM.findall("".join(_GLOSSARY.findall(source)))
        targets |= {(_page_of(file), heading) for heading in headings}
        targets |= {("ref", label) for label in [*_LABEL.findall(source), *labels_in(source)]}
        targets |= {("term", term.lower()) for term in terms}
    return targets


def _source_of(file: Path) -> str:
    """All the text of a page, with a notebook's code and captions."""
    text = file.read_text(encoding="utf-8")
    if file.suffix == ".md":
        return text
    parts = []
    for cell in json.loads(text)["cells"]:
        figure = cell["metadata"].get("mystnb", {}).get("figure", {})
        parts += ["".join(cell["source"]), figure.get("caption", "")]
    return "\n".join(parts)


def _target_of(link: addnodes.pending_xref, page: str) -> Target:
    target = link["reftarget"]
    if link["refdomain"] == "doc":  # a Markdown link to a file
        return target, link.get("reftargetid") or ""
    if link["reftype"] == "doc":
        return Path("/", page).parent.joinpath(target).as_posix().lstrip("/"), ""
    return ("term" if link["reftype"] == "term" else "ref"), " ".join(target.lower().split())


def unlink(app: Sphinx, doctree: nodes.document) -> None:
    """Make each reference to something omitted plain text, with the class `omitted`."""
    for link in list(doctree.findall(addnodes.pending_xref)):
        if _target_of(link, app.env.docname) in _omitted_targets(app):
            words = link[0].children or [nodes.Text(link["reftarget"])]
            link.parent.replace(link, nodes.inline("", "", *words, classes=["omitted"]))


def _is_omitted(node: nodes.Node) -> bool:
    return isinstance(node, nodes.inline) and "omitted" in node["classes"]


def _leads_only_to_omitted(part: nodes.Element) -> bool:
    links = part.findall(lambda node: isinstance(node, addnodes.pending_xref | nodes.reference))
    return any(part.findall(_is_omitted)) and not any(links)


def drop_rows(doctree: nodes.document) -> None:
    """On a page whose front matter has `follows_contents`, drop what is about omitted pages alone.

    That is a row of a table or an item of a list whose links all lead to them, and then any table,
    list or section that has been left empty.
    """
    if not any(name.astext() == "follows_contents" for name in doctree.findall(nodes.field_name)):
        return
    for holder in list(doctree.findall(lambda n: isinstance(n, nodes.tbody | nodes.bullet_list))):
        holder[:] = [part for part in holder.children if not _leads_only_to_omitted(part)]
        if not holder.children:
            whole = holder.parent.parent if isinstance(holder, nodes.tbody) else holder
            section = whole.parent
            section.remove(whole)
            if isinstance(section, nodes.section) and len(section.children) == 1:
                section.parent.remove(section)


def drop_terms(app: Sphinx, doctree: nodes.document) -> None:
    """Drop the glossary's entries that only omitted pages define or link to."""
    for glossary in doctree.findall(addnodes.glossary):
        app.env.note_reread()  # since another page may start to use a term
        sources = [_source_of(Path(app.env.doc2path(page))) for page in app.env.found_docs]
        linked = re.findall(r"\{term\}`(?:[^`<]*<)?([^`>]*)", " ".join(sources).lower())
        for entry in list(glossary.findall(nodes.definition_list_item)):
            # Sphinx has curled the apostrophes by now, but knows each term as it was typed.
            terms = [term.astext().replace("’", "'") for term in entry.findall(nodes.term)]
            is_linked = any(term.lower() in linked for term in terms)
            if _leads_only_to_omitted(entry) and not is_linked:
                entry.parent.remove(entry)
                for term in terms:
                    del app.env.domains["std"].objects["term", term]


def remove_old_pages(app: Sphinx) -> None:
    """Sphinx leaves in place what an earlier build wrote for a page that is now omitted."""
    for file in app.config.benford_omitted:
        Path(app.outdir, f"{_page_of(file)}.html").unlink(missing_ok=True)
        Path(app.outdir, "_sources", file).unlink(missing_ok=True)
