// A word's lexeme: its forms in their paradigm, why the word is one of them, and its correction.

import { get, regroup, ungroup } from "../api.js";
import { previewed, remember } from "./changes.js";
import { VERBATIM, acting, card, count, h, href, number, refresh, toast } from "./dom.js";
import { roving } from "./keyboard.js";
import { direction, form, isolated } from "./morphs.js";
import { inflected, paradigmTable, wordLink } from "./paradigm.js";

const KINDS = { same: "is one lexeme with", apart: "is apart from", headword: "has the headword" };

/** The card of the forms, and the card that corrects them. */
export async function lexeme({ word, headword, reason }) {
  const [{ forms, broad }, paradigms, corrections] = await Promise.all([
    get("forms", { word }),
    get("paradigms", { word, examples: 3, lexemes: 0 }),
    get("corrections/lexemes", { limit: 1000 }),
  ]);
  const [paradigm] = paradigms.items;
  const counts = new Map(forms.map((each) => [each.word, each.count]));
  const others = forms.filter((each) => !paradigm?.examples[0].forms.includes(each.word));
  const onward = paradigm && [
    h("a", { href: href("paradigms", { word }) }, `Paradigm ${paradigm.paradigm}`),
    ` · ${count(paradigm.size, "lexeme")}`,
  ];
  const table = card(
    ["Forms of ", form(headword)],
    onward || "in no paradigm so far",
    paradigm && paradigmTable(paradigm, { own: true, word, counts }),
    others.length > 0 && loose(others, word, paradigm && "Outside the table:"),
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
