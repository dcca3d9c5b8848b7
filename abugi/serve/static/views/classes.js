// The word classes as a map: a dot for each signature, coloured by its class.

import { get } from "../api.js";
import {
  card,
  count,
  empty,
  go,
  h,
  heading,
  href,
  meter,
  percent,
  put,
  select,
  svg,
} from "../parts/dom.js";
import { roving } from "../parts/keyboard.js";
import { affix, direction, examples, form, signature } from "../parts/morphs.js";

const [WIDTH, HEIGHT, MARGIN] = [900, 600, 56];
const [MOST_DOTS, MOST_LABELS, COLOURS] = [500, 24, 10];
const GOLDEN_ANGLE = 2.39996;
const CHOICES = [["", "from the data"], ...[2, 3, 4, 5, 6, 8, 10, 12, 16].map((k) => [k, k])];

export async function classes({ k }) {
  const answer = await get("classes", { k, stems: 10, limit: 1000 });
  if (!answer.k) return empty("No classes yet", h("p", {}, "No stem has been seen with an affix."));
  const readout = h(
    "p.readout.hint",
    {},
    "Point at a dot to read it; click to open its signature.",
  );
  const map = draw(answer.points, readout);
  const highlight = (number) => {
    for (const mark of map.querySelectorAll("[data-class]")) {
      mark.classList.toggle("faded", number != null && Number(mark.dataset.class) !== number);
    }
  };
  const rows = answer.items.map((each) => summary(each, highlight));
  return [
    heading(
      "Classes",
      "Lexemes with the same endings and neighbours tend to be one part of speech. Similar signatures lie close together.",
      select("Number of classes", CHOICES, k, (k) => go("classes", { k })),
    ),
    h(
      "div.columns.reversed",
      {},
      card(
        "Map of signatures",
        "a dot's area follows its number of stems",
        h("div.scroll", {}, map),
        readout,
      ),
      card(
        count(answer.k, "class", "classes"),
        saving(answer.compression),
        roving(h("div.pane.classes", {}, rows)),
      ),
    ),
  ];
}

const saving = ({ saving }) =>
  saving >= 1 && `they shorten the grammar by ${percent(saving / 100)}`;
const colour = (number) => `c${(number - 1) % COLOURS}`;
const affixesOf = (name) => name.match(/(?:\\.|[^\\/])+/gsu);

function draw(points, readout) {
  const largest = points.toSorted((a, b) => b.stems - a.stems).slice(0, MOST_DOTS);
  const dots = largest.map((point) => ({
    ...point,
    x: MARGIN + point.x * (WIDTH - 2 * MARGIN),
    y: MARGIN + (1 - point.y) * (HEIGHT - 2 * MARGIN),
    r: Math.max(3.5, 42 * Math.sqrt(point.stems / largest[0].stems)),
  }));
  spread(dots);
  const circles = dots.map((dot) => {
    const facts = [h("b", {}, `C${dot.class}`), count(dot.stems, "stem"), examples(dot.examples)];
    const onmouseenter = () =>
      put(
        readout,
        signature(affixesOf(dot.signature)),
        facts.map((fact) => h("span", {}, fact)),
      );
    const [first] = dot.examples;
    const onclick = () =>
      dot.signature === "NULL" ? go("word", { word: first }) : go("signatures", { stem: first });
    const place = { cx: dot.x, cy: dot.y, r: dot.r, "data-class": dot.class };
    return svg(`circle.${colour(dot.class)}`, { ...place, onmouseenter, onclick });
  });
  const description = "A map of the signatures. The list of classes holds the same in words.";
  const frame = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": description };
  return svg("svg.map", frame, circles, labels(dots));
}

/** Move each dot along a spiral to the nearest place where it hides no larger one. */
function spread(dots) {
  dots.forEach((dot, rank) => {
    const { x, y, r } = dot;
    const larger = dots.slice(0, rank);
    const hides = (other) => Math.hypot(dot.x - other.x, dot.y - other.y) < r + other.r + 0.5;
    const outside = () => Math.min(dot.x, dot.y, WIDTH - dot.x, HEIGHT - dot.y) < r;
    for (let step = 1; step < 3000 && (outside() || larger.some(hides)); step++) {
      dot.x = x + 2 * Math.sqrt(step) * Math.cos(step * GOLDEN_ANGLE);
      dot.y = y + 2 * Math.sqrt(step) * Math.sin(step * GOLDEN_ANGLE);
    }
  });
}

/** Names for the largest dots, wherever there is room for one. */
function labels(dots) {
  const placed = [];
  const large = dots
    .filter(({ r }) => r > 9)
    .map(({ x, y, r }) => ({ x, y, width: 1.6 * r, height: 1.6 * r }));
  const overlap = (a, b) =>
    2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
  for (const dot of dots) {
    const [width, height] = [8.5 * [...dot.signature].length + 6, 18];
    const x = Math.min(Math.max(dot.x, width / 2), WIDTH - width / 2);
    const spots = [1, -1].map((side) => ({
      x,
      y: dot.y + side * (dot.r + 10),
      width,
      height,
      dot,
    }));
    const isFree = (spot) => ![...large, ...placed].some((other) => overlap(spot, other));
    const free = width < 2 * dot.r + 4 ? { ...spots[0], y: dot.y } : spots.find(isFree);
    if (free && width < WIDTH / 4) placed.push(free);
    if (placed.length === MOST_LABELS) break;
  }
  return placed.map(({ x, y, dot }) => {
    const attributes = { x, y, "data-class": dot.class, direction: direction(dot.signature) };
    return svg("text", attributes, dot.signature);
  });
}

export function summary({ class: number, symbol, lexemes, stems, size, affixes }, highlight) {
  const [on, off] = [() => highlight(number), () => highlight(null)];
  const shares = affixes
    .slice(0, 5)
    .map(({ affix: text, share }) =>
      h("span", { title: `${percent(share)} of its stems` }, affix(text), meter(share)),
    );
  const link = (word) => h("a", { href: href("word", { word }) }, form(word));
  // A grammar that has no lexemes yet has classes of stems.
  const members = lexemes.length ? lexemes : stems;
  const dir = direction(members.join(""));
  return h(
    `section.class.${colour(number)}`,
    { onmouseenter: on, onmouseleave: off, onfocusin: on, onfocusout: off },
    h("h3", {}, symbol, h("span.note", {}, count(size, "stem"))),
    h("div.shares", { dir }, shares),
    h("div.members", { dir }, members.map(link)),
  );
}
