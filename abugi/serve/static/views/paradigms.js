// The inflection classes: from one to its table, and from that to its other lexemes.

import { get } from "../api.js";
import { card, count, empty, h, href, longList, meter, number, pager } from "../parts/dom.js";
import { roving } from "../parts/keyboard.js";
import { direction, examples, form, signature } from "../parts/morphs.js";
import { PREDICTED_NOTE, paradigmTable, slotChart, wordClassTable } from "../parts/paradigm.js";

const [COLUMNS, ENDINGS_LISTED] = [6, 12];

export async function paradigms({ word, number, offset }) {
  const page = await get("paradigms", { offset, examples: 0, lexemes: 5 });
  if (!page.items.length) return none();
  const selection = word ? { word } : { number: number ?? page.items[0].paradigm };
  const [chosen] = (await get("paradigms", { ...selection, examples: COLUMNS })).items;
  const details = chosen
    ? [table(chosen, word), lexemes(chosen, word, offset), await wordClass(chosen)]
    : empty([form(word), " is in no paradigm"], h("p", {}, "Too few of its forms have been read."));
  return h("div.columns", {}, list(page, chosen), h("div.stack", {}, details));
}

function none() {
  return empty(
    "No paradigms yet",
    h("p", {}, "A paradigm shows once several lexemes have been read with the same endings."),
    h("a.button.primary", { href: href("text") }, "Add more text"),
  );
}

function list(page, chosen) {
  const rows = page.items.map(({ paradigm, endings, lexemes, size }) =>
    h(
      "a.signature",
      {
        href: href("paradigms", { number: paradigm, offset: page.offset || null }),
        "aria-current": paradigm === chosen?.paradigm,
        "data-key": `paradigm ${paradigm}`,
      },
      signature(endings, ENDINGS_LISTED),
      h("span.number", { title: "lexemes" }, number(size)),
      examples(lexemes),
      meter(size / page.items[0].size),
    ),
  );
  const pane = roving(h("div.pane", { "data-pane": `paradigms ${page.offset}` }, rows));
  return h(
    "div.side",
    {},
    card("Paradigms", "most lexemes first", pane, pager("paradigms", {}, page)),
  );
}

function table(paradigm, word) {
  return card(
    `Paradigm ${paradigm.paradigm}, of word class ${paradigm.word_class}`,
    PREDICTED_NOTE,
    paradigmTable(paradigm, { own: Boolean(word), word }),
  );
}

/** The order of the affixes, and the cells that the paradigm shares with others. */
async function wordClass({ word_class }) {
  const [charts, all] = await Promise.all([get("slots"), get("paradigms", { examples: 1, lexemes: 0 })]);
  const chart = charts.items.find((each) => each.word_class === word_class);
  const fellows = all.items.filter((each) => each.word_class === word_class);
  return [
    chart?.slots.length > 1 && card(`Slots of word class ${word_class}`, "A word has one affix of a slot at most", slotChart(chart)),
    fellows.length > 1 && card(`Cells of word class ${word_class}`, "Endings that do one job share a row", wordClassTable(fellows)),
  ];
}

function lexemes({ lexemes, examples, paradigm, size }, word, offset) {
  const own = word && examples[0].headword;
  const link = (headword) => {
    const marks = { "aria-current": headword === own, "data-key": `lexeme ${headword}` };
    return h(
      "a",
      { href: href("paradigms", { word: headword, offset }), ...marks },
      form(headword),
    );
  };
  const pane = h("div.pane.stems", {
    dir: direction(lexemes[0]),
    "data-pane": `lexemes ${paradigm}`,
  });
  const note = `${count(size, "lexeme")}, the best attested first. Choose one to put it in the table`;
  return card("Its lexemes", note, longList(pane, lexemes, link, lexemes.indexOf(own)));
}
