// Spelling changes in stems, and the shapes that affixes take.

import { get } from "../api.js";
import { card, count, empty, h, heading, href, pager } from "../parts/dom.js";
import { roving } from "../parts/keyboard.js";
import { affix, chip, direction, divided, form, isolated } from "../parts/morphs.js";
import { wordLink } from "../parts/paradigm.js";

const OF_AFFIXES = ["harmony", "allomorphy"];
const ofAffixes = ({ kind }) => OF_AFFIXES.includes(kind);

export async function rules({ offset }) {
  const page = await get("rules", { offset });
  if (!page.items.length) {
    return empty(
      "No spelling rules yet",
      h("p", {}, "A rule shows once several lexemes change in the same way."),
      h("a.button.primary", { href: href("text") }, "Add more text"),
    );
  }
  const group = (title, note, some) =>
    some.length > 0 && card(title, note, roving(h("ul.rules", {}, some.map(rule))));
  return [
    heading("Rules", "How spelling changes where morphs meet. The most widely used come first."),
    h(
      "div.cards",
      {},
      group(
        "Stems",
        "letters that are dropped, doubled, replaced or put in",
        page.items.filter((r) => !ofAffixes(r)),
      ),
      group("Affixes", "the shapes of one affix", page.items.filter(ofAffixes)),
    ),
    pager("rules", {}, page),
  ];
}

function rule(each) {
  const { kind, base, variants, context, examples } = each;
  const [draw, sign] = ofAffixes(each) ? [affix, "~"] : [(text) => chip(text || "∅", "STEM"), "→"];
  const changed = variants.map((variant) => [h("span.note", {}, sign), draw(variant)]);
  const name = kind === "infix" ? draw(each.name) : [draw(base), changed];
  const shown = examples.map(({ word, morphs }) =>
    wordLink(word, [divided({ word, morphs }), h("span.note.yields", {}, "→"), form(word)]),
  );
  return h(
    "li",
    {},
    h(
      "div.head",
      {},
      h("h3", {}, name),
      h("span.note", {}, `${kind} · ${count(each.count, "lexeme")}`),
    ),
    h("p", {}, isolated(context)),
    h("div.words", { dir: direction(examples[0]?.word ?? "") }, shown),
  );
}
