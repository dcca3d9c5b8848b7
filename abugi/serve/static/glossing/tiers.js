// A record in aligned tiers: each word above its morphs, and each morph above its gloss.

import { h, percent, put } from "../parts/dom.js";
import { alone, direction, kindOf } from "../parts/morphs.js";
import { UNKNOWN } from "./session.js";

const SURE = 0.8;

/** `words` are its elements, which `drawWord` fills. */
export function record({ name, words, translation, problem }, number) {
  const items = words.map(({ word }, place) =>
    h(word ? "button.token" : "span.token", { "data-record": number, "data-word": place }),
  );
  const label = "Mark this record's guesses as checked";
  const check = {
    tabindex: -1,
    title: `${label} (C)`,
    "aria-label": label,
    "aria-keyshortcuts": "c",
  };
  const dir = direction(words.map(({ text }) => text).join(""));
  return h(
    "li.record",
    {},
    h(
      "div",
      {},
      h("bdi.note.label", { title: name || null }, name || number + 1),
      h("button.check", check),
    ),
    h(
      "div",
      {},
      h("div.tokens", { dir }, items),
      translation && h("p.translation", { dir: "auto" }, translation),
      problem && h("p.problem", {}, `Left as it is until you edit a word: ${problem}`),
    ),
  );
}

export const placeOf = ({ dataset }) => ({
  record: Number(dataset.record),
  word: Number(dataset.word),
});

function stateOf({ checked, unknown, confidence }) {
  if (unknown) return "unknown";
  return checked ? "checked" : confidence < SURE ? "doubtful" : "guess";
}

export const STATES = {
  checked: "checked",
  guess: "a guess",
  doubtful: "a doubtful guess",
  unknown: "a meaning is not known",
};

export function drawWord(element, item) {
  const { text, word, morphs, checked, confidence } = item;
  const drawn = JSON.stringify([text, morphs, checked, confidence]);
  if (element.drawn === drawn) return;
  element.drawn = drawn;
  put(element, h("span.form.text", {}, text), word && tiers(morphs));
  if (!word) return;
  const state = (element.dataset.state = stateOf(item));
  element.toggleAttribute("data-guess", !checked);
  const analysis = morphs.map(({ form, gloss }) => `${form} ${gloss}`);
  element.ariaLabel = [word, ...analysis, STATES[state]].join(", ");
  element.title = state === "doubtful" ? `${percent(confidence)} sure` : "";
}

/** The morphs above their glosses. A mark stands on the side of its stem, in either direction. */
export function tiers(morphs) {
  const columns = morphs.map(({ form, gloss, role, mark }) => {
    const marked = (text) => [
      ["SUFFIX", "INFIX"].includes(role) && mark,
      h("bdi", {}, text),
      ["PREFIX", "INFIX"].includes(role) && mark,
    ];
    const meaning =
      gloss === UNKNOWN
        ? "span.gloss.missing"
        : isGrammatical(gloss)
          ? "span.gloss.category"
          : "span.gloss";
    return h(
      `span.column.${kindOf(role)}`,
      {},
      h("span.form", {}, marked(alone(form))),
      h(meaning, {}, marked(gloss)),
    );
  });
  return h("span.tiers", { dir: direction(morphs.map(({ form }) => form).join("")) }, columns);
}

const isGrammatical = (gloss) => /\p{Lu}/u.test(gloss) && !/\p{Ll}/u.test(gloss);
