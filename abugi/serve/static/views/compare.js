// Go through the words that the induced grammar and a supervised model cut differently.

import { get, grammar, pin, train, unpin } from "../api.js";
import { moved, previewed } from "../parts/changes.js";
import * as dom from "../parts/dom.js";
import { roving } from "../parts/keyboard.js";
import { ROLES, divided, examples, form, surface } from "../parts/morphs.js";

const { acting, card, count, empty, figure, go, h, href, number, put, toast } = dom;
const ROWS = 50;

export async function compare(values) {
  const names = grammar.info.models.filter((m) => m.task !== "phonemes").map((m) => m.name);
  if (!names.length) return noModel();
  const { model = names[0], affix, kind } = values;
  const selected = await get("compare", { model, affix, kind, limit: ROWS });
  const all = affix || kind ? await get("compare", { model, limit: ROWS }) : selected;
  const choices = names.map((name) => [name, name]);
  return [
    dom.heading(
      "Compare",
      "Where the induced grammar and a supervised model cut differently. Click the right analysis to pin it.",
      dom.select("Model", choices, model, (model) => go("compare", { model })),
      training(),
    ),
    h(
      "div.columns",
      {},
      h("div.side", {}, groups(all, { model, affix, kind })),
      h("div.stack", {}, agreement(all), disagreements(selected, { model, affix, kind })),
    ),
  ];
}

function noModel() {
  return empty(
    "There is no supervised model to compare with",
    h(
      "p",
      {},
      "Train one on a segmented lexicon, with rows such as ",
      h("code", {}, "walked,walk-ed"),
      ". With no lexicon, seed one from the analyses that the grammar is sure of.",
    ),
    h("div.controls", {}, training()),
  );
}

function training() {
  const run = (button, file) =>
    acting(button, async () => go("compare", { model: await train(file) }));
  const seed = h("button", { onclick: () => run(seed) }, "Seed from the grammar");
  const [button, input] = dom.filePicker("Train on a lexicon", ([file]) => run(button, file));
  return [button, input, seed];
}

function agreement({ words, total, agreement }) {
  // Rounding should not claim full agreement beside a list of disagreements.
  const rounded = (value) => (total ? Math.min(value, 99.9) : value).toFixed(1);
  return h(
    "div.figures",
    {},
    figure(`${rounded(agreement.words)}%`, `of ${count(words, "word")} cut alike`),
    figure(`${rounded(agreement.tokens)}%`, "of tokens cut alike"),
    figure(rounded(agreement.boundaries), "F1 of their boundaries"),
    figure(number(total), total === 1 ? "disagreement" : "disagreements"),
  );
}

function groups({ groups, total }, chosen) {
  const row = ({ affix, kind, words }, title, ...rest) =>
    h(
      "a.signature",
      {
        href: href("compare", { model: chosen.model, affix, kind }),
        "aria-current": affix === chosen.affix && kind === chosen.kind,
        "data-key": `group ${affix} ${kind}`,
      },
      title,
      h("span.number", { title: "words" }, number(words)),
      rest,
    );
  const rows = groups.map((group) =>
    row(group, named(group), examples(group.examples), dom.meter(group.words / groups[0].words)),
  );
  const everything = row({ words: total }, h("span", {}, "All disagreements"));
  const pane = h("div.pane", { "data-pane": "groups" }, everything, rows);
  return card("By affix", "most words first", roving(pane));
}

function named({ affix, kind }) {
  const sides = affix.split(" / ").map((side, place) => [place > 0 && " / ", form(side)]);
  return h("span", {}, sides, " ", h("small.note", {}, kind));
}

function disagreements(first, selection) {
  const title = selection.affix ? ["Disagreements on ", named(selection)] : "Disagreements";
  if (!first.total) return card(title, null, h("p.hint", {}, "The two cut every such word alike."));
  const table = dom.table(["Word", "#Count", "Induced", "Supervised", "At stake"], []);
  const body = table.tBodies[0];
  const shown = new Set();
  const more = h("button", { onclick: () => acting(more, extend) }, "Show more");
  const add = ({ disagreements, next }) => {
    const fresh = disagreements.filter(({ word }) => !shown.has(word));
    for (const { word } of fresh) shown.add(word);
    body.append(...fresh.map(row));
    more.hidden = next == null;
    roving(body);
  };
  // Corrections settle other words too and so shift the pages. Start early, and skip what is shown.
  const extend = async () => {
    const size = shown.size;
    const offset = Math.max(size - 500, 0);
    add(await get("compare", { ...selection, offset, limit: size - offset + ROWS }));
    body.rows[size]?.querySelector("button").focus();
  };
  add(first);
  const note = `${count(first.total, "word")}, the most frequent first`;
  return card(title, note, h("div.scroll.disputes", {}, table), more);
}

const distinct = (all) => [...new Map(all.map((each) => [each.affix + each.kind, each])).values()];

function row({ word, count, induced, supervised, differences, pinned }) {
  const line = h("tr");
  const draw = (chosen) => {
    const side = (analysis, name) => {
      const morphs = surface(analysis);
      const labels = analysis.labels.length === morphs.length ? analysis.labels : [];
      const roles = labels.every((label) => ROLES.includes(label)) ? labels : [];
      const onclick = () =>
        acting(line, async () => {
          const offer = (reach) => pin({ word, morphs, labels: roles }, reach);
          const answer = await (chosen === name ? unpin(word) : previewed(offer));
          if (!answer) return;
          toast(moved(answer));
          const hadFocus = line.contains(document.activeElement);
          draw(chosen === name ? null : name);
          roving(line.parentElement);
          if (hadFocus) line.querySelector(`.${name}`).focus();
        });
      const attributes = { onclick, "aria-pressed": String(chosen === name) };
      return h("td", {}, h(`button.choice.${name}`, attributes, divided({ word, morphs, labels })));
    };
    const address = { href: href("word", { word }), title: "Explain it, or cut it another way" };
    put(
      line,
      h("th", { scope: "row" }, h("a", address, form(word))),
      h("td.number.note", {}, number(count)),
      side(induced, "induced"),
      side(supervised, "supervised"),
      h(
        "td",
        {},
        chosen ? h("span.badge", {}, "pinned") : distinct(differences).slice(0, 2).map(named),
      ),
    );
    return line;
  };
  return draw(pinned ? "induced" : null);
}
