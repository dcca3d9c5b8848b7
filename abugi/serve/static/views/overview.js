// What the language is like: its main paradigms, its word classes and its signatures.

import { get, grammar } from "../api.js";
import { card, count, figure, h, heading, href, meter, number, put } from "../parts/dom.js";
import { roving } from "../parts/keyboard.js";
import { examples, signature } from "../parts/morphs.js";
import { PREDICTED_NOTE, slotChart, wordClassTable } from "../parts/paradigm.js";
import { summary } from "./classes.js";

// How many of each are shown.
const [WORD_CLASSES, PARADIGMS, CELLS, AFFIXES, SIGNATURES, CLASSES] = [3, 4, 6, 8, 6, 4];

export async function overview() {
  const { tokens, types, lexemes, morphemes } = grammar.info;
  const [signatures, paradigms, charts] = await Promise.all([
    get("signatures", { limit: SIGNATURES, stems: 5 }),
    lexemes ? get("paradigms", { examples: 1, lexemes: 5 }) : { items: [] },
    lexemes ? get("slots") : { items: [] },
  ]);
  const sizes = Object.entries({ tokens, words: types, lexemes, morphemes });
  const letters = [...new Set(paradigms.items.map((each) => each.word_class))];
  const tables = letters.slice(0, WORD_CLASSES).map((letter) => {
    const own = (page) => page.items.filter((each) => each.word_class === letter);
    return inflection(own(paradigms), own(charts)[0]);
  });
  const none = h("p.hint", {}, "One shows once several lexemes have been read with the same endings.");
  return h(
    "div.stack",
    {},
    heading("Overview", `What the texts show of the language. ${PREDICTED_NOTE}.`),
    h("div.figures", {}, sizes.map(([label, size]) => figure(number(size), label))),
    h(
      "div.columns.reversed",
      {},
      h("div.stack", {}, tables.length ? tables : card("No paradigms yet", null, none)),
      h("div.stack", {}, leading(signatures.items), classes()),
    ),
  );
}

function inflection(paradigms, chart) {
  const [{ word_class, paradigm, lexemes }] = paradigms;
  const cells = new Set(paradigms.flatMap((each) => each.cells)).size;
  const sizes = `${count(paradigms.length, "paradigm")}, ${count(cells, "cell")}`;
  return card(
    [`Word class ${word_class}: `, examples(lexemes)],
    h("a", { href: href("paradigms", { number: paradigm }) }, sizes),
    wordClassTable(paradigms.slice(0, PARADIGMS), CELLS),
    chart?.slots.length > 1 && slotChart(chart, AFFIXES),
  );
}

function leading(signatures) {
  const rows = signatures.map(({ affixes, stems, size }) =>
    h(
      "a.signature",
      { href: href("signatures", { stem: stems[0] }) },
      signature(affixes, AFFIXES),
      h("span.number", { title: "stems" }, number(size)),
      examples(stems),
      meter(size / Math.max(...signatures.map((each) => each.size))),
    ),
  );
  const all = h("a", { href: href("signatures") }, "All");
  return rows.length > 0 && card("Main signatures", all, roving(h("div", {}, rows)));
}

/** Clustering may take seconds, so its answer is filled in when it comes. */
function classes() {
  const body = h("div.working", {}, "…");
  get("classes", { stems: 6, limit: CLASSES })
    .then(({ items }) => roving(put(body, items.slice(0, CLASSES).map((each) => summary(each, () => {})))))
    .catch((error) => put(body, error.message))
    .finally(() => body.classList.remove("working"));
  return card("Classes by endings and neighbours", h("a", { href: href("classes") }, "All"), body);
}
