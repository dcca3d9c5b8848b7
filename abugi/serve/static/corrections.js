// The words most worth a look, and those already corrected.

import { get, grammar, pin, unpin } from "./api.js";
import { acting, card, count, h, heading, href, pager, refresh, toast } from "./dom.js";
import { roving } from "./keyboard.js";
import { divided, form } from "./morphs.js";

export async function corrections({ offset }) {
  const [doubts, pinned] = await Promise.all([
    get("uncertain", { limit: 15 }),
    get("corrections", { offset, limit: 15 }),
  ]);
  const confirm = (analysis) => [() => pin(analysis), "It is right", "Pinned "];
  const remove = (analysis) => [() => unpin(analysis.word), "Unpin", "Unpinned "];
  const lead = "A pinned analysis always comes back as you gave it, and informs similar words.";
  return [
    heading("Corrections", lead),
    h(
      "div.columns.even",
      {},
      card(
        "Worth checking next",
        "frequent words with doubtful cuts",
        rows(doubts, confirm, "Every word has been corrected."),
      ),
      card(
        "Your corrections",
        count(grammar.info.corrections, "word"),
        rows(pinned, remove, "None yet. Check a word here, or look up any word and correct it."),
        pager("corrections", {}, pinned),
      ),
    ),
  ];
}

function rows({ items }, choice, otherwise) {
  if (!items.length) return h("p.hint", {}, otherwise);
  const lines = items.map((analysis, place) => {
    const [action, label, verb] = choice(analysis);
    const onclick = (event) =>
      acting(event.currentTarget, async () => {
        await action();
        toast([verb, form(analysis.word)]);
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
