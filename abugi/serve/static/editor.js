// Cut a word by hand: a switch between each two letters, and the same analysis as text.

import { h, percent, put } from "./dom.js";
import { roving } from "./keyboard.js";
import { ROLES, direction, surface } from "./morphs.js";

// A letter with the marks and joiners that lean on it; no cut may part them.
const LETTER = /.[\p{M}\u200c\u200d]*/gsu;

/** `save` gets `{word, morphs, labels}` and the button that was pressed. */
export function editor({ word, analysis, confidences, pinned }, save, ...controls) {
  const typed = h("input.form", {
    dir: "auto",
    value: written(analysis, pinned),
    "aria-label": "Morphs, divided by spaces",
    "data-key": "morphs",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    required: true,
    oninput: () => mark(cutsOf(parse(word, typed.value))),
  });
  const gaps = new Map();
  const mark = (cuts) => gaps.forEach((gap, at) => (gap.ariaPressed = String(cuts.includes(at))));
  const toggle = (at) => {
    const cuts = [...gaps.keys()].filter((c) => (gaps.get(c).ariaPressed === "true") !== (c === at));
    typed.value = surface({ word, cuts }).join(" ");
    mark(cuts);
  };

  const letters = h("div.letters", { dir: direction(word) });
  let offset = 0;
  const parts = word.match(LETTER).map((letter) => {
    const at = offset;
    offset += [...letter].length;
    if (at) gaps.set(at, gap(word, at, confidences[at - 1], () => toggle(at)));
    return [gaps.get(at), h("span.form", {}, letter)];
  });
  roving(put(letters, parts));
  mark(analysis.cuts ?? []);

  const button = h("button.primary", { "data-key": "pin" }, "Pin this analysis");
  const onsubmit = (event) => {
    event.preventDefault();
    save(parse(word, typed.value), button);
  };
  return [letters, h("form.controls", { onsubmit }, typed, button, controls)];
}

function gap(word, at, confidence, onclick) {
  const attributes = {
    onclick,
    vars: { share: confidence },
    "aria-label": `Cut after ${surface({ word, cuts: [at] })[0]}`,
    "data-key": `cut ${at}`,
  };
  return h("button.gap", attributes, h("i"), h("small", {}, percent(confidence)));
}

function written({ morphs, labels }, withLabels) {
  const labelled = withLabels && labels.some((label) => !ROLES.includes(label));
  return morphs.map((morph, place) => (labelled ? `${morph}:${labels[place]}` : morph)).join(" ");
}

/** Read `walk ed` or `walk:STEM ed:SUFFIX`. The word's own spaces and colons stay. */
function parse(word, text) {
  const spelled = [""];
  let rest = word;
  for (const char of text.trim()) {
    if (rest.startsWith(char)) {
      spelled[spelled.length - 1] += char;
      rest = rest.slice(char.length);
    } else if (/[\s+-]/.test(char)) spelled.push("");
    else rest = "\0";
  }
  if (!rest) return { word, morphs: spelled.filter(Boolean), labels: [] };
  const morphs = text.trim().split(/\s+/);
  const pairs = morphs.map((morph) => morph.match(/^(.+):(.+)$/));
  if (!pairs.every(Boolean)) return { word, morphs, labels: [] };
  return { word, morphs: pairs.map((pair) => pair[1]), labels: pairs.map((pair) => pair[2]) };
}

function cutsOf({ word, morphs }) {
  let offset = 0;
  return morphs.join("") === word ? morphs.map((morph) => (offset += [...morph].length)) : [];
}
