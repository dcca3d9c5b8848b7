// A paradigm as a grammar book prints it: a row for each cell, and a column for each lexeme.

import { count, h, href, meter, number, percent } from "./dom.js";
import { roving } from "./keyboard.js";
import { affix, chip, direction, form, signature } from "./morphs.js";

export const PREDICTED_NOTE = "A form with * is predicted, not read";

/**
 * With `own`, the first lexeme stands out, and `controlsFor` gives each predicted form its buttons.
 * `word` marks one form, and `counts` has tokens.
 */
export function paradigmTable(paradigm, { own, word, counts, controlsFor } = {}) {
  const { cells, endings, variants = {}, attested, size, examples } = paradigm;
  const cell = (tag, column, ...body) => h(own && !column ? `${tag}.own` : tag, ...body);
  const heads = examples.map(({ headword }, column) =>
    cell("th", column, { scope: "col" }, wordLink(headword, form(headword))),
  );
  const rows = endings.map((ending, place) => {
    const spellings = [ending, ...(variants[ending] ?? [])];
    const fillers = examples.map((example, column) => {
      const [known, guess] = [example.forms[place], example.predicted[place]];
      const tokens = counts?.has(known) && h("small", { title: "tokens" }, number(counts.get(known)));
      const controls = guess && !column && controlsFor?.(guess.form);
      return cell("td", column, {}, filler(known, guess, spellings, word), tokens, controls);
    });
    const head = h(
      "th",
      { scope: "row", title: `Cell ${cells[place]}` },
      h("span.affixes", {}, spellings.map(affix)),
    );
    return h("tr", {}, head, fillers, attested && share(attested[place], size));
  });
  const labels = [
    h("th", { scope: "col" }, "Ending"),
    heads,
    attested && h("th.attested", { scope: "col" }, "Lexemes"),
  ];
  return framed(labels, rows, endings);
}

/** The paradigms of one word class side by side, each by its best example, in `most` cells. */
export function wordClassTable(paradigms, most = Infinity) {
  const names = [...new Set(paradigms.flatMap(({ cells }) => cells))].slice(0, most);
  const heads = paradigms.map(({ paradigm, size }) => {
    const address = href("paradigms", { number: paradigm });
    const link = h("a.plain", { href: address }, `Paradigm ${paradigm}`);
    return h("th", { scope: "col" }, link, h("br"), count(size, "lexeme"));
  });
  const rows = names.map((name) => {
    const fillers = paradigms.map(({ cells, endings, variants, examples: [example] }) => {
      const place = cells.indexOf(name);
      const spellings = place < 0 ? [] : [endings[place], ...(variants[endings[place]] ?? [])];
      return h("td", {}, filler(example.forms[place], example.predicted[place], spellings));
    });
    return h("tr", {}, h("th.note", { scope: "row" }, h("bdi", {}, name)), fillers);
  });
  return framed([h("th", { scope: "col" }, "Cell"), heads], rows, paradigms[0].endings);
}

/** A position-class chart: a column for each slot, with its `most` commonest affixes. */
export function slotChart({ slots }, most = Infinity) {
  const columns = [...slots, { position: 0 }].sort((a, b) => a.position - b.position);
  const heads = columns.map(({ position }) =>
    h("th", { scope: "col" }, position ? `Slot ${position > 0 ? "+" : "−"}${Math.abs(position)}` : ""),
  );
  const fillers = columns.map(({ affixes }) =>
    h("td", {}, affixes ? signature(Object.keys(affixes), most) : chip("stem", "STEM")),
  );
  const parts = [h("thead", {}, h("tr", {}, heads)), h("tbody", {}, h("tr", {}, fillers))];
  const dir = direction(slots.flatMap(({ affixes }) => Object.keys(affixes)).join(""));
  return h("div.scroll", { dir }, h("table.slots", {}, parts));
}

function framed(labels, rows, endings) {
  const parts = [h("thead", {}, h("tr", {}, labels)), h("tbody", {}, rows)];
  const dir = direction(endings.join(""));
  return h("div.scroll", { dir }, roving(h("table.paradigm", {}, parts)));
}

function filler(known, guess, spellings, current) {
  if (known != null) return wordLink(known, inflected(known, spellings), current);
  if (!guess) return h("span.unattested", { role: "img", "aria-label": "no form" }, "–");
  const title = `Predicted, with a probability of ${percent(guess.probability)}`;
  return h("span.predicted", { title }, "*", form(guess.form));
}

function share(lexemes, size) {
  const title = `${number(lexemes)} of ${count(size, "lexeme")}`;
  return h("td.attested", { title }, number(lexemes), meter(lexemes / size));
}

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

/** The prefix and the suffix of `NULL`, `ed`, `di-`, `ge-…-t` or `i-<in>`. */
function sides(ending) {
  ending = ending.replace(/-?<.*>-?/u, "-…-");
  if (ending === "NULL") return ["", ""];
  if (ending.includes("-…-")) return ending.split("-…-");
  return ending.endsWith("-") ? [ending.slice(0, -1), ""] : ["", ending];
}
