// A word's hypotheses, with a bar for what each metric adds to the score or takes from it.

import { card, h, percent, put, signed } from "./dom.js";
import { divided, form } from "./morphs.js";

// A metric that has no label here is shown under its key.
const LABELS = {
  dl: ["Description length", "How cheaply the grammar can write these morphs down"],
  mi: ["Mutual information", "How well each morph predicts its neighbour"],
  re: ["Relative entropy", "How little the grammar must change to hold these morphs"],
  frequency: ["Boundary frequency", "How often other words are cut in such a place"],
  boundaries: ["Number of boundaries", "The price of each cut"],
  length: ["Morph length", "How usual the morphs' lengths are"],
};
const label = (name) => LABELS[name]?.[0] ?? name;

let relative = false;

/** The card of an explanation. With `action`, each row ends in what it gives for a hypothesis. */
export function hypotheses(explanation, { action, controls } = {}) {
  const all = explanation.hypotheses;
  const title = ["Hypotheses for ", form(explanation.word)];
  if (!all.length) return card(title, controls, h("p.hint", {}, "This word has none."));
  const body = h("div.scroll");
  const draw = () => put(body, chart(all, action));
  const toggle = h("input", { type: "checkbox", checked: relative });
  toggle.addEventListener("change", () => {
    relative = toggle.checked;
    draw();
  });
  const option = all.length > 1 && h("label.field", {}, toggle, "Relative to the first");
  const note = h("div.controls", {}, option, controls);
  return card(title, note, draw(), h("p.hint", {}, verdict(explanation)));
}

function chart(all, action) {
  const names = Object.keys(all[0].metrics);
  const base = (name) => (relative && all.length > 1 ? all[0].metrics[name] : 0);
  const shares = all.map(({ metrics }) => names.map((name) => metrics[name] - base(name)));
  // One scale for every bar, so that lengths compare across metrics. A column is as wide as its own.
  const reach = (place, sign) => Math.max(0, ...shares.map((row) => sign * row[place]));
  const ranges = names.map((_, place) => ({ below: reach(place, -1), above: reach(place, 1) }));
  const total = ranges.reduce((sum, { below, above }) => sum + below + above, 0) || 1;
  const head = names.map((name) =>
    h("th.metric", { scope: "col", title: LABELS[name]?.[1] }, label(name)),
  );
  const rows = all.map((hypothesis, rank) =>
    h(
      rank ? "tr" : "tr.first",
      {},
      h("th", { scope: "row" }, divided(hypothesis)),
      h("td.number", {}, asPercent(hypothesis.probability)),
      shares[rank].map((share, place) => bar(names[place], share, ranges[place], total)),
      h("td.number.score", {}, signed(shares[rank].reduce((sum, share) => sum + share))),
      action && h("td.number", {}, action(hypothesis)),
    ),
  );
  const columns = [h("th", {}, "Analysis"), h("th.number", {}, "Probability"), head];
  const header = h("tr", {}, columns, h("th.number", {}, "Score"), action && h("td"));
  const vars = {
    letters: Math.max(...all.map(({ morphs }) => morphs.join(" ").length)),
    lowest: Math.max(0.01, ...ranges.map(({ below }) => below / total)),
    highest: Math.max(...ranges.map(({ above }) => above / total)),
  };
  return h("table.hypotheses", { vars }, h("thead", {}, header), h("tbody", {}, rows));
}

function asPercent(probability) {
  if (probability == null) return "–";
  return probability < 0.005 ? "<1%" : probability > 0.995 ? ">99%" : percent(probability);
}

function bar(name, share, { below, above }, total) {
  const vars = { below: below / total, above: above / total, size: Math.abs(share) / total };
  const track = h("span.track", { vars }, h(share < 0 ? "i.loss" : "i.gain"));
  const cell = h("div.share", {}, h("span.number", {}, signed(share)), track);
  return h("td", { "data-metric": label(name) }, cell);
}

function verdict({ hypotheses: [first, ...rivals], pinned }) {
  if (pinned) return "The first is your correction. It is given whatever its score.";
  if (!rivals.length) return "It has no rival.";
  const rival = rivals.reduce((best, each) => (each.score > best.score ? each : best));
  if (rival.score > first.score) {
    return "The first is given although another scores higher: a cut's probability sums over all of them.";
  }
  const lead = (name) => first.metrics[name] - rival.metrics[name];
  const name = Object.keys(first.metrics).reduce((best, each) =>
    lead(each) > lead(best) ? each : best,
  );
  if (signed(lead(name)) === "0") return "The first and its best rival score alike.";
  const reason = `${label(name).toLowerCase()} (${signed(lead(name))})`;
  return [divided(first), " beats ", divided(rival), ` chiefly on ${reason}. Higher is better.`];
}
