"""Join the built pages into one, and have Chromium print it."""

import io
from pathlib import Path
from urllib.parse import urlsplit

from bs4 import BeautifulSoup, SoupStrainer, Tag
from pypdf import PdfReader

from .browser import chromium, open_page
from .pdf_answers import move_answers, page_link

_FOOTER = (
    '<div style="width: 100%; text-align: center; font: 8pt sans-serif">'
    '<span class="pageNumber"></span></div>'
)
_ABOUT = (
    "<p>In this PDF each explorer is shown at its starting position, and the code of the "
    "checks is left out. Hints, answers and solutions are at the back.</p>"
)
_FRONT = "chapters/index.html"
_UNPRINTED = (
    ".headerlink, details.hide, .toctree-wrapper, .live-about, .explorer-copy, .explorer-open"
)


def print_book(site: Path) -> bytes:
    """The PDF of the book built in `site`: every proof and solution, and each explorer's still."""
    document = join_pages(site)
    with chromium() as browser:
        page = browser.new_page(color_scheme="light")
        page.emulate_media(media="print")
        # In the front page's place, its relative addresses find the styles and figures.
        page.route(
            f"**/{_FRONT}", lambda route: route.fulfill(body=document, content_type="text/html")
        )
        open_page(page, (site.resolve() / _FRONT).as_uri())

        # The contents and the answers need page numbers, which only a first printing can tell.
        draft = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True)))
        numbers = {
            str(name).lstrip("/"): (draft.get_destination_page_number(place) or 0) + 1
            for name, place in draft.named_destinations.items()
        }
        page.evaluate(
            """numbers => document.querySelectorAll('.page-number').forEach(place =>
                 place.textContent = numbers[place.parentNode.getAttribute('href').slice(1)])""",
            numbers,
        )
        return page.pdf(
            prefer_css_page_size=True,
            print_background=True,
            outline=True,
            tagged=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template=_FOOTER,
        )


def join_pages(site: Path) -> str:
    """The book built in `site` as one HTML page, with its answers and solutions at the back."""
    front = site / _FRONT
    if not front.exists():
        raise FileNotFoundError(f"{site} holds no built book: build it first")
    pages = _pages_in_order(front)
    pages.pop("problem-sets", None)  # it is about downloads
    articles = [_article(name, page) for name, page in pages.items()]
    return _document(pages[front.stem], [*articles, move_answers(articles)])


def _pages_in_order(path: Path) -> dict[str, BeautifulSoup]:
    wanted = SoupStrainer(["head", "article", "footer"])
    page = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser", parse_only=wanted)
    following = page.select_one("link[rel=next]")
    rest = _pages_in_order(path.parent / str(following["href"])) if following else {}
    return {path.stem: page, **rest}


def _article(name: str, page: BeautifulSoup) -> Tag:
    """The page's own content, unfolded, with ids and links that hold in the joined document."""
    article = page.find_all("article", class_="bd-article")[0]
    for unwanted in article.select(_UNPRINTED):
        unwanted.decompose()
    for fold in article.find_all("details"):
        fold["open"] = ""
    for explorer in article.find_all(class_="explorer"):
        explorer.attrs = {k: v for k, v in explorer.attrs.items() if not k.startswith("data-")}
        settings = [
            f"{label.select('span')[0].text}: {label.select('.explorer-value, [selected]')[0].text}"
            for label in explorer.select(".explorer-controls label")
        ]
        explorer.select(".explorer-controls")[0].string = "; ".join(settings)
    for element in article.find_all(id=True):
        element["id"] = f"{name}--{element['id']}"
    article["id"] = f"{name}--"
    for link in article.find_all("a", href=True):
        target = urlsplit(str(link["href"]))
        if target.path.startswith("../"):  # slides and the like, which are not printed
            link.unwrap()
        elif not target.scheme:
            link["href"] = f"#{Path(target.path).stem or name}--{target.fragment}"
    for entry in article.select(".glossary dd > :last-child"):
        if links := entry.select("a"):  # it has none if its chapter is omitted
            entry.append(page_link("Page", str(links[-1]["href"])[1:], "to-definition"))
    return article


def _contents(articles: list[Tag]) -> str:
    rows = ""
    for article in articles:
        for heading in article.find_all(["h1", "h2"]):
            section = heading.parent or article
            words, target = heading.decode_contents(), str(section["id"])
            rows += str(page_link(words, target, f"under-{heading.name}"))
    return f'<div class="book-contents"><h1>Contents</h1>{rows}</div>'


def _document(page: BeautifulSoup, articles: list[Tag]) -> str:
    """One page with the front page's style sheets and MathJax, and none of its other scripts."""
    head = [
        tag
        for tag in page.select("head")[0].select("link[rel=stylesheet], script")
        if tag.name == "link" or "mathjax" in str(tag).lower()
    ]
    style = Path(__file__).with_name("print.css").read_text(encoding="utf-8")
    title = articles[0].select("h1")[0].decode_contents()
    credits = page.select(".bd-footer-content__inner")[0]
    title_page = f'<div class="title-page"><h1>{title}</h1>{credits}{_ABOUT}</div>'
    body = f"{title_page}{_contents(articles)}{''.join(map(str, articles))}"
    return (
        f'<!DOCTYPE html><html lang="en" data-theme="light"><head><meta charset="utf-8">'
        f"<title>{title}</title>{''.join(map(str, head))}<style>{style}</style></head>"
        f'<body><div class="bd-content">{body}</div></body></html>'
    )
