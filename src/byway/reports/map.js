// Paints the network, the failure and the routes.

/** A colour is a variable of the style sheet. Lines thin out with the zoom, down to `least`. */
const LINK_STYLES = net.chosen
  ? [
      { label: "Unused", colour: "unused", width: 1.2, least: 0.9 },
      { label: "Primary", colour: "primary", width: 2.2 },
      { label: "Spare", colour: "spare", width: 2.6, least: 1.5, dashed: true },
    ]
  : [1.1, 1.8, 2.3, 3, 3.8, 4.8, 2].map((width, shade) => ({
      label: DATA.shades[shade],
      colour: `harm-${shade}`,
      width,
      least: shade === 4 || shade === 5 ? width / 2 : 0,
      dashed: shade === 6,
    }));

const ROUTE_STYLES = {
  old: { label: "Old route", colour: "old", width: 11 },
  now: { label: net.chosen ? "Route in the design" : "New route", colour: "route", width: 6 },
  best: { label: "Best possible route", colour: "ink", width: 2, dashed: true },
};

function styleOf(link) {
  return net.chosen ? net.chosen[link] * (2 - net.primary[link]) : net.harm[link];
}

const linksByStyle = LINK_STYLES.map(() => []);
for (let link = 0; link < net.links; link++) linksByStyle[styleOf(link)].push(link);

/** The median length of some links on the unit map. Marks grow with it, up to their full size. */
const typicalLink = (() => {
  const lengths = [];
  for (let link = 0; link < net.links; link += Math.ceil(net.links / 2000)) {
    const [u, v] = [net.tail[link], net.head[link]];
    lengths.push(Math.hypot(net.x[u] - net.x[v], net.y[u] - net.y[v]));
  }
  const median = lengths.sort((a, b) => a - b)[lengths.length >> 1] || 1;
  return Math.min(median, 1.5 / Math.sqrt(net.nodes));
})();

const roominess = () => Math.min(1, Math.sqrt((view.scale * typicalLink) / 50));
const nodeRadius = () => 4 * roominess();

const screenPen = byId("map").getContext("2d");
const pen = document.createElement("canvas").getContext("2d");
const painted = { scale: 1, left: 0, top: 0, milliseconds: 0, timer: 0, frame: 0 };

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** Short paths are much quicker to rasterise than one long one. */
function inPaths(on, items, add, finish) {
  for (let start = 0; start < items.length; start += 200) {
    on.beginPath();
    for (let i = start; i < Math.min(start + 200, items.length); i++) add(items[i]);
    finish();
  }
}

function strokeLinks(links, style, size = 1, on = pen) {
  on.strokeStyle = colour(style.colour);
  const least = size > 0.15 || !net.chosen ? style.least : 0; // Or spare links would bury a city.
  on.lineWidth = Math.max(style.width * size, least ?? 0, 0.5);
  const dashed = style.dashed && size > 0.3;
  on.lineCap = dashed || on.lineWidth <= 1 ? "butt" : "round";
  on.setLineDash(dashed ? [7 * size, 4 * size] : []);
  inPaths(on, links, (link) => view.trace(on, link), () => on.stroke());
  on.setLineDash([]);
}

function markNodes(nodes, fill, radius, { square = false, edge = "card" } = {}) {
  Object.assign(pen, { fillStyle: colour(fill), strokeStyle: colour(edge), lineWidth: radius / 2 });
  const add = (node) => {
    const [x, y] = [view.x(node), view.y(node)];
    if (!view.holds(x, y)) return;
    pen.moveTo(x + radius, y);
    if (square || radius < 1.5) pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    else pen.arc(x, y, radius, 0, 2 * Math.PI);
  };
  inPaths(pen, nodes, add, () => {
    if (radius > 3) pen.stroke();
    pen.fill();
  });
}

/** `shadeOf` gives each node 1 to 5 for a disc, 6 for a square, or 0 for nothing. */
function shadeNodes(nodes, shadeOf) {
  const byShade = Array.from({ length: 7 }, () => []);
  for (const node of nodes) byShade[shadeOf(node)].push(node);
  for (let shade = 1; shade <= 6; shade++) {
    const radius = Math.max(roominess() * (shade < 6 ? 5 + 0.7 * shade : 5.5), 0.8);
    markNodes(byShade[shade], `harm-${shade}`, radius, { square: shade === 6 });
  }
}

/** A shape in a colour, with a rim of the background that sets it off. */
function outline(name, width, shape) {
  for (const [stroke, lineWidth] of [["card", width + 4], [name, width]]) {
    Object.assign(pen, { strokeStyle: colour(stroke), lineWidth, lineCap: "round" });
    pen.beginPath();
    shape();
    pen.stroke();
  }
}

function markCross(x, y) {
  outline("bad", 3.5, () => {
    for (const side of [-6, 6]) {
      pen.moveTo(x - 6, y - side);
      pen.lineTo(x + 6, y + side);
    }
  });
}

function markSource(node, size) {
  const [x, y] = [view.x(node), view.y(node)];
  outline("ink", 2, () => {
    const corners = [[size, 0], [0, size], [-size, 0], [0, -size]];
    for (const [dx, dy] of corners) pen.lineTo(x + dx, y + dy);
    pen.closePath();
  });
  pen.fillStyle = colour("ink");
  pen.fill();
}

function paintNetwork(visible, faded) {
  for (const style of net.chosen ? [0, 1, 2] : [0, 1, 2, 6, 3, 4, 5]) {
    strokeLinks(linksByStyle[style], LINK_STYLES[style], roominess());
  }
  const plain = DATA.fail === "node" ? "harm-0" : "primary";
  if (nodeRadius() > 1.5) markNodes(visible, plain, nodeRadius());
  if (DATA.fail === "node" && !faded) shadeNodes(visible, (node) => net.harm[net.links + node]);
  if (net.targets) {
    const targets = visible.filter((node) => net.targets[node]);
    markNodes(targets, "card", Math.max(nodeRadius(), 3.5), { edge: "ink" });
  }
  if (!faded) return;
  Object.assign(pen, { globalAlpha: 0.58, fillStyle: colour("card") });
  pen.fillRect(0, 0, view.width, view.height);
  pen.globalAlpha = 1;
}

function paintScenario(scenario, target, routes) {
  const { failure } = scenario;
  const size = Math.max(roominess(), 0.75);
  const paintAffected = () =>
    shadeNodes(scenario.delayed.concat(scenario.cutOff), (node) => scenario.shade(node));
  const crowded = roominess() < 0.4; // Then the nodes would bury the routes.
  if (crowded) paintAffected();
  if (routes) {
    if (failure.length) strokeLinks(routes.old.links, ROUTE_STYLES.old, size);
    strokeLinks(routes.now.links, ROUTE_STYLES.now, size);
    if (net.chosen) strokeLinks(routes.best.links, ROUTE_STYLES.best, size);
  }
  strokeLinks(failure.filter((item) => item < net.links), { colour: "bad", width: 3 });
  if (!crowded) paintAffected();
  if (routes) outline("ink", 2, () => pen.arc(view.x(target), view.y(target), 6 + 5 * size, 0, 7));
}

function paint(state) {
  const began = performance.now();
  const { scenario, target } = state;
  const ratio = Math.max(devicePixelRatio, state.printing ? 2 : 1);
  for (const { canvas } of [pen, screenPen]) {
    canvas.width = Math.max(1, Math.round(view.width * ratio));
    canvas.height = Math.max(1, Math.round(view.height * ratio));
  }
  for (const each of [pen, screenPen]) each.scale(ratio, ratio);
  const visible = [];
  for (let node = 0; node < net.nodes; node++) {
    if (view.holds(view.x(node), view.y(node))) visible.push(node);
  }
  paintNetwork(visible, scenario.failure.length > 0);
  const routes = target === null ? null : scenario.routes(target);
  paintScenario(scenario, target, routes);
  for (const node of DATA.sources ?? []) if (node !== scenario.source) markSource(node, 4);
  markSource(scenario.source, 7);
  const crosses = scenario.failure.map(view.point);
  for (const [x, y] of crosses) markCross(x, y);
  const sparse = visible.length < (view.width * view.height) / 2800;
  const others = sparse ? visible : [];
  others.sort((u, v) => scenario.isAffected(v) - scenario.isAffected(u));
  const leading = target === null ? [scenario.source] : [target, scenario.source];
  paintLabels(leading, others, Object.values(routes ?? {}).flatMap(({ links }) => links), crosses);
  Object.assign(painted, { scale: view.scale, left: view.left, top: view.top });
  paintHover(null);
  painted.milliseconds = performance.now() - began;
}

/** The last painting, moved to the present view, with one element picked out. */
function paintHover(item) {
  const grown = view.scale / painted.scale;
  const [left, top] = [view.left - grown * painted.left, view.top - grown * painted.top];
  screenPen.clearRect(0, 0, view.width, view.height);
  screenPen.drawImage(pen.canvas, left, top, grown * view.width, grown * view.height);
  if (item === null) return;
  screenPen.globalAlpha = 0.4;
  if (item < net.links) {
    strokeLinks([item], { colour: "accent", width: 9 }, 1, screenPen);
  } else {
    screenPen.fillStyle = colour("accent");
    screenPen.beginPath();
    screenPen.arc(...view.point(item), 11, 0, 2 * Math.PI);
    screenPen.fill();
  }
  screenPen.globalAlpha = 1;
}

/** A map too slow to paint in each frame moves as a picture until the gesture rests. */
function paintMoved(state) {
  cancelAnimationFrame(painted.frame);
  clearTimeout(painted.timer);
  const slow = painted.milliseconds > 25;
  painted.frame = requestAnimationFrame(() => (slow ? paintHover(null) : paint(state)));
  if (slow) painted.timer = setTimeout(() => paint(state), 180);
}
