// A morpheme or a wildcard by its uses: the words that hold it, and lines of the corpus.

import { get, setGlosses, write } from "../api.js";
import {
  VERBATIM,
  acting,
  card,
  empty,
  h,
  href,
  number,
  pager,
  refresh,
  toast,
} from "../parts/dom.js";
import { roving } from "../parts/keyboard.js";
import { lines } from "../parts/lines.js";
import { direction, divided, form } from "../parts/morphs.js";
import { wordLink } from "../parts/paradigm.js";

const LINES = 8;

export const isPattern = (text) => /[*?[]|^-.|.-$/su.test(text);

export async function find({ pattern, offset }) {
  if (!pattern)
    return empty("Look up a morpheme", h("p", {}, "Press / and type -ed, un- or *ness."));
  const asked = pattern.replace(/^[=~]|[=~]$/g, "-");
  const page = await get("find", { pattern: asked, offset, limit: 60 });
  const examples = await get("examples", { word: asked, limit: LINES });
  const links = page.items.map((each) =>
    wordLink(each.word, [divided(each), " ", h("small", {}, number(each.count))]),
  );
  const morpheme = !/[*?[]/.test(pattern) && morphemeOf(pattern);
  const title = h("h1.headword", {}, form(pattern));
  return h(
    "div.stack",
    {},
    h("div.heading", {}, title, morpheme && (await glossForm(morpheme))),
    h(
      "div.columns.even",
      {},
      card(
        "Words",
        morpheme && h("a", { href: href("signatures", filter(morpheme)) }, "Its signatures"),
        links.length
          ? roving(h("div.words.loose", { dir: direction(pattern) }, links))
          : h("p.hint", {}, "The texts so far have no such word."),
        pager("find", { pattern }, page),
      ),
      lines(examples.items, LINES),
    ),
  );
}

function morphemeOf(pattern) {
  const [, before, text, after] = pattern.match(/^([-=~]?)(.+?)([-=~]?)$/su);
  const role = before ? (after ? "INFIX" : "SUFFIX") : after ? "PREFIX" : "STEM";
  return { text, role, mark: before || after || "-" };
}

function filter({ text, role }) {
  if (role === "STEM") return { stem: text };
  const written = text.replace(/[\\/]|-$|^NULL$/g, "\\$&");
  return { affix: role === "PREFIX" ? `${written}-` : written, min_affixes: 1 };
}

async function glossForm({ text, role, mark }) {
  const { items } = await get("glosses", { form: text });
  const given = items.find((each) => each.role === role) ?? items.find((each) => !each.role);
  const input = h("input", {
    dir: "auto",
    value: given?.gloss,
    required: !given,
    "data-key": "gloss",
    ...VERBATIM,
  });
  const button = h("button", { "data-key": "save" }, "Save");
  const onsubmit = (event) => {
    event.preventDefault();
    const gloss = input.value.trim();
    acting(button, async () => {
      if (gloss) await setGlosses([{ form: text, gloss, role, mark }]);
      else await write("DELETE", "glosses", { morph: text, role: given.role });
      toast([
        form(text),
        gloss ? " has this gloss in every draft from now on." : " has no gloss now.",
      ]);
      refresh();
    });
  };
  return h("form.controls", { onsubmit }, h("label.field", {}, "Gloss", input), button);
}
