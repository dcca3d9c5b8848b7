// A text on the page: its records, the word that is being edited, and what to check next.

import { download } from "../api.js";
import { moved } from "../parts/changes.js";
import { acting, card, count, h, href, number, put, toast } from "../parts/dom.js";
import { roving } from "../parts/keyboard.js";
import { STATES, drawWord, placeOf, record, tiers } from "./tiers.js";
import { wordEditor } from "./word-editor.js";

const [RECORDS_SHOWN, QUEUE_SHOWN] = [40, 6];
const FORMATS = {
  "": "its own format",
  interlinear: "\\t \\m \\g lines",
  toolbox: "Toolbox",
  flextext: "FLEx text",
};

export class Page {
  #records = h("ol.records", {
    onclick: ({ target }) => this.#clicked(target),
  });
  #paging = h("div.pager");
  #progress = h("div.progress");
  #queue = h("div.queue");
  first = 0;
  #turns = 0;
  #editor;

  constructor(session, first) {
    this.session = session;
    const next = h(
      "button.primary",
      { onclick: () => this.next(), "aria-keyshortcuts": "n", title: "N" },
      "Next word",
    );
    const legend = Object.entries(STATES).map(([state, text]) =>
      h("span", { "data-state": state }, text),
    );
    const notes = session.draft.notes.map((note) => h("p.hint", {}, note));
    this.element = h(
      "div.columns.glossing",
      {},
      card(
        h("bdi", {}, session.name),
        h("span.states", {}, legend),
        notes,
        this.#records,
        this.#paging,
      ),
      h(
        "div.side.stack",
        {},
        card("Check next", next, this.#progress, this.#queue),
        this.#downloads(),
      ),
    );
    this.#turnTo(first in session.draft.records ? first - (first % RECORDS_SHOWN) : 0);
  }

  /** Draw whatever has changed. The elements stay, and with them the focus. */
  update() {
    const { session } = this;
    for (const token of this.#records.querySelectorAll(".token"))
      drawWord(token, session.at(placeOf(token)));
    for (const button of this.#records.querySelectorAll(".check"))
      button.hidden = !this.#guessesIn(button).length;
    const words = session.words();
    const checked = words.filter((word) => word.checked).length;
    const unknown = words.filter((word) => word.unknown).length;
    const share = `${number(checked)} of ${count(words.length, "word")} checked`;
    put(
      this.#progress,
      h("progress", { value: checked, max: words.length, "aria-hidden": true }),
      h("span.note", {}, share, unknown > 0 && `, ${number(unknown)} with ???`),
    );
    const rows = session
      .queue()
      .slice(0, QUEUE_SHOWN)
      .map(({ word, morphs, place }) => {
        const uses = words.filter((each) => each.word.toLowerCase() === word.toLowerCase()).length;
        const attributes = { onclick: () => this.#open(place), "aria-label": `Check ${word}` };
        const shown = morphs.length ? tiers(morphs) : h("span.form", {}, word);
        return h("button", attributes, shown, h("span.note", {}, `${number(uses)}×`));
      });
    roving(put(this.#queue, rows.length ? rows : h("p.hint", {}, "Every word is checked.")));
  }

  /** Fetch the text again and show it. Gives the number of words that changed. */
  async reload() {
    const changed = await this.session.load();
    this.update();
    return changed;
  }

  /** Open the word whose correction would teach most. */
  async next({ unless } = {}) {
    const item = this.session
      .queue()
      .find(({ word }) => word.toLowerCase() !== unless?.toLowerCase());
    await (item ? this.#open(item.place) : this.#close());
  }

  /** Mark the complete guesses of the record that holds `element` as checked. */
  checkRecord(element) {
    const items = this.#guessesIn(element);
    if (!items.length) return;
    acting(element, async () => {
      await this.#save(items);
      toast(`Saved ${count(items.length, "word")} as checked.`);
      await this.reload();
    });
  }

  #guessesIn(element) {
    const tokens = element.closest(".record")?.querySelectorAll("button.token") ?? [];
    const items = [...tokens].map((token) => this.session.at(placeOf(token)));
    return items.filter(({ checked, unknown }) => !checked && !unknown);
  }

  /** If another tab was first, its edit is shown before the error is passed on. */
  async #save(items) {
    try {
      await this.session.save(items);
      this.update();
    } catch (error) {
      if (error.status === 409) await this.reload();
      throw error;
    }
  }

  #turnTo(first) {
    const { records } = this.session.draft;
    const shown = records.slice(first, first + RECORDS_SHOWN);
    this.first = first;
    if (location.hash.startsWith(href("gloss")))
      history.replaceState(
        null,
        "",
        href("gloss", { text: this.session.name, first: first || null }),
      );
    roving(
      put(
        this.#records,
        shown.map((each, at) => record(each, first + at)),
      ),
      "button.token",
    );
    const step = (label, to) => {
      const onclick = () => {
        this.#turnTo(to);
        this.#records.querySelector("button")?.focus();
      };
      return to in records
        ? h("button", { onclick }, label)
        : h("span.button", { "aria-disabled": true }, label);
    };
    const range = `${number(first + 1)}–${number(first + shown.length)} of ${number(records.length)}`;
    put(
      this.#paging,
      step("Previous", first - RECORDS_SHOWN),
      range,
      step("Next", first + RECORDS_SHOWN),
    );
    this.#paging.hidden = records.length <= RECORDS_SHOWN;
    this.update();
  }

  #clicked(target) {
    const token = target.closest("button.token");
    if (target.matches(".check")) this.checkRecord(target);
    else if (token?.ariaExpanded === "true") this.#close();
    else if (token) this.#open(placeOf(token));
  }

  async #open(place) {
    const { session } = this;
    const turn = ++this.#turns;
    const item = session.at(place);
    // That of the word as the user has seen it, whatever is fetched while they type.
    let { revision } = item;
    const save = async (morphs) => {
      try {
        await this.#save([{ place, morphs, revision }]);
      } finally {
        ({ revision } = session.at(place));
      }
    };
    const actions = {
      saveForAll: async (morphs) => {
        await save(morphs);
        const changes = await session.generalise(item, morphs);
        toast([
          `Saved. ${count(await this.reload(), "other word")} of this text changed. `,
          changes && `In the grammar: ${moved(changes)}`,
        ]);
        if (session.at(place).unknown) session.skip(item);
        if (turn === this.#turns) await this.next({ unless: item.word });
      },
      saveHere: async (morphs) => {
        await save(morphs);
        if (turn === this.#turns) this.#close();
        toast("Saved.");
        await this.reload();
      },
      skip: () => {
        session.skip(item);
        this.update();
        this.next({ unless: item.word });
      },
      close: () => this.#close(),
    };
    const opened = await wordEditor(session, item, actions).catch((error) =>
      toast(error.message, true),
    );
    if (!opened || turn !== this.#turns) return;
    this.#close();
    const first = place.record - (place.record % RECORDS_SHOWN);
    if (first !== this.first) this.#turnTo(first);
    const token = this.#records.querySelector(
      `[data-record="${place.record}"][data-word="${place.word}"]`,
    );
    token.ariaExpanded = "true";
    // It opens under the word's own row, and after the last row under the translation too.
    const last = [...token.parentElement.children].findLast(
      (other) => other.offsetTop === token.offsetTop,
    );
    (last.nextSibling ? last : token.parentElement.parentElement.lastChild).after(opened);
    this.#editor = opened;
    const fields = [...opened.querySelectorAll(".meanings input")];
    const field = fields.find((input) => !input.value) ?? fields[0];
    field.focus({ preventScroll: true });
    field.select();
    opened.scrollIntoView({ block: "nearest" });
    token.scrollIntoView({ block: "nearest" });
  }

  #close() {
    this.#editor?.remove();
    const token = this.#records.querySelector("[aria-expanded]");
    token?.removeAttribute("aria-expanded");
    token?.focus({ preventScroll: true });
  }

  #downloads() {
    const { session } = this;
    const options = Object.entries(FORMATS).map(([value, text]) => h("option", { value }, text));
    const to = h(
      "select",
      { "aria-label": "Format to download" },
      options.slice(session.draft.format === "text"),
    );
    const text = h(
      "button",
      { onclick: () => acting(text, () => session.download(to.value)) },
      "Download",
    );
    const lift = () =>
      download("dictionary.lift", "GET", "export", { format: "lift", model: session.model });
    const dictionary = h(
      "button.quiet",
      { onclick: () => acting(dictionary, lift) },
      "Dictionary (LIFT)",
    );
    return card("Export", dictionary, h("div.controls", {}, to, text));
  }
}
