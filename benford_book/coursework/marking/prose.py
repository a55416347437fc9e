"""Markdown with mathematics, as HTML that needs no scripts. HTML in it stays text.

markdown-it does the Markdown, and math-core turns LaTeX into MathML, which browsers set by
themselves. First the text is rewritten where Jupyter accepts more than those two do. The only
tags that are kept are `<br>`, `<sub>` and `<sup>`, without attributes, and pictures that the
notebook holds.
"""

import re
from contextlib import suppress
from html import escape
from typing import Any

from markdown_it import MarkdownIt
from math_core import LatexError, LatexToMathML
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

_LATEX = LatexToMathML(allow_unreliable_rendering=True, fancy_error=False)
# MathJax, in which students see their work, takes these too.
_OLD_LATEX = [
    (r"\\[mh]box\b", r"\\text"),
    (r"\\tag\*?\{([^{}]*)\}", r"\\qquad\\text{(\1)}"),
    (r"\{eqnarray\*?\}", "{align*}"),
]
_LONGEST_FORMULA = 3000  # characters: a very deep one would crash math-core, and us with it
_PICTURE = re.compile(r"data:image/(png|jpeg|gif|webp);base64,[A-Za-z0-9+/=\s]*")
_IMG_TAG = re.compile(
    r"""[ \t]{0,40}<img\b[^<>]*?\bsrc *= *("[^"]+"|'[^']+'|[^\s>]+)[^<>]*>""", re.I
)
_HARMLESS_TAG = re.compile(r"<br ?/?>|</?su[bp]>", re.I)
# \( ... \) and \[ ... \]. The lengths keep the search short when one is never closed.
_INLINE = re.compile(r"(?<!\\)\\\\?\((.{1,500}?)\\\\?\)")
_DISPLAYED = re.compile(r"(?<!\\)\\\[(.{1,2000}?)\\\]", re.S)


def _mathematics(latex: str, display: bool) -> str:
    modern = latex
    for old, new in _OLD_LATEX:
        modern = re.sub(old, new, modern)
    if len(latex) <= _LONGEST_FORMULA:
        with suppress(LatexError):
            return _LATEX.convert_with_local_state(modern, displaystyle=display)
    return f'<code class="latex">{escape(latex)}</code>'


def _picture(self: Any, tokens: list[Any], at: int, options: Any, env: dict[str, Any]) -> str:
    """Only pictures that the notebook holds: a page of marks must not call on the network."""
    source = str(tokens[at].attrs["src"])
    name = _MARKDOWN.normalizeLinkText(source).removeprefix("attachment:")
    held = env["attachments"].get(name, {})
    inline = [f"data:{kind};base64,{data}" for kind, data in held.items()]
    for uri in [source, *inline]:
        if _PICTURE.fullmatch(uri):
            return f'<img src="{uri}" alt="{escape(tokens[at].content or "A picture")}">'
    return f"<em>[A picture that is not in the notebook: {escape(name[:200])}]</em>"


def _harmless_tag(state: Any, silent: bool) -> bool:
    """A rule for markdown-it, which does not try it inside code or mathematics."""
    tag = _HARMLESS_TAG.match(state.src, state.pos)
    if tag:
        if not silent:
            state.push("html_inline", "", 0).content = tag[0]
        state.pos = tag.end()
    return bool(tag)


_MARKDOWN = (
    MarkdownIt("commonmark", {"html": False})
    .enable("table")
    .disable(["link", "autolink", "reference"])
    .use(
        dollarmath_plugin,
        allow_labels=False,
        double_inline=True,
        renderer=lambda latex, options: _mathematics(latex, options["display_mode"]),
    )
    .use(amsmath_plugin, renderer=lambda latex: _mathematics(latex, True))
)
_MARKDOWN.inline.ruler.push("harmless_tag", _harmless_tag)
_MARKDOWN.add_render_rule("image", _picture)


def to_html(text: str, attachments: dict[str, Any] | None = None) -> str:
    text = _IMG_TAG.sub(lambda tag: " ![](<{}>)".format(tag[1].strip("\"'")), text)
    text = _DISPLAYED.sub(r"$$\1$$", _INLINE.sub(r"$\1$", text))
    # Jupyter finds an environment in the middle of a paragraph too.
    parts = re.split(r"(\$\$.*?\$\$|\$[^$\n]*\$)", text, flags=re.S)
    environment = r"\\begin\{(align|equation|gather|multline|eqnarray)(\*?)\}.*?\\end\{\1\2\}"
    # The even parts are those outside dollars.
    parts[::2] = [re.sub(environment, r"\n\n\g<0>\n\n", p, flags=re.S) for p in parts[::2]]
    try:
        return str(_MARKDOWN.render("".join(parts), {"attachments": attachments or {}}))
    except Exception:  # one student's text must not cost the class its pages
        return f"<pre>{escape(text)}</pre>"
