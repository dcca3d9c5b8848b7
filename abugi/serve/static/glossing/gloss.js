// The view for glossing: the kept texts, a form for a new one, and the text that is open.

import { get, grammar, train, write } from "../api.js";
import { acting, card, filePicker, go, h, heading, href } from "../parts/dom.js";
import { number, refresh, select, table, toast } from "../parts/dom.js";
import { Page } from "./page.js";
import { Session } from "./session.js";

const MOST_TEXTS = 1000;
const NAME_WORDS = 4;

const input = h("textarea", {
  dir: "auto",
  spellcheck: "false",
  "aria-label": "Text to gloss",
  placeholder: "Paste a text, a sentence to a line, or drop a file on this page.",
  onkeydown: (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && addPasted(),
});
const start = h("button.primary", { onclick: addPasted }, "Gloss");
const learn = h("input", { type: "checkbox" });

// They outlast a visit to another view.
let page;
let chosenModel;

const models = () => grammar.info?.models.filter(({ task }) => task !== "phonemes") ?? [];

function modelForNewText() {
  if (chosenModel === "" || models().some(({ name }) => name === chosenModel)) return chosenModel;
  return models().findLast(({ glosses }) => glosses)?.name ?? "";
}

export async function gloss({ text, first, all }) {
  const name = text ?? (all ? null : page?.session.name);
  if (name == null) return listView();
  // Another view may have corrected the grammar since.
  const earlier = page?.session.name === name ? page : null;
  page = null;
  const session = earlier?.session ?? new Session(name);
  await session.load();
  page = new Page(session, Number(first ?? earlier?.first) || 0);
  const lead = "Choose a word to check or change it. Each edit is saved as you make it.";
  const back = h("a.button", { href: href("gloss", { all: 1 }) }, "All texts");
  const choose = (model) => session.setModel(model);
  return [heading("Gloss", lead, modelChoice(session.draft.model, choose), back), page.element];
}

gloss.keys = { n: () => page?.next(), c: () => page?.checkRecord(document.activeElement) };
gloss.drop = ([file]) => add(file.name, file.slice());

async function listView() {
  page = null;
  history.replaceState(null, "", href("gloss", { all: 1 }));
  const { items } = await get("texts", { limit: MOST_TEXTS });
  learn.checked = !grammar.info?.morphemes && !modelForNewText();
  const lead = "Draft morphs and glosses for a text, check them in place, and download the result.";
  const formats = "Plain lines, \\t lines, Toolbox, FLEx or ELAN";
  const option = h("label.field", {}, learn, "Learn its words first");
  const controls = h("div.controls", {}, start, filePicker("Choose a file", gloss.drop), option);
  const kept = items.length > 0 && table(["Text", "#Words", "#Checked", ""], items.map(row));
  return [
    heading(
      "Gloss",
      lead,
      modelChoice(modelForNewText(), (model) => (chosenModel = model)),
    ),
    h(
      "div.columns.glossing",
      {},
      h(
        "div.stack",
        {},
        kept && card("Your texts", "Kept in the grammar's file", kept),
        card("A new text", formats, input, controls),
      ),
      card("How it goes", null, steps()),
    ),
  ];
}

function modelChoice(model, onchoose) {
  const choices = [["", "none: the grammar cuts"], ...models().map(({ name }) => [name, name])];
  const choose = (name) =>
    acting(button, async () => {
      await onchoose(await name);
      refresh();
    });
  const [button, picker] = filePicker("Train on glossed text", ([file]) => choose(train(file)));
  return [select("Model", choices, model, choose), button, picker];
}

function row({ name, words, checked, revision }) {
  const onclick = () =>
    acting(remove, async () => {
      if (checked && !confirm(`Delete ${name}, with its ${number(checked)} checked words?`)) return;
      await write("DELETE", "text", { name, revision }).finally(refresh);
    });
  const remove = h("button.quiet", { onclick, "aria-label": `Delete ${name}` }, "Delete");
  return h(
    "tr",
    {},
    h("td", {}, h("a", { href: href("gloss", { text: name }) }, h("bdi", {}, name))),
    [number(words), number(checked), remove].map((cell) => h("td.number", {}, cell)),
  );
}

function steps() {
  const items = Object.entries({
    "Draft.":
      "A model trained on your glossed lines drafts the rest. With none, the grammar cuts the words.",
    "Check.":
      "Each word that you check is saved, and teaches the next guesses. A meaning is never invented: it stays ???.",
    "Download.": "Your file comes back with your edits, and with its guesses marked as guesses.",
  }).map(([name, text]) => h("li", {}, h("b", {}, name), " ", text));
  return h("ol.steps", {}, items);
}

function addPasted() {
  const words = input.value.match(/[\p{L}\p{M}\p{N}]{2,20}/gu) ?? ["pasted text"];
  if (!input.value.trim()) return input.focus();
  const file = new Blob([input.value], { type: "text/plain;charset=utf-8" });
  add(words.slice(0, NAME_WORDS).join(" "), file);
}

/** A text that is kept already is opened. Another of the same name gets a number. */
function add(wanted, file) {
  const keep = (copy) => {
    const name = copy > 1 ? wanted.replace(/(\.\w+)*$/, ` (${copy})$&`) : wanted;
    return write("POST", "texts", { name, model: modelForNewText() }, file).catch((error) =>
      error.status === 409 ? keep(copy + 1) : Promise.reject(error),
    );
  };
  acting(start, async () => {
    if (!page && learn.checked) await write("POST", "ingest", { name: wanted }, file);
    learn.checked = false;
    const { name, notes } = await keep(1);
    if (notes.length) toast(h("bdi", {}, notes.join(" ")));
    input.value = "";
    go("gloss", { text: name });
  });
}

// Another tab may have edited the text.
addEventListener("focus", () => page?.element.isConnected && page.reload().catch(() => {}));
addEventListener("beforeunload", (event) => page?.session.saving && event.preventDefault());
