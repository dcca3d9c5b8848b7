// The HTTP API, and the latest that is known of the grammar.

import { query } from "./dom.js";

export class Failure extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** `info` is null while there is no grammar. A `change` event follows each new value. */
export const grammar = Object.assign(new EventTarget(), { info: null });

export const setToken = (token) => sessionStorage.setItem("token", token);

export async function request(method, path, values = {}, body = undefined) {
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
  const answer = await response.json().catch(() => null);
  if (response.ok) return answer;
  throw new Failure(response.status, answer?.detail ?? `The server answered ${response.status}.`);
}

export const get = (route, values) => request("GET", `api/${route}`, values);

/** Change the grammar, and return once `grammar.info` shows the change. */
export async function write(method, route, values, body) {
  const answer = await request(method, `api/${route}`, values, body);
  await updateInfo();
  return answer;
}

export const pin = ({ word, morphs, labels = [] }) =>
  write("POST", "corrections", {}, { analyses: [{ word, morphs, labels }] });

export const unpin = (word) => write("DELETE", "corrections", { word });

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
