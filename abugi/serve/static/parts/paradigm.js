// A paradigm as a grammar book prints it: a row for each ending, and a column for each lexeme.

import { count, h, href, meter, number } from "./dom.js";
import { roving } from "./keyboard.js";
import { affix, direction, form } from "./morphs.js";

/** With `own`, the first lexeme stands out. `word` marks one form, and `counts` has tokens. */
export function paradigmTable(paradigm, { own, word, counts } = {}) {
  const { endings, variants, attested, size, examples } = paradigm;
  const cell = (tag, column, ...body) => h(own && !column ? `${tag}.own` : tag, ...body);
  const heads = examples.map(({ headword }, column) =>
    cell("th", column, { scope: "col" }, wordLink(headword, form(headword))),
  );
  const rows = endings.map((ending, place) => {
    const spellings = [ending, ...(variants[ending] ?? [])];
    const cells = examples.map(({ forms }, column) => {
      const attested = forms[place];
      if (attested == null) return cell("td", column, {}, unattested());
      const tokens =
        counts?.has(attested) && h("small", { title: "tokens" }, number(counts.get(attested)));
      return cell(
        "td",
        column,
        {},
        wordLink(attested, inflected(attested, spellings), word),
        tokens,
      );
    });
    const title = `${number(attested[place])} of ${count(size, "lexeme")}`;
    const share = h(
      "td.attested",
      { title },
      number(attested[place]),
      meter(attested[place] / size),
    );
    return h(
      "tr",
      {},
      h("th", { scope: "row" }, h("span.affixes", {}, spellings.map(affix))),
      cells,
      share,
    );
  });
  const labels = [
    h("th", { scope: "col" }, "Ending"),
    heads,
    h("th.attested", { scope: "col" }, "Lexemes"),
  ];
  const parts = [h("thead", {}, h("tr", {}, labels)), h("tbody", {}, rows)];
  return h(
    "div.scroll",
    { dir: direction(endings.join("")) },
    roving(h("table.paradigm", {}, parts)),
  );
}

const unattested = () => h("span.unattested", { role: "img", "aria-label": "not attested" }, "–");

export function wordLink(word, content, current) {
  return h("a", { href: href("word", { word }), "aria-current": word === current }, content);
}

/** A word with its ending in colour. Only the colour changes, so its letters keep their shapes. */
export function inflected(word, endings) {
  const [prefix, suffix] = endings
    .map(sides)
    .filter(([start, end]) => word.startsWith(start) && word.slice(start.length).endsWith(end))
    .sort((a, b) => b.join("").length - a.join("").length)[0] ?? ["", ""];
  const stem = word.slice(prefix.length, word.length - suffix.length);
  return form([
    prefix && h("span.prefix", {}, prefix),
    stem,
    suffix && h("span.suffix", {}, suffix),
  ]);
}

/** The prefix and the suffix of `NULL`, `ed`, `di-` or `ge-…-t`. */
function sides(ending) {
  if (ending === "NULL") return ["", ""];
  if (ending.includes("-…-")) return ending.split("-…-");
  return ending.endsWith("-") ? [ending.slice(0, -1), ""] : ["", ending];
}
