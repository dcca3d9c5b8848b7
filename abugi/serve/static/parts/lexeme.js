// A word's lexeme: its forms in their paradigm, why the word is one of them, and its correction.

import { get, regroup, request, ungroup } from "../api.js";
import { previewed, remember } from "./changes.js";
import { VERBATIM, acting, card, count, h, href, number, refresh, toast } from "./dom.js";
import { roving } from "./keyboard.js";
import { direction, form, isolated } from "./morphs.js";
import { PREDICTED_NOTE, inflected, paradigmTable, wordLink } from "./paradigm.js";

const KINDS = { same: "is one lexeme with", apart: "is apart from", headword: "has the headword" };

/** The card of the forms, and the card that corrects them. */
export async function lexeme({ word, headword, reason }) {
  const [{ forms, broad }, inflection, paradigms, corrections] = await Promise.all([
    get("forms", { word }),
    request("POST", "api/inflect", {}, { words: [word] }),
    get("paradigms", { word, examples: 3, lexemes: 0 }),
    get("corrections/lexemes", { limit: 1000 }),
  ]);
  const [paradigm] = paradigms.items;
  const counts = new Map(forms.map((each) => [each.word, each.count]));
  const shown = paradigm ?? ownTable(inflection.tables[0]);
  const others = forms.filter((each) => !shown?.examples[0].forms.includes(each.word));
  const controlsFor = (guess) => verdicts(guess, forms[0]?.word ?? word);
  const onward = paradigm && [
    h("a", { href: href("paradigms", { word }) }, `Paradigm ${paradigm.paradigm}`),
    ` · ${count(paradigm.size, "lexeme")}`,
  ];
  const table = card(
    ["Forms of ", form(headword)],
    onward || "in no paradigm so far",
    shown && paradigmTable(shown, { own: true, word, counts, controlsFor }),
    shown?.examples.some(({ predicted }) => predicted.some(Boolean)) &&
      h("p.hint", {}, `${PREDICTED_NOTE}.`),
    others.length > 0 && loose(others, word, shown && "Outside the table:"),
    !forms.length && h("p.hint", {}, "The texts so far have no form of it."),
  );
  const ours = corrections.items.filter((each) =>
    [each.word, each.other].some((w) => w === word || counts.has(w)),
  );
  const derivation =
    broad !== headword &&
    h("p.hint", {}, "It is in the derivational family of ", wordLink(broad, form(broad)), ".");
  const why = isolated(`${reason[0].toUpperCase()}${reason.slice(1)}.`);
  return [
    table,
    card(
      "Why this lexeme",
      null,
      h("p", {}, why),
      derivation,
      correction(word, forms),
      statements(ours),
    ),
  ];
}

/** The table of a word that too few forms place in a paradigm, in the shape of one. */
function ownTable({ headword, word_class, forms }) {
  const tabled = forms.filter(({ cell }) => cell.startsWith(`${word_class}:`));
  if (!word_class || !tabled.length) return null;
  const example = {
    headword,
    forms: tabled.map((each) => (each.predicted ? null : each.form)),
    predicted: tabled.map((each) => (each.predicted ? each : null)),
  };
  const cells = tabled.map(({ cell }) => cell);
  const endings = cells.map((cell) => cell.slice(word_class.length + 1));
  return { cells, endings, examples: [example] };
}

/** Buttons to confirm a predicted form of `word`, and to give another or none in its place. */
function verdicts(guess, word) {
  const confirm = ({ currentTarget }) => say(currentTarget, { same: [[guess, word]] }, word);
  const input = h("input.form", {
    dir: "auto",
    value: guess,
    "aria-label": `The right form for ${guess}, or nothing if there is none`,
    ...VERBATIM,
  });
  const onsubmit = (event) => {
    event.preventDefault();
    const given = input.value.trim();
    const [same, apart] = [given ? [[given, word]] : [], given === guess ? [] : [[guess, word]]];
    say(event.currentTarget, { same, apart }, word);
  };
  const correct = () => {
    buttons.replaceWith(h("form.verdicts", { onsubmit }, input, h("button", {}, "Save")));
    input.select();
  };
  const button = (sign, verb, onclick) =>
    h("button.quiet", { onclick, title: verb, "aria-label": `${verb} ${guess}` }, sign);
  const buttons = h("span.verdicts", {}, button("✓", "Confirm", confirm), button("✎", "Correct", correct));
  return buttons;
}

function loose(forms, current, label) {
  const links = forms.map(({ word, ending, count }) =>
    wordLink(word, [inflected(word, [ending]), " ", h("small", {}, number(count))], current),
  );
  return roving(
    h("div.words.loose", { dir: direction(current) }, label && h("bdi.hint", {}, label), links),
  );
}

function correction(word, forms) {
  const options = Object.entries(KINDS).map(([value, text]) => h("option", { value }, text));
  const kind = h("select", { "aria-label": "What to say of its lexeme" }, options);
  const other = h("input.form", {
    dir: "auto",
    "aria-label": "The other word",
    list: "forms",
    required: true,
    ...VERBATIM,
  });
  const known = forms.map((each) => h("option", { value: each.word }));
  const button = h("button", { "data-key": "regroup" }, "Correct");
  const onsubmit = (event) => {
    event.preventDefault();
    const pair = [word, other.value.trim()];
    const corrections =
      kind.value === "headword"
        ? { headwords: Object.fromEntries([pair]) }
        : { [kind.value]: [pair] };
    say(button, corrections, word);
  };
  return h(
    "form.controls",
    { onsubmit },
    form(word),
    kind,
    other,
    h("datalist", { id: "forms" }, known),
    button,
  );
}

/** The user's corrections of lexemes, each with a button that drops it. */
export function statements(all) {
  const rows = all.map(({ word, kind, other }) => {
    const onclick = (event) =>
      change(event.currentTarget, () => ungroup(word), "Dropped the lexeme corrections of ", word);
    const text = [wordLink(word, form(word)), ` ${KINDS[kind]} `, wordLink(other, form(other))];
    const title = "Drops all corrections of the first word's lexeme";
    return h("li", {}, h("span", {}, text), h("button.quiet", { onclick, title }, "Drop"));
  });
  return rows.length > 0 && roving(h("ul.sources", {}, rows));
}

/** Doubtful pairs of words, each with a button for either answer. */
export function questions(doubts) {
  const rows = doubts.map(({ word, other, together }, place) => {
    const answer = (kind, label) => {
      const onclick = (event) => say(event.currentTarget, { [kind]: [[word, other]] }, word);
      return h("button.quiet", { onclick, "data-key": `${label} ${place}` }, label);
    };
    const now = h("span.hint", {}, ` ${together ? KINDS.same : KINDS.apart} `);
    return h(
      "li",
      {},
      h("span", {}, wordLink(word, form(word)), now, wordLink(other, form(other))),
      answer(together ? "same" : "apart", "It is right"),
      together ? answer("apart", "Part them") : answer("same", "Join them"),
    );
  });
  return rows.length > 0 && roving(h("ul.sources", {}, rows));
}

function say(button, corrections, word) {
  const offer = () => previewed((reach) => regroup(corrections, reach));
  change(button, offer, "Corrected the lexeme of ", word);
}

function change(button, action, verb, word) {
  acting(button, async () => {
    if (!remember(await action())) return;
    toast([verb, form(word)]);
    refresh();
  });
}
