// Words, morphs and signatures as they are drawn everywhere, in any script and direction.

import { h } from "./dom.js";

const KINDS = { PREFIX: "prefix", STEM: "stem", SUFFIX: "suffix", DERIV: "suffix", INFL: "suffix" };
// The blocks that Unicode sets aside for right-to-left scripts.
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const CURSIVE = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mandaic}\p{sc=Adlam}\p{sc=Mongolian}]/u;

export const ROLES = ["PREFIX", "STEM", "SUFFIX"];
export const direction = (text) => (RIGHT_TO_LEFT.test(text) ? "rtl" : "ltr");

/** A form of the language, kept apart from the direction of the text around it. */
export const form = (text) => h("bdi.form", {}, text);

export const chip = (text, role) => h(`bdi.form.chip.${KINDS[role] ?? "plain"}`, {}, text);

/** A word in its morphs. Cursive letters stay joined across the cuts. */
export function divided({ word, morphs, labels = [] }) {
  const pieces = morphs.map((morph, place) =>
    h(`span.morph.${KINDS[labels[place]] ?? "plain"}`, { title: labels[place] }, morph),
  );
  const joined = CURSIVE.test(word) && morphs.join("") === word;
  const attributes = { dir: direction(word), role: "img", "aria-label": morphs.join(" + ") };
  return h(`bdi.form.divided.${joined ? "joined" : "spaced"}`, attributes, pieces);
}

/** An affix in a signature's notation: `NULL`, `ed` or `un-`. */
export function affix(name) {
  if (name === "NULL") return h("span.chip.null", { title: "The stem is a word itself" }, name);
  const isPrefix = name.replace(/\\./gsu, "_").endsWith("-");
  return chip(name.replace(/\\(.)/gsu, "$1"), isPrefix ? "PREFIX" : "SUFFIX");
}

export function signature(affixes) {
  const attributes = { dir: direction(affixes.join("")), title: affixes.join("/") };
  return h("span.affixes", attributes, affixes.map(affix));
}

export function examples(forms) {
  const listed = forms.map((text, place) => [place > 0 && ", ", form(text)]);
  return h("span.examples", { dir: direction(forms.join("")) }, listed);
}

export const legend = () => h("span.legend", {}, ROLES.map((role) => chip(role.toLowerCase(), role)));

/** The pieces of the written word. Offsets count code points, as Python does. */
export function surface({ word, cuts }) {
  const letters = [...word];
  const edges = [0, ...(cuts ?? []), letters.length];
  return edges.slice(1).map((end, place) => letters.slice(edges[place], end).join(""));
}
