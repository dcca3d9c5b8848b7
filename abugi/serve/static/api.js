// The HTTP API, and the latest that is known of the grammar.

import { h, query, toast } from "./parts/dom.js";
import { marked } from "./parts/morphs.js";

export class Failure extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** `info` is null while there is no grammar. A `change` event follows each new value. */
export const grammar = Object.assign(new EventTarget(), { info: null });

export const setToken = (token) => sessionStorage.setItem("token", token);

async function send(method, path, values = {}, body = undefined) {
  const headers = {};
  const token = sessionStorage.getItem("token");
  if (token) headers.Authorization = `Bearer ${token.replace(/[^!-~]/g, "?")}`;
  if (body && !(body instanceof Blob)) {
    headers["Content-Type"] = "application/json";
    body = JSON.stringify(body);
  }
  let response;
  try {
    response = await fetch(path + query(values), { method, headers, body });
  } catch {
    throw new Failure(0, "The server does not answer. Is abugi serve still running?");
  }
  if (response.ok) return response;
  const answer = await response.json().catch(() => null);
  throw new Failure(response.status, answer?.detail ?? `The server answered ${response.status}.`);
}

export const request = async (...parts) => (await send(...parts)).json();

/** Have the browser save an answer under `name`. A plain link could not carry the token. */
export async function download(name, method, route, values, body) {
  const file = await (await send(method, `api/${route}`, values, body)).blob();
  const href = URL.createObjectURL(file);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const get = (route, values) => request("GET", `api/${route}`, values);

/** Change the grammar, and return once `grammar.info` shows the change. */
export async function write(method, route, values, body) {
  const answer = await request(method, `api/${route}`, values, body);
  await updateInfo();
  return answer;
}

/** `reach` may have `only` and `dry_run`. */
export const pin = ({ word, morphs, labels = [] }, reach = {}) =>
  write("POST", "corrections", {}, { analyses: [{ word, morphs, labels }], ...reach });

export const unpin = (word) => write("DELETE", "corrections", { word });

export const regroup = (statements, reach = {}) =>
  write("POST", "corrections/lexemes", {}, { ...statements, ...reach });
export const ungroup = (word) => write("DELETE", "corrections/lexemes", { word });

export const undo = (revision) => write("POST", "corrections/undo", { revision });

/** Give each of `{form, gloss, role, mark}` its gloss in every word. */
export async function setGlosses(morphs) {
  if (!morphs.length) return;
  const glosses = Object.fromEntries(morphs.map((morph) => [marked(morph), morph.gloss]));
  await write("POST", "glosses", {}, { glosses, role: "STEM" });
}

/** Train a model on a file, or else seed one, and give its name. None is ever replaced. */
export async function train(file) {
  const wanted = file
    ? file.name
        .replace(/(.)\..*/, "$1")
        .slice(0, 60)
        .trim()
    : "seeded";
  let name = wanted;
  const taken = () => grammar.info?.models.some((model) => model.name === name);
  for (let copy = 2; taken(); copy++) name = `${wanted}-${copy}`;
  const { notes } = await write("POST", "train", { name, from_induced: !file }, file?.slice());
  toast(["Trained ", h("bdi", {}, name), ". ", notes.at(-1)]);
  return name;
}

let [asked, answered] = [0, 0];

export async function updateInfo() {
  const turn = ++asked;
  const info = await get("info").catch((error) => {
    if (error.status === 404) return null;
    throw error;
  });
  if (turn < answered) return;
  answered = turn;
  if (JSON.stringify(info) !== JSON.stringify(grammar.info)) {
    grammar.info = info;
    grammar.dispatchEvent(new Event("change"));
  }
}
