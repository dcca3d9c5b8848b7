// Give the grammar text, and watch it grow. The parts persist, so a draft survives other views.

import { get, grammar, write } from "../api.js";
import {
  card,
  count,
  figure,
  fileName,
  filePicker,
  h,
  heading,
  href,
  meter,
  number,
  put,
} from "../parts/dom.js";
import { roving } from "../parts/keyboard.js";
import { examples, signature } from "../parts/morphs.js";

const SIZES = { tokens: "tokens", types: "words", lexemes: "lexemes", signatures: "signatures" };
const SHOWN = 12;

const input = h("textarea", {
  dir: "auto",
  spellcheck: "false",
  "aria-label": "Text to learn from",
  placeholder: "Paste text in any language, or drop files anywhere on this page.",
  onkeydown: (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && learnDraft(),
});
const learn = h("button.primary", { onclick: learnDraft }, "Learn");
const options = h(
  "form.controls",
  { onsubmit: (event) => event.preventDefault() },
  h("label.field", {}, "Language", h("input", { name: "language", size: 4, placeholder: "tr" })),
  h(
    "label.field",
    {},
    "Further letters",
    h("input", { name: "letters", size: 4, placeholder: "7:" }),
  ),
  h("label.field", {}, "Inside words", h("input", { name: "inner", size: 4, placeholder: "-" })),
  h("label.field", {}, h("input", { name: "keep_case", type: "checkbox" }), "Keep case"),
);
const spelling = h(
  "details",
  {},
  h("summary", {}, "Spelling, which the first text fixes"),
  options,
);
const keeping = Object.entries({ "": "as before", true: "yes", false: "no" }).map(([value, text]) =>
  h("option", { value }, text),
);
const reading = h(
  "form.controls",
  { onsubmit: (event) => event.preventDefault() },
  h(
    "label.field",
    {},
    "Field or column",
    h("input", { name: "field", size: 8, placeholder: "auto" }),
  ),
  h("label.field", {}, "Tier", h("input", { name: "tier", size: 8, placeholder: "auto" })),
  h("label.field", {}, "Store lines as examples", h("select", { name: "examples" }, keeping)),
);
const advanced = h("details", {}, h("summary", {}, "What to read, and what to keep"), reading);
const log = h("ul.log", { role: "log" });
const figures = h("div.figures");
const leaders = h("div.leaders");
const sources = h("div");

let queue = Promise.resolve();
let before = { info: null, stems: null };

export async function text() {
  await update();
  const keys = h("span.keys", {}, h("kbd", {}, "Ctrl"), h("kbd", {}, "Enter"));
  const picker = filePicker("Choose files", learnFiles, { multiple: true });
  const controls = h("div.controls", {}, learn, picker, keys);
  const formats = "Text, word lists, documents, corpora, field files or archives";
  return [
    heading("Text", "Each text adds to what the grammar already knows. No labels are needed."),
    h(
      "div.columns.even",
      {},
      h(
        "div.stack",
        {},
        card("Add text", formats, input, controls, spelling, advanced, log),
        sources,
      ),
      h("div.stack", {}, figures, card("Largest signatures", "by number of stems", leaders)),
    ),
  ];
}

grammar.addEventListener("change", () => figures.isConnected && update().catch(() => {}));

async function learnDraft() {
  const draft = input.value;
  if (!draft.trim()) return input.focus();
  if (learn.ariaBusy) return;
  learn.ariaBusy = "true";
  const sent = await send("pasted text", new Blob([draft], { type: "text/plain;charset=utf-8" }));
  if (sent && input.value === draft) input.value = "";
  learn.ariaBusy = null;
}

text.drop = learnFiles;

function learnFiles(files) {
  // A slice has no media type, which the browser would guess from the file's name.
  for (const file of files) send(file.name, file.slice());
}

/** Queue a text, keep its line of the log up to date, and tell whether it was learned. */
function send(name, blob) {
  const line = h("li");
  const say = (state, ...words) => {
    line.className = state;
    put(line, h("bdi.name", {}, name), " ", words);
  };
  say("working", "is being learned…");
  log.prepend(line);
  queue = queue.then(async () => {
    try {
      const values = { name, ...fields(reading), ...(!spelling.hidden && fields(options)) };
      const result = await write("POST", "ingest", values, blob);
      const outcome = `gave ${count(result.new_tokens, "token")} and ${count(result.new_types, "new word")}.`;
      say(
        "done",
        outcome,
        [account(result), ...result.notes].map((note) => h("small", {}, note)),
      );
      return true;
    } catch (error) {
      say("failed", "was not learned.", h("small", {}, error.message));
      return false;
    }
  });
  return queue;
}

const fields = (form) => Object.fromEntries(new FormData(form));

function account({ formats, passed_over }) {
  const passed = Object.entries(passed_over).map(([what, times]) => count(times, what));
  return [
    `Read as ${Object.keys(formats).join(", ")}.`,
    passed.length > 0 && ` Passed over ${passed.join(", ")}.`,
  ];
}

async function update() {
  const { info } = grammar;
  if (info === before.info && figures.hasChildNodes()) return;
  const page = info?.morphemes ? await get("signatures", { limit: 200, stems: 4 }) : { items: [] };
  if (info !== grammar.info || (info === before.info && figures.hasChildNodes())) return;
  put(
    figures,
    Object.entries(SIZES).map(([key, label]) => tally(info?.[key] ?? 0, key, label)),
  );
  put(
    leaders,
    page.items.slice(0, SHOWN).map((item) => leader(item, page.items[0].size)),
  );
  if (page.items.length) roving(leaders);
  else
    put(leaders, h("p.hint", {}, "A signature is a set of affixes that stems share. ", wait(info)));
  spelling.hidden = info?.types > 0 || info?.corrections > 0;
  put(sources, info?.sources.length > 0 && sourceList(info.sources));
  before = { info, stems: new Map(page.items.map((item) => [item.name, item.size])) };
}

function wait(info) {
  return info?.types ? "None shows yet: add more text." : "They appear here as you add text.";
}

function tally(value, key, label) {
  const change = before.stems ? value - (before.info?.[key] ?? 0) : 0;
  return figure(number(value), label, growth(change));
}

function growth(change) {
  return change !== 0 && h("em.growth", {}, change > 0 ? "+" : "−", number(Math.abs(change)));
}

function leader({ name, affixes, stems, size }, most) {
  const earlier = before.stems ? (before.stems.get(name) ?? 0) : size;
  return h(
    "a.leader",
    { href: href("signatures", { stem: stems[0] }), vars: { from: earlier / most } },
    signature(affixes),
    examples(stems),
    meter(size / most),
    h("span.number", {}, number(size)),
    earlier ? growth(size - earlier) : h("em.growth", {}, "new"),
  );
}

function sourceList(all) {
  const rows = all.slice(-8).map(({ name, format, bytes, complete }) => {
    const file = h("bdi", { title: name }, fileName(name));
    const facts = [format, `${number(Math.ceil(bytes / 1000))} kB`, !complete && "unfinished"];
    return h("li", {}, file, h("span.note", {}, facts.filter(Boolean).join(" · ")));
  });
  return card("Learned from", count(all.length, "source"), h("ul.sources", {}, rows.reverse()));
}
