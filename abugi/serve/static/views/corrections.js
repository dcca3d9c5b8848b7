// The words most worth a look, and those already corrected.

import { get, grammar, pin, unpin } from "../api.js";
import { changes, moved, remember } from "../parts/changes.js";
import { acting, card, count, h, heading, href, pager, refresh, toast } from "../parts/dom.js";
import { roving } from "../parts/keyboard.js";
import { questions, statements } from "../parts/lexeme.js";
import { chip, divided, form, marked } from "../parts/morphs.js";

const GLOSSES = 200;

export async function corrections({ offset }) {
  const [uncertain, pairs, pinned, ofLexemes, glosses] = await Promise.all([
    get("uncertain", { limit: 10 }),
    grammar.info.lexemes ? get("uncertain/lexemes", { limit: 8 }) : { items: [] },
    get("corrections", { offset, limit: 15 }),
    get("corrections/lexemes", { limit: 1000 }),
    get("glosses", { limit: GLOSSES }),
  ]);
  const confirm = (analysis) => [() => pin(analysis), "It is right", "Pinned "];
  const remove = (analysis) => [() => unpin(analysis.word), "Unpin", "Unpinned "];
  const lead = "A pinned analysis always comes back as you gave it, and informs similar words.";
  const next = card(
    "Worth checking next",
    "the doubtful cuts that matter to most of your text",
    rows(uncertain, confirm, "Every word has been corrected."),
  );
  const asked = questions(pairs.items);
  const cuts = card(
    "Your corrections",
    count(grammar.info.corrections, "word"),
    rows(pinned, remove, "None yet. Check a word here, or look up any word and correct it."),
    pager("corrections", {}, pinned),
  );
  const lexemes = card(
    "Corrected lexemes",
    null,
    statements(ofLexemes.items) ||
      h("p.hint", {}, "Nothing yet. Look up a word to join it with another."),
  );
  return [
    heading("Corrections", lead),
    h(
      "div.columns.even",
      {},
      h("div.stack", {}, next, asked && card("Lexemes in doubt", null, asked)),
      h("div.stack", {}, changes(), cuts, lexemes, glossary(glosses)),
    ),
  ];
}

function glossary({ items, next }) {
  const links = items.map((morph) =>
    h(
      "a",
      { href: href("find", { pattern: marked(morph) }) },
      chip(marked(morph), morph.role),
      " ",
      h("bdi", {}, morph.gloss),
    ),
  );
  const note = next == null ? count(items.length, "morpheme") : `the first ${GLOSSES}`;
  return links.length > 0 && card("Your glosses", note, roving(h("div.words.loose", {}, links)));
}

function rows({ items }, choice, otherwise) {
  if (!items.length) return h("p.hint", {}, otherwise);
  const lines = items.map((analysis, place) => {
    const [action, label, verb] = choice(analysis);
    const onclick = (event) =>
      acting(event.currentTarget, async () => {
        const answer = remember(await action());
        toast([verb, form(analysis.word), ". ", moved(answer)]);
        refresh();
      });
    const canonical = analysis.morphs.join("") !== analysis.word;
    return h(
      "li",
      {},
      h("span", {}, canonical && [form(analysis.word), " = "], divided(analysis)),
      h("button.quiet", { onclick, "data-key": `${label} ${place}` }, label),
      h("a.button.quiet", { href: href("word", { word: analysis.word }) }, "Edit"),
    );
  });
  return roving(h("ul.sources", {}, lines));
}
