// Lines of the corpus, with the word that was asked for marked.

import { card, fileName, h, put } from "./dom.js";
import { direction, surface } from "./morphs.js";

export function lines(examples, atFirst = 4) {
  const title = "In the corpus";
  if (!examples.length) {
    return card(title, null, h("p.hint", {}, "No line is stored. Lines come from running text."));
  }
  const list = h("ul.lines", { tabindex: -1 }, examples.slice(0, atFirst).map(line));
  const onclick = () => {
    put(list, examples.map(line)).focus({ preventScroll: true });
    more.remove();
  };
  const rest = examples.length - atFirst;
  const more = rest > 0 && h("button.quiet", { onclick }, `${rest} more`);
  return card(title, more, list);
}

function line({ word, line, spans, source, number }) {
  const pieces = surface({ word: line, cuts: spans.flat() });
  const marked = pieces.map((piece, place) => (place % 2 ? h("mark", {}, piece) : piece));
  const from = h("bdi.note", { title: source }, fileName(source), number && `:${number}`);
  return h("li", { dir: direction(word) }, h("span.form", {}, marked), " ", from);
}
