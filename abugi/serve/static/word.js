// One word, seen or not: its analysis, its hypotheses, the models' answers, and its correction.

import { get, grammar, pin, request, unpin } from "./api.js";
import { acting, card, empty, h, href, put, refresh, toast } from "./dom.js";
import { editor } from "./editor.js";
import { hypotheses } from "./hypotheses.js";
import { roving } from "./keyboard.js";
import { direction, divided, form, legend, signature } from "./morphs.js";

let latest;

export async function word(values) {
  const asked = values.word ?? latest;
  if (!asked) return suggestions();
  let explanation = await get("explain", { word: asked, limit: 6 });
  // A correction is stored in the grammar's spelling, so it is made there.
  const { spelling } = explanation;
  if (spelling !== asked) explanation = await get("explain", { word: spelling, limit: 6 });
  latest = asked;
  const { analysis, pinned } = explanation;
  const remove = (event) => change(event.currentTarget, unpin, explanation.word, "Unpinned ");
  const choose = (hypothesis) =>
    h("button.quiet", { onclick: (event) => save(hypothesis, event.currentTarget) }, "Pin");
  const badge = pinned && h("span.badge", {}, "your correction");
  return h(
    "div.stack",
    {},
    h("div.heading", {}, h("h1.headword", {}, divided(analysis), badge), legend()),
    hypotheses(explanation, { action: choose }),
    h(
      "div.columns.even",
      {},
      card(
        "Correct it",
        "Click between two letters. Each bar is the confidence of a cut there.",
        editor(explanation, save, pinned && h("button", { type: "button", onclick: remove }, "Unpin")),
        h("p.hint", {}, "You may also type underlying forms and labels: try:STEM s:PL."),
      ),
      h("div.stack", {}, await family(explanation), models(explanation.word)),
    ),
  );
}

const save = (analysis, button) => change(button, pin, analysis, "Pinned ");

function change(button, action, subject, verb) {
  acting(button, async () => {
    await action(subject);
    toast([verb, subject.morphs ? divided(subject) : form(subject)]);
    refresh();
  });
}

const link = (analysis) => h("a", { href: href("word", { word: analysis.word }) }, divided(analysis));

async function family({ stem }) {
  if (!stem) return null;
  const [words, own] = await Promise.all([
    get("words", { stem, limit: 40 }),
    get("signatures", { stem, stems: 0 }),
  ]);
  const address = href("signatures", { stem });
  return card(
    ["Words of ", form(stem)],
    own.items.map(({ affixes }) => h("a", { href: address }, signature(affixes))),
    words.items.length
      ? roving(h("div.words", { dir: direction(stem) }, words.items.map(link)))
      : h("p.hint", {}, "The texts so far have no word with this stem."),
  );
}

/** A model may take seconds to load, so its answer is filled in when it comes. */
function models(word) {
  const rows = grammar.info.models.map(({ name }) => {
    const answer = h("span.note", {}, "…");
    request("POST", "api/segment", {}, { words: [word], model: name }).then(
      ({ analyses }) => answer.replaceWith(divided(analyses[0])),
      (error) => put(answer, error.message),
    );
    return h("li", {}, h("bdi", {}, name), answer);
  });
  return rows.length > 0 && card("Supervised models", null, h("ul.sources", {}, rows));
}

async function suggestions() {
  const { items } = await get("signatures", { limit: 8, stems: 1 });
  const pages = await Promise.all(items.map(({ stems }) => get("words", { stem: stems[0] })));
  const cut = pages.flatMap((page) => page.items.findLast((each) => each.morphs.length > 1) ?? []);
  return empty(
    "Look up any word",
    h("p", {}, "Press ", h("kbd", {}, "/"), " and type it. It need not occur in your texts."),
    roving(h("div.words", {}, cut.map(link))),
  );
}
