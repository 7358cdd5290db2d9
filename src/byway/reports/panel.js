// The words beside the map: the outcome of a failure, the legend and the tooltip.

const MOST_AFFECTED = 50;

function lineSwatch({ colour, width, dashed }) {
  const line = dashed ? "dashed" : "solid";
  const style = `border-top: ${Math.round(width)}px ${line} var(--${colour})`;
  return element("span", { className: "swatch", style });
}

const markSwatch = (shape, colour) =>
  element("span", { className: `swatch ${shape}`, style: `background: var(--${colour})` });
const shadeSwatch = (shade) => markSwatch(shade === 6 ? "square" : "dot", `harm-${shade}`);
const exactly = (id, value, words = number(value)) => element("data", { id, value }, words);

function tableRow(heading, cell, properties = {}) {
  const name = element("th", { scope: "row" }, ...heading);
  return element("tr", properties, name, element("td", { className: "number" }, cell));
}

function legend({ failure, delayed, cutOff, maxDelay }) {
  const items = [[markSwatch("diamond", "ink"), "Source"]];
  if (net.targets) {
    const ring = element("span", { className: "swatch dot", style: "border: 1.5px solid" });
    items.push([ring, "Target"]);
  }
  if (net.chosen) {
    items.push(...[1, 2, 0].map((i) => [lineSwatch(LINK_STYLES[i]), LINK_STYLES[i].label]));
  } else if (!failure.length) {
    LINK_STYLES.forEach((style, shade) => {
      const swatch = DATA.fail === "node" ? shadeSwatch(shade) : lineSwatch(style);
      if (style.label) items.push([swatch, style.label]);
    });
  }
  if (failure.length) items.push([element("span", { className: "cross" }, "\u2715"), "Failed"]);
  if (delayed.length) {
    items.push(["Delay 0", element("span", { className: "swatch ramp" }), number(maxDelay)]);
  }
  if (cutOff.length) items.push([shadeSwatch(6), "Cut off"]);
  return items.map((parts) => element("li", {}, ...parts));
}

function outcome({ failure, source, cutOff, delayed, totalDelay, maxDelay }) {
  if (!failure.length) {
    const hint =
      "Click a link or a node to fail it, or choose a row of the table. Then click a coloured " +
      "node to compare its routes. Drag to pan, and scroll to zoom.";
    return [element("h2", {}, "Nothing is down"), element("p", { className: "note screen" }, hint)];
  }
  const names = failure.slice(0, 4).map(elementName);
  if (failure.length > 4) names.push(`${failure.length - 4} more`);
  const down = new Intl.ListFormat("en-GB").format(names);
  const nodes = (id, list) => exactly(id, list.length, counted(list.length, "node"));
  const words = [`From ${nodeName(source)}: `];
  if (cutOff.length) words.push(nodes("cut-off", cutOff), ` cut off${delayed.length ? "; " : "."}`);
  if (delayed.length) {
    words.push(nodes("delayed", delayed), " delayed, by ", exactly("total-delay", totalDelay));
    words.push(" in all and ", exactly("max-delay", maxDelay), " at most.");
  }
  if (words.length === 1) words.push("no route gets longer.");
  const heading = `${down} ${failure.length === 1 ? "is" : "are"} down`;
  return [element("h2", {}, heading), element("p", {}, ...words)];
}

function stretchSentence(scenario, target) {
  if (scenario.best.distance[target] === Infinity) {
    return element("p", { className: "note" }, "No design could help: no route is left.");
  }
  const stretch = scenario.stretch(target);
  const shown = exactly("stretch", stretch, stretch === Infinity ? "infinite" : stretch.toFixed(3));
  let [tone, words] = ["good", "within the bound"];
  if (!scenario.isWithinBound(target)) [tone, words] = ["bad", "beyond the bound"];
  if (!scenario.isTarget(target)) [tone, words] = ["", "but this node is not a target"];
  const verdict = element("strong", { className: tone }, words);
  const scope = tone === "bad" ? ` ${DATA.bound.scope}` : "";
  return element("p", { className: "note" }, "Stretch ", shown, ", ", verdict, ".", scope);
}

function comparison(scenario, target) {
  if (target === null) return [];
  const routes = scenario.routes(target);
  if (!scenario.failure.length) delete routes.old;
  if (!net.chosen) delete routes.best;
  const rows = Object.entries(routes).map(([kind, { length }]) => {
    const style = ROUTE_STYLES[kind];
    const label = net.chosen || scenario.failure.length ? style.label : "Route";
    const words = length === Infinity ? "no route" : number(length);
    return tableRow([lineSwatch(style), label], exactly(`length-${kind}`, length, words));
  });
  const heading = element("h3", {}, `From ${nodeName(scenario.source)} to ${nodeName(target)}`);
  const verdict = net.chosen ? [stretchSentence(scenario, target)] : [];
  return [heading, element("table", {}, ...rows), ...verdict];
}

function delayWords(scenario, node) {
  return scenario.delay(node) === Infinity ? "cut off" : `+${number(scenario.delay(node))}`;
}

function affectedList(scenario, choose) {
  const { cutOff, delayed } = scenario;
  const room = Math.max(MOST_AFFECTED - delayed.length, MOST_AFFECTED / 2);
  const nodes = cutOff.slice(0, room).concat(delayed).slice(0, MOST_AFFECTED);
  if (!nodes.length) return [];
  const rows = nodes.map((node) => {
    const button = element("button", {}, shadeSwatch(scenario.shade(node)), nodeName(node));
    return tableRow([button], delayWords(scenario, node), { node, onclick: () => choose(node) });
  });
  const hidden = cutOff.length + delayed.length - nodes.length;
  const more = hidden ? [element("p", { className: "note" }, `And ${number(hidden)} more.`)] : [];
  return [element("h3", {}, "Affected nodes"), element("table", {}, ...rows), ...more];
}

let scenarioShown = null;

function showScenario({ scenario, target }, choose) {
  // The list stays while only the target changes, so that it keeps the keyboard's focus.
  if (scenario !== scenarioShown) {
    byId("legend").replaceChildren(...legend(scenario));
    byId("outcome").replaceChildren(...outcome(scenario));
    byId("affected").replaceChildren(...affectedList(scenario, choose));
    scenarioShown = scenario;
  }
  byId("starters").hidden = !DATA.rows.length || scenario.failure.length > 0;
  byId("routes").replaceChildren(...comparison(scenario, target));
  for (const row of byId("affected").querySelectorAll("tr")) row.ariaCurrent = row.node === target;
}

function describe(item, scenario) {
  if (item >= net.links) {
    const node = item - net.links;
    const distance = scenario.after.distance[node];
    if (distance === Infinity) return "No route";
    const delay = scenario.isAffected(node) ? ` (${delayWords(scenario, node)})` : "";
    return `Distance ${number(distance)}${delay}`;
  }
  const [there, back] = [net.forward[item], net.backward[item]];
  let length = `Length ${number(there)}`;
  if (back !== there) length += back === Infinity ? ", one way" : `, and ${number(back)} back`;
  return DATA.fail === "node" ? length : `${length} \u00b7 ${LINK_STYLES[styleOf(item)].label}`;
}

function showTip(item, scenario, event, hint) {
  const tip = byId("tip");
  tip.hidden = item === null;
  if (tip.hidden) return;
  const lines = [elementName(item), describe(item, scenario), hint];
  tip.replaceChildren(...lines.map((line) => element("p", {}, line)));
  const beside = (at, size, room) => Math.max(0, at + 14 + size < room ? at + 14 : at - 14 - size);
  tip.style.left = `${beside(event.offsetX, tip.offsetWidth, view.width)}px`;
  tip.style.top = `${beside(event.offsetY, tip.offsetHeight, view.height)}px`;
}
