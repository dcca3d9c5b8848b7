// A kept text as this tab knows it. Each edit is stored before it is shown.

import { download, get, pin, request, setGlosses } from "../api.js";

export const UNKNOWN = "???";
const MOST_RANKED = 1000;
const SUFFIXES = { interlinear: "txt", toolbox: "txt", flextext: "flextext", text: "txt" };

const keyOf = (morphs) =>
  JSON.stringify(
    morphs.map(({ form, gloss, role, mark }) => [form.toLowerCase(), gloss, role, mark || "-"]),
  );
const forms = (morphs) => morphs.map(({ form }) => form.toLowerCase()).join(" ");

/**
 * What an edit says of other words: whether the cut is new, and the morphs whose glosses are. Only
 * a gloss that was `typed` counts: one that was merely offered would overrule its homophones.
 */
export function differences(before, after) {
  const isOld = (morph) => before.some((old) => keyOf([old]) === keyOf([morph]));
  const isNew = (morph) => morph.typed && morph.gloss !== UNKNOWN && !isOld(morph);
  const roles = (morphs) => morphs.map(({ role }) => role).join();
  return {
    recut: forms(before) !== forms(after) || roles(before) !== roles(after),
    glossed: after.filter(isNew),
  };
}

/** A place is `{record, word}`, each counted from 0. */
export class Session {
  // This tab's edits, which stand in until a draft has them.
  #edits = new Map();
  #skipped = new Set();
  #requested = 0;
  #loaded = 0;
  saving = 0;

  constructor(name) {
    this.name = name;
  }

  /** Fetch the text again, and give the number of words whose analysis changed. */
  async load() {
    const turn = ++this.#requested;
    const draft = await get("text", { name: this.name, doubtful: MOST_RANKED });
    if (turn < this.#loaded) return 0;
    const before = this.draft && this.words().map(({ morphs }) => keyOf(morphs));
    [this.draft, this.#loaded] = [draft, turn];
    return before && this.words().filter(({ morphs }, at) => keyOf(morphs) !== before[at]).length;
  }

  /** The item at a place, with the `revision` of the text at which it was so. */
  at({ record, word }) {
    const { records, revision } = this.draft;
    const edit = this.#edits.get(`${record} ${word}`);
    const item = {
      ...records[record].words[word],
      revision,
      ...(edit?.revision > revision && edit),
    };
    const unknown = !item.morphs.length || item.morphs.some(({ gloss }) => gloss === UNKNOWN);
    return { ...item, unknown, place: { record, word } };
  }

  words() {
    const items = this.draft.records.flatMap(({ words }, record) =>
      words.map((_, word) => this.at({ record, word })),
    );
    return items.filter(({ word }) => word);
  }

  /** Each word that is left to check, where it is least sure: the most useful first, skipped last. */
  queue() {
    const least = new Map();
    const certainty = (item) => (item.unknown ? Number(item.checked) - 2 : item.confidence);
    for (const item of this.words().filter(({ checked, unknown }) => unknown || !checked)) {
      const key = item.word.toLowerCase();
      if (!least.has(key) || certainty(item) < certainty(least.get(key))) least.set(key, item);
    }
    const rest = [...least.keys()].sort(
      (a, b) => certainty(least.get(a)) - certainty(least.get(b)),
    );
    const ranked = [...new Set([...this.draft.doubtful, ...rest])];
    return [...ranked.filter((word) => !this.#skipped.has(word)), ...this.#skipped].flatMap(
      (word) => least.get(word) ?? [],
    );
  }

  skip({ word }) {
    this.#skipped.delete(word.toLowerCase());
    this.#skipped.add(word.toLowerCase());
  }

  /** Store items' `morphs` as checked; null makes a guess again. Fails with 409 if one is stale. */
  async save(items) {
    const words = items.map(({ place, morphs }) => ({
      ...place,
      morphs:
        morphs && morphs.map(({ typed, mark, ...morph }) => ({ ...morph, mark: mark || "-" })),
    }));
    const seen = Math.min(...items.map((item) => item.revision));
    const { revision } = await this.#patch({ revision: seen, words });
    for (const { record, word, morphs } of words) {
      const edit = morphs ? { morphs, checked: true, alternatives: [] } : { checked: false };
      this.#edits.set(`${record} ${word}`, { ...edit, revision });
    }
  }

  /** Apply what is new in `morphs` to every word. Gives what a new cut moved in the grammar. */
  async generalise(item, morphs) {
    const { recut, glossed } = differences(item.morphs, morphs);
    await setGlosses(glossed);
    const [pieces, labels] = ["form", "role"].map((key) => morphs.map((morph) => morph[key]));
    return recut && pin({ word: item.word, morphs: pieces, labels });
  }

  setModel(model) {
    return this.#patch({ revision: this.draft.revision, model });
  }

  /** The morphs of this form that the text has, each with its `uses`, the commonest first. */
  usual(form) {
    const counts = new Map();
    for (const morph of this.words().flatMap(({ morphs }) => morphs)) {
      if (morph.form.toLowerCase() !== form.toLowerCase() || morph.gloss === UNKNOWN) continue;
      counts.set(keyOf([morph]), { ...morph, uses: 1 + (counts.get(keyOf([morph]))?.uses ?? 0) });
    }
    return [...counts.values()].sort((a, b) => b.uses - a.uses);
  }

  /** `to` is a format to write; without it, the file keeps its own. */
  download(to) {
    const [, base, own] = this.name.match(/^(.+?)(?:\.(\w+))?(?:\.(?:gz|bz2|xz|zst))?$/s);
    const name = `${base}.glossed.${SUFFIXES[to] ?? own ?? SUFFIXES[this.draft.format] ?? "eaf"}`;
    return download(name, "GET", "text/file", { name: this.name, to });
  }

  async #patch(body) {
    this.saving++;
    try {
      return await request("PATCH", "api/text", { name: this.name }, body);
    } finally {
      this.saving--;
    }
  }
}
