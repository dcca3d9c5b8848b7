// What a correction would do to other words, and what the latest one did.

import { grammar, undo } from "../api.js";
import { acting, card, count, h, href, refresh, table, toast } from "./dom.js";
import { roving } from "./keyboard.js";
import { divided, form } from "./morphs.js";

const SHOWN = 6;

let latest;

/** Keep the answer to a correction, for the view that it was made in. */
export function remember(answer) {
  return (latest = answer && { ...answer, revision: grammar.info?.revision });
}

// `refresh` sends this event too, but only the browser's own means that the view was left.
addEventListener("hashchange", ({ isTrusted }) => isTrusted && (latest = null));

/** The answer to a correction, in a sentence. */
export function moved({ recut, regrouped }, verb = "changed") {
  const parts = [
    recut.words > 0 && `the cuts of ${count(recut.words, "other word")}`,
    regrouped.words > 0 && `the headword of ${count(regrouped.words, "other word")}`,
  ].filter(Boolean);
  return parts.length ? `This ${verb} ${parts.join(" and ")}.` : "No other word moved.";
}

/** Make a correction by `correct(reach)`, asking first if others would move. Null if cancelled. */
export async function previewed(correct) {
  const preview = await correct({ dry_run: true });
  const choice = preview.recut.words + preview.regrouped.words ? await ask(preview) : "all";
  return choice ? correct({ only: choice === "only" }) : null;
}

function ask(preview) {
  const buttons = h(
    "form.controls",
    { method: "dialog" },
    h("button.primary", { value: "all", autofocus: true }, "These too"),
    h("button", { value: "only" }, "This word alone"),
    h("button.quiet", { value: "" }, "Cancel"),
  );
  const title = "Other words would follow";
  const dialog = h(
    "dialog.changes",
    // The page's own shortcuts must not act behind the question.
    { "aria-label": title, onkeydown: (event) => event.stopPropagation() },
    card(title, moved(preview, "would change"), examples(preview, form), buttons),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

/** A card with examples and a way back, if the latest correction was made here. */
export function changes() {
  if (!latest) return null;
  const { revision } = latest;
  const onclick = (event) =>
    acting(event.currentTarget, async () => {
      toast(["Undone. ", moved(await undo(revision))]);
      latest = null;
      refresh();
    });
  const link = (word) => h("a", { href: href("word", { word }) }, form(word));
  const note = [moved(latest), " ", h("button.quiet", { onclick }, "Undo")];
  const result = card("What your correction changed", note, examples(latest, link));
  result.classList.add("changes");
  return result;
}

function examples({ recut, regrouped }, label) {
  const cut = (word, morphs) => divided({ word, morphs: morphs.split(" ") });
  const tables = [
    moves(recut, "cut", label, cut),
    moves(regrouped, "headword", label, (_, name) => form(name)),
  ];
  return tables.some(Boolean) && h("div.cards", {}, tables);
}

function moves({ words, examples }, what, label, draw) {
  const rows = examples
    .slice(0, SHOWN)
    .map(({ word, before, after }) =>
      h(
        "tr",
        {},
        h("th", { scope: "row" }, label(word)),
        h("td.before", {}, draw(word, before)),
        h("td", {}, draw(word, after)),
      ),
    );
  return (
    words > 0 && h("div.scroll", {}, roving(table(["Word", `Old ${what}`, `New ${what}`], rows)))
  );
}
