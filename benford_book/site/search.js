// The book's scorer for Sphinx's search, with its way of splitting a query and its snippets.
/* global MathJax, Scorer, Search, stopwords */
{
  const NUMBER = /^(1[0-3]|[1-9])\.\w+$/; // such as 5.4, 4.A or 8.2b, but not 0.015
  const LONG_WORD = /\p{L}{3}/u;
  const FULL_NAME = 100; // what Sphinx gives an entry of the glossary, which so comes next
  const PASSAGE = "p:not(.admonition-title, .live-about, .lite-box, details p)"; // folds hold answers
  stopwords.push("what");

  // Names are matched letter by letter, so "seeds" and "Weyl's" must lose their endings.
  // Only those go that the stemmer would take anyway, so the full text still matches.
  const wordsOf = (text) =>
    text
      .toLowerCase()
      .replace(/(?!sse|.ie)(\w\w[^is])['’]?s\b/g, "$1")
      .split(/(\d+\.\w+)|[^\p{L}\p{N}_]/u)
      .filter((word) => word && !stopwords.includes(word));

  // A number decides what is found, whatever the reader calls it, or else the longer words do.
  // The rest only rank: the "ex" of "ex 5.4", the "bl" of "bl.from_seed", the 7 of "base 7".
  window.splitQuery = (query) => {
    const words = wordsOf(query);
    const deciding = [NUMBER, LONG_WORD, /./].find((kind) => words.some((word) => kind.test(word)));
    return words.filter((word) => deciding.test(word));
  };

  // An object gains by how much of its name was typed. Pages and headings have no description.
  Scorer.score = (result) => {
    let [, name, , description, score] = result;
    if (!description) return score;
    result[3] = description.replace(/^numbered, /, ""); // the name already says what it is
    const query = new URLSearchParams(location.search).get("q");
    const asked = wordsOf(query.replace(/^\(/, "equation ").replace(/theorem(?=\s*\d)/i, "proposition").replace(/solution/i, "exercise"));
    const typed = (word) => Math.max(...asked.map((start) => (word.startsWith(start) ? start.length / word.length : 0)));
    const words = wordsOf(name);
    for (const word of words) score += (FULL_NAME * typed(word)) / words.length;
    return score;
  };

  // Sphinx looks words up in plain objects, where "constructor" would find JavaScript's own.
  const searchTerms = Search.performTermsSearch;
  Search.performTermsSearch = (...terms) => {
    const bare = { __proto__: null, hasOwnProperty: Object.prototype.hasOwnProperty };
    for (const table of [Search._index.terms, Search._index.titleterms]) Object.setPrototypeOf(table, bare);
    return searchTerms(...terms);
  };

  // A paragraph with its formulas typeset. Sphinx would cut raw text from anywhere in the page.
  Search.makeSearchSummary = (html, stems, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    const place = anchor ? `[id="${anchor.slice(1)}"]` : "article";
    const passages = [...page.querySelectorAll(`:is(${place}, ${place} ~ dd) ${PASSAGE}`)];
    const hits = (passage) => [...stems].filter((stem) => passage.textContent.toLowerCase().includes(stem)).length;
    if (!anchor) passages.sort((a, b) => hits(b) - hits(a));
    const summary = document.createElement("p");
    summary.className = "context";
    summary.innerHTML = passages[0]?.innerHTML ?? "";
    for (const link of summary.querySelectorAll("a")) link.removeAttribute("href"); // it was relative
    MathJax.startup.promise.then(() => MathJax.typesetPromise([summary]));
    return summary;
  };
}
