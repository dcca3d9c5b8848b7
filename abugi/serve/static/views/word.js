// One word, seen or not: its lexeme, its lines, its hypotheses, and their correction.

import { get, grammar, pin, request, unpin } from "../api.js";
import { changes, previewed, remember } from "../parts/changes.js";
import { acting, card, empty, h, href, put, refresh, toast } from "../parts/dom.js";
import { editor } from "../parts/editor.js";
import { hypotheses } from "../parts/hypotheses.js";
import { roving } from "../parts/keyboard.js";
import { lexeme } from "../parts/lexeme.js";
import { lines } from "../parts/lines.js";
import { alone, direction, divided, form, legend, signature } from "../parts/morphs.js";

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
  const [{ letters }, examples, ofLexeme, relatives, restored] = await Promise.all([
    get("letters", { word: spelling }),
    get("examples", { word: spelling, limit: 30 }),
    explanation.lexeme ? lexeme(explanation.lexeme) : noLexemes(),
    wordsOfStem(explanation),
    explanation.lexeme && canonical(analysis),
  ]);
  const correct = card(
    "Correct it",
    "Click between two letters. Each bar is the confidence of a cut there.",
    editor(
      { ...explanation, letters },
      save,
      pinned && h("button", { type: "button", onclick: remove }, "Unpin"),
    ),
    h("p.hint", {}, "You may also type underlying forms and labels: try:STEM s:PL."),
  );
  const changed = changes();
  if (changed) requestAnimationFrame(() => changed.scrollIntoView({ block: "nearest" }));
  // Underlying forms, or a vowel sign cut from its consonant, no longer show the written word.
  const written = analysis.morphs.map(alone).join("") !== spelling && form(spelling);
  return h(
    "div.stack",
    {},
    h(
      "div.heading",
      {},
      h("h1.headword", {}, written, divided(analysis), badge),
      restored || legend(),
    ),
    changed,
    h(
      "div.columns.even",
      {},
      h("div.stack", {}, ofLexeme, models(spelling)),
      h("div.stack", {}, correct, lines(examples.items), relatives),
    ),
    hypotheses(explanation, { action: choose }),
  );
}

function noLexemes() {
  const remedy = "This grammar was made before abugi had lexemes. Adding any text learns them.";
  return card("Forms", null, h("p.hint", {}, remedy));
}

/** The morphs with their spelling changes undone, if they have any. */
async function canonical({ word, morphs }) {
  const { analyses } = await request("POST", "api/segment", {}, { words: [word], canonical: true });
  const rules = h("a", { href: href("rules") }, "rules");
  const differs = analyses[0].morphs.join(" ") !== morphs.join(" ");
  return differs && h("p", {}, "With the ", rules, " of spelling undone: ", divided(analyses[0]));
}

const offer = (analysis) => previewed((reach) => pin(analysis, reach));
const save = (analysis, button) => change(button, offer, analysis, "Pinned ");

function change(button, action, subject, verb) {
  acting(button, async () => {
    if (!remember(await action(subject))) return;
    toast([verb, subject.morphs ? divided(subject) : form(subject)]);
    refresh();
  });
}

const link = (analysis) =>
  h("a", { href: href("word", { word: analysis.word }) }, divided(analysis));

async function wordsOfStem({ stem }) {
  if (!stem) return null;
  const [words, own] = await Promise.all([
    get("words", { stem, limit: 24 }),
    get("signatures", { stem, stems: 0 }),
  ]);
  const address = href("signatures", { stem });
  return card(
    ["Words with the stem ", form(stem)],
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
