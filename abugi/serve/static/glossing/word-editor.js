// The form that opens under a word: its cuts, a gloss for each morph, and the next best analyses.

import { get } from "../api.js";
import { VERBATIM, acting, count, h, href, percent, put } from "../parts/dom.js";
import { cutter } from "../parts/editor.js";
import { roving } from "../parts/keyboard.js";
import { chip, direction, divided, form, marked } from "../parts/morphs.js";
import { UNKNOWN, differences } from "./session.js";
import { tiers } from "./tiers.js";

const KINDS = {
  prefix: { role: "PREFIX", mark: "-" },
  stem: { role: "STEM", mark: "-" },
  suffix: { role: "SUFFIX", mark: "-" },
  infix: { role: "INFIX", mark: "-" },
  proclitic: { role: "PREFIX", mark: "=" },
  enclitic: { role: "SUFFIX", mark: "=" },
  "copy before": { role: "PREFIX", mark: "~" },
  "copy after": { role: "SUFFIX", mark: "~" },
};
// The marks between morphs would make one gloss read as several. A model's own are allowed.
const ONE_GLOSS = "[^\\-=~<>]*";

/** `saveForAll` and `saveHere` are given the morphs. To `saveHere`, null means a guess again. */
export async function wordEditor(session, item, { saveForAll, saveHere, skip, close }) {
  const word = spelling(item);
  const whole = [{ form: word, gloss: UNKNOWN, role: "STEM", mark: "-" }];
  // A word that was glossed but never cut has no mark.
  const initial = item.morphs.length
    ? item.morphs.map((m) => ({ ...m, mark: m.mark || "-" }))
    : whole;
  const { letters } = await get("letters", { word });
  let morphs;
  const columns = h("div.meanings", { dir: direction(word) });
  const effect = h("p.hint");
  const describe = () => put(effect, effectOf(differences(initial, morphs), word, morphs, session));
  const show = (chosen) => {
    morphs = chosen.map((morph) => ({ ...morph }));
    const cells = morphs.map((morph, at) => column(morph, at, session.usual(morph.form), describe));
    // Row by row, so that Tab goes from one gloss straight to the next.
    put(
      columns,
      cells[0]?.map((_, row) => cells.map((own) => own[row])),
    );
    columns.style.setProperty("--morphs", morphs.length);
    describe();
  };
  const cut = cutter({ word, letters }, (typed) =>
    show(recut(typed, [...morphs, ...item.morphs], session)),
  );
  cut.write(initial.map((morph) => morph.form).join(" "));
  show(initial);
  const here = (chosen) => acting(save, () => saveHere(chosen));

  const others = item.alternatives.map((other) =>
    h(
      "button.choice",
      { type: "button", onclick: () => here(other.morphs) },
      tiers(other.morphs),
      h("small.note", {}, percent(other.confidence)),
    ),
  );
  const save = h("button.primary", { "aria-keyshortcuts": "Enter" }, "Save for every word");
  const onlyHere = () => element.reportValidity() && morphs.length && here(morphs);
  const onsubmit = (event) => {
    event.preventDefault();
    if (morphs.length) acting(save, () => saveForAll(morphs));
  };
  const onkeydown = (event) => {
    if (event.key === "Escape") close();
    else if (event.key === "Enter" && event.shiftKey) onlyHere();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const button = (label, onclick, keys) =>
    h("button", { type: "button", onclick, "aria-keyshortcuts": keys, title: keys }, label);
  const element = h(
    "form.word-editor",
    { dir: "ltr", "aria-label": `Edit ${item.word}`, onsubmit, onkeydown },
    h("div.controls", { dir: direction(word) }, cut.switches, cut.typed),
    columns,
    others.length > 0 &&
      roving(h("div.controls", {}, h("span.note", {}, "Or, only here:"), others)),
    h(
      "div.controls",
      {},
      save,
      button("Only here", onlyHere, "Shift+Enter"),
      item.checked && button("Uncheck", () => here(null)),
      button("Skip", skip),
      button("Close", close, "Escape"),
      h("a", { href: href("word", { word: item.word }) }, "Its forms and lines"),
    ),
    effect,
  );
  return element;
}

/** A capital that the morphs lack only starts the sentence. */
function spelling({ word, morphs }) {
  const joined = morphs.map((morph) => morph.form).join("");
  if (joined.toLowerCase() === word.toLowerCase()) return joined;
  return /^\p{Lu}/u.test(joined) ? word : word.toLowerCase();
}

function column(morph, at, usual, onchange) {
  const name = h("span");
  const draw = () => put(name, chip(marked(morph), morph.role));
  const gloss = h("input", {
    dir: "auto",
    value: morph.gloss === UNKNOWN ? "" : morph.gloss,
    placeholder: UNKNOWN,
    title: "Join the parts of a gloss with a full stop, as in 3SG.PST",
    maxlength: 100,
    list: `glosses-${at}`,
    "aria-label": `Gloss of ${morph.form}`,
    ...VERBATIM,
    oninput: () => {
      gloss.pattern = ONE_GLOSS;
      Object.assign(morph, { gloss: gloss.value.trim() || UNKNOWN, typed: true });
      onchange();
    },
  });
  const options = Object.entries(KINDS).map(([name, { role, mark }]) =>
    h(
      "option",
      { selected: role === morph.role && (mark === morph.mark || role === "STEM") },
      name,
    ),
  );
  const role = h("select", { dir: "ltr", "aria-label": `Role of ${morph.form}` }, options);
  role.addEventListener("change", () => {
    Object.assign(morph, KINDS[role.value], { typed: true });
    draw();
    onchange();
  });
  const known = h(
    "datalist",
    { id: `glosses-${at}` },
    usual.map((each) => h("option", { value: each.gloss })),
  );
  return [draw(), h("span", {}, gloss, known), role];
}

/** New morphs keep what is known of their forms. The stem is a known one, or else the longest. */
function recut({ morphs: forms, labels }, earlier, session) {
  const known = forms.map((text) => [
    ...earlier.filter((old) => old.form === text),
    ...session.usual(text),
  ]);
  const stems = known.map((all) => all[0]?.role === "STEM");
  const weight = (at) => forms[at].length + 100 * (known[at].length ? (stems[at] ? 1 : -1) : 0);
  const stem = forms.reduce((best, _, at) => (weight(at) > weight(best) ? at : best), 0);
  return forms.map((text, at) => {
    const role = at < stem ? "PREFIX" : at > stem ? "SUFFIX" : "STEM";
    const same = known[at].filter((old) => old.role === role);
    const {
      gloss = UNKNOWN,
      mark = "-",
      typed,
    } = same.find((old) => old.gloss !== UNKNOWN) ?? same[0] ?? {};
    return { form: text, gloss: labels[at] ?? gloss, role, mark, typed: typed || at in labels };
  });
}

function effectOf({ recut, glossed }, word, morphs, session) {
  const analysis = { word, morphs: morphs.map((m) => m.form), labels: morphs.map((m) => m.role) };
  const names = glossed.map((morph, at) => [
    at > 0 && ", ",
    form(marked(morph)),
    replaced(morph, session),
  ]);
  if (!recut && !names.length) {
    const open = morphs.some(({ gloss }) => gloss === UNKNOWN);
    return open
      ? "Type the glosses that you know. Enter goes on."
      : "Enter marks it as checked, and goes on.";
  }
  return [
    "Enter ",
    recut && ["pins ", divided(analysis), names.length > 0 && " and "],
    names.length > 0 && ["glosses ", names, " in every word"],
    ". Shift+Enter saves this one word alone.",
  ];
}

/** A warning, where other words of the text have the morph with another meaning. */
function replaced(morph, session) {
  const others = session
    .usual(morph.form)
    .filter(({ role, gloss }) => role === morph.role && gloss !== morph.gloss);
  const uses = others.reduce((sum, other) => sum + other.uses, 0);
  const glosses = others.map(({ gloss }, at) => [at > 0 && ", ", h("bdi", {}, gloss)]);
  return (
    uses > 1 && [
      " (",
      h("strong", {}, "replacing ", glosses, `, which this text has ${count(uses, "time")}`),
      ")",
    ]
  );
}
