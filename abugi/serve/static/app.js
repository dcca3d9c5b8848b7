// Which view is shown, the keys that work everywhere, and the watch on the grammar.

import { grammar, setToken, updateInfo } from "./api.js";
import { gloss } from "./glossing/gloss.js";
import { count, empty, go, h, href, put, refresh } from "./parts/dom.js";
import { isTyping } from "./parts/keyboard.js";
import { classes } from "./views/classes.js";
import { compare } from "./views/compare.js";
import { corrections } from "./views/corrections.js";
import { find, isPattern } from "./views/find.js";
import { morphemes } from "./views/morphemes.js";
import { overview } from "./views/overview.js";
import { paradigms } from "./views/paradigms.js";
import { reference } from "./views/reference.js";
import { rules } from "./views/rules.js";
import { signatures } from "./views/signatures.js";
import { text } from "./views/text.js";
import { word } from "./views/word.js";

// A view takes the values of its address and gives the nodes of the page. It may have `keys`
// of its own, and a `drop` that takes files.
const TABS = {
  overview,
  text,
  gloss,
  paradigms,
  rules,
  signatures,
  morphemes,
  word,
  classes,
  compare,
  corrections,
};
const KEYS = [..."o1gpr234567"];
const VIEWS = { ...TABS, find, api: reference };
const WITHOUT_GRAMMAR = [text, gloss, reference];
const LIVE = [overview, paradigms, rules, signatures, morphemes];
const POLL_MS = 1500;

const main = document.querySelector("main");
const nav = document.querySelector("nav");
const lookup = document.getElementById("lookup");
const title = (name) => (name === "api" ? "HTTP API" : name[0].toUpperCase() + name.slice(1));
const learned = () => grammar.info?.morphemes > 0;

let shown = {};
let turns = 0;
let connected = false;

async function show() {
  const turn = ++turns;
  const [, path, search] = location.hash.match(/^#?\/?([^?]*)\??(.*)/s);
  const values = Object.fromEntries(new URLSearchParams(search));
  let [name, nodes, waiting] = [path, null, false];
  main.ariaBusy = "true";
  try {
    if (!connected) await updateInfo();
    connected = true;
    if (!Object.hasOwn(VIEWS, name)) {
      name = learned() ? "overview" : "text";
      history.replaceState(null, "", href(name));
    }
    for (const tab of nav.children) tab.ariaCurrent = tab.hash === href(name) ? "page" : null;
    waiting = !learned() && !WITHOUT_GRAMMAR.includes(VIEWS[name]);
    nodes = waiting ? noGrammar() : await VIEWS[name](values);
  } catch (error) {
    nodes = error.status === 401 ? tokenForm() : failure(error);
  }
  if (turn !== turns) return;
  replace(nodes, name === shown.name);
  shown = { name, waiting, revision: grammar.info?.revision };
  document.title = name ? `${title(name)} · abugi` : "abugi";
  main.ariaBusy = null;
}

/** Swap the page. Within one view, the focus and the lists' scrolling stay where they were. */
function replace(nodes, sameView) {
  const focused = document.activeElement;
  const hadFocus = main.contains(focused);
  const panes = () => [...main.querySelectorAll("[data-pane]")];
  const tops = new Map(panes().map((pane) => [pane.dataset.pane, pane.scrollTop]));
  put(main, nodes);
  for (const pane of panes()) {
    const current = pane.querySelector("[aria-current]");
    const centred = current ? current.offsetTop - pane.clientHeight / 2 : 0;
    pane.scrollTop = tops.get(pane.dataset.pane) ?? centred;
  }
  if (!sameView) scrollTo(0, 0);
  const keyed = [...main.querySelectorAll("[data-key]")];
  const twin = keyed.find((element) => element.dataset.key === focused.dataset.key);
  const same = sameView && (hadFocus && focused.isConnected ? focused : twin);
  const target = same || main.querySelector("[autofocus]") || (hadFocus && main);
  if (target) target.focus({ preventScroll: true });
}

function noGrammar() {
  if (grammar.info?.pending) {
    const cause = "Words have been read but not yet learned. This page follows once they are.";
    return empty("The first ingest has not finished", h("p", {}, cause));
  }
  return empty(
    "There is no grammar yet",
    h("p", {}, "abugi learns from plain text in any language. A few pages are enough to start."),
    h("a.button.primary", { href: href("text") }, "Add some text"),
  );
}

function failure(error) {
  return empty(
    "This could not be shown",
    h("p", { role: "alert" }, error.message),
    h("button", { onclick: refresh }, "Try again"),
  );
}

function tokenForm() {
  connected = false;
  const input = h("input", { type: "password", "aria-label": "Token", autofocus: true });
  const onsubmit = (event) => {
    event.preventDefault();
    setToken(input.value.trim());
    refresh();
  };
  return empty(
    "This server needs its token",
    h("p", {}, "Whoever started it has the token. It is kept until you close this tab."),
    h("form.controls", { onsubmit }, input, h("button.primary", {}, "Open")),
    sessionStorage.getItem("token") && h("p.error", { role: "alert" }, "That token was refused."),
  );
}

async function watch() {
  const start = performance.now();
  if (connected && !document.hidden) {
    const error = await updateInfo().catch((error) => error);
    document.getElementById("offline").hidden = error?.status !== 0;
    if (error?.status === 401) put(main, tokenForm());
  }
  // A huge grammar is slow to count, and is asked less often.
  setTimeout(watch, Math.max(POLL_MS, 10 * (performance.now() - start)));
}

grammar.addEventListener("change", () => {
  const { info } = grammar;
  const sizes = info && [count(info.types, "word"), count(info.lexemes, "lexeme")];
  put(document.getElementById("summary"), info && [h("bdi", {}, info.name), ...sizes.map(dotted)]);
  const stale = LIVE.includes(VIEWS[shown.name]) && info?.revision !== shown.revision;
  if (shown.waiting || (stale && !isTyping(document.activeElement))) show();
});

const dotted = (part) => ` · ${part}`;

addEventListener("keydown", (event) => {
  if (event.key === "Escape" && isTyping(event.target)) main.focus({ preventScroll: true });
  if (isTyping(event.target) || event.altKey || event.ctrlKey || event.metaKey) return;
  const key = event.key.toLowerCase();
  const [name, own] = [Object.keys(TABS)[KEYS.indexOf(key)], VIEWS[shown.name]?.keys?.[key]];
  if (name) go(name);
  else if (own) own();
  else if (event.key === "/") lookup.word.select();
  else return;
  event.preventDefault();
});

lookup.addEventListener("submit", (event) => {
  event.preventDefault();
  const asked = lookup.word.value.trim();
  if (isPattern(asked)) go("find", { pattern: asked });
  else go("word", { word: asked });
  lookup.reset();
  main.focus({ preventScroll: true });
});

// A file may be dropped anywhere; the browser would otherwise leave the page to show it.
for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type !== "drop") return;
    const name = VIEWS[shown.name]?.drop ? shown.name : "text";
    go(name);
    VIEWS[name].drop([...event.dataTransfer.files]);
  });
}

put(
  nav,
  Object.keys(TABS).map((name, place) =>
    h(
      "a",
      {
        href: href(name),
        "aria-keyshortcuts": KEYS[place],
        title: `Key: ${KEYS[place].toUpperCase()}`,
      },
      title(name),
    ),
  ),
);
document.getElementById("skip").addEventListener("click", () => main.focus());
addEventListener("hashchange", show);
show().then(watch);
