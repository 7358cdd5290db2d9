// Where things lie on the screen, and the gestures that move them.

const MARGIN = 36;
const TWIN_GAP = 9;

/** How far each link bows out, in gaps, so that parallel links lie apart. */
const bows = (() => {
  const bow = new Float32Array(net.links);
  const twins = new Int32Array(net.nodes);
  const seen = new Int32Array(net.nodes);
  for (let u = 0; u < net.nodes; u++) {
    const links = net.linksAt(u);
    for (const link of links) twins[net.across(link, u)]++;
    for (const link of links) {
      const v = net.across(link, u);
      const side = net.tail[link] === u ? 1 : -1;
      if (u < v) bow[link] = side * (seen[v]++ - (twins[v] - 1) / 2) * Math.min(1, 6 / twins[v]);
    }
    for (const link of links) twins[net.across(link, u)] = seen[net.across(link, u)] = 0;
  }
  return bow;
})();

const view = {
  width: 0,
  height: 0,
  scale: 1,
  whole: 1,
  left: 0,
  top: 0,

  x: (node) => view.left + view.scale * net.x[node],
  y: (node) => view.top + view.scale * net.y[node],
  holds: (x, y) => x >= 0 && y >= 0 && x <= view.width && y <= view.height,

  /** The middle of a link, or a node's own place. */
  point(item) {
    if (item >= net.links) return [view.x(item - net.links), view.y(item - net.links)];
    const [u, v] = [net.tail[item], net.head[item]];
    const [dx, dy] = [view.x(v) - view.x(u), view.y(v) - view.y(u)];
    const aside = (bows[item] * TWIN_GAP) / Math.max(Math.hypot(dx, dy), 3 * TWIN_GAP);
    return [view.x(u) + dx / 2 - dy * aside, view.y(u) + dy / 2 + dx * aside];
  },

  /** Add a link to the current path, unless it lies off the screen. */
  trace(pen, link) {
    const x0 = view.x(net.tail[link]);
    const y0 = view.y(net.tail[link]);
    const x1 = view.x(net.head[link]);
    const y1 = view.y(net.head[link]);
    if (Math.max(x0, x1) < 0 || Math.min(x0, x1) > view.width) return;
    if (Math.max(y0, y1) < 0 || Math.min(y0, y1) > view.height) return;
    pen.moveTo(x0, y0);
    if (bows[link]) {
      const [x, y] = view.point(link);
      pen.quadraticCurveTo(2 * x - (x0 + x1) / 2, 2 * y - (y0 + y1) / 2, x1, y1);
    } else {
      pen.lineTo(x1, y1);
    }
  },

  /** Show these nodes, or else the whole network. */
  fit(nodes) {
    const span = (values) => {
      const some = nodes ? nodes.map((node) => values[node]) : values;
      const low = some.reduce((a, b) => Math.min(a, b));
      const high = some.reduce((a, b) => Math.max(a, b));
      return [(low + high) / 2, high - low];
    };
    const [[x, wide], [y, tall]] = [span(net.x), span(net.y)];
    const room = (side) => Math.max(side - 2 * MARGIN, MARGIN);
    const scale = Math.min(room(view.width) / wide, room(view.height) / tall);
    if (!nodes) view.whole = Number.isFinite(scale) ? scale : 1;
    const closest = view.whole * Math.max(1, Math.sqrt(net.nodes) / 6);
    view.scale = nodes ? Math.max(view.whole, Math.min(0.8 * scale, closest)) : view.whole;
    view.left = view.width / 2 - view.scale * x;
    view.top = view.height / 2 - view.scale * y;
  },

  zoom(factor, x = view.width / 2, y = view.height / 2) {
    const scale = Math.min(Math.max(view.scale * factor, view.whole / 2), view.whole * 1e4);
    view.left = x + ((view.left - x) * scale) / view.scale;
    view.top = y + ((view.top - y) * scale) / view.scale;
    view.scale = scale;
  },

  pan(dx, dy) {
    view.left += dx;
    view.top += dy;
  },

  /** The element at a point: a node within `nodeReach`, else the nearest link, else null. */
  pick(x, y, nodeReach) {
    let [found, least] = [null, nodeReach ** 2];
    for (let node = 0; node < net.nodes; node++) {
      const gap = (view.x(node) - x) ** 2 + (view.y(node) - y) ** 2;
      if (gap < least) [found, least] = [net.links + node, gap];
    }
    if (found !== null) return found;
    least = 9 ** 2;
    for (let link = 0; link < net.links; link++) {
      const gap = squaredGap(link, x, y);
      if (gap < least) [found, least] = [link, gap];
    }
    return found;
  },
};

function squaredGap(link, x, y) {
  const x0 = view.x(net.tail[link]);
  const y0 = view.y(net.tail[link]);
  const dx = view.x(net.head[link]) - x0;
  const dy = view.y(net.head[link]) - y0;
  const t = Math.min(Math.max(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy), 0), 1);
  if (!bows[link]) return (x0 + t * dx - x) ** 2 + (y0 + t * dy - y) ** 2;
  const [midX, midY] = view.point(link);
  const bulge = 4 * t * (1 - t);
  const curveX = x0 + t * dx + bulge * (midX - x0 - dx / 2);
  const curveY = y0 + t * dy + bulge * (midY - y0 - dy / 2);
  return (curveX - x) ** 2 + (curveY - y) ** 2;
}

/** Dragging, pinching, the wheel, keys and buttons call `moved`; the rest is passed on. */
function listenForGestures(canvas, { moved, clicked, hovered }) {
  const pointers = new Map();
  let travel = 0;
  const move = (change) => {
    change();
    hovered(null);
    moved();
  };
  canvas.addEventListener("pointerdown", (event) => {
    travel = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const [x, y] = [event.offsetX, event.offsetY];
    const last = pointers.get(event.pointerId);
    if (!last) return hovered(event);
    const other = [...pointers.values()].find((point) => point !== last);
    const apart = (point) => Math.hypot(point[0] - other[0], point[1] - other[1]) || 1;
    pointers.set(event.pointerId, [x, y]);
    travel += Math.hypot(x - last[0], y - last[1]);
    if (other) return move(() => view.zoom(apart([x, y]) / apart(last), ...other));
    return move(() => view.pan(x - last[0], y - last[1]));
  });
  for (const type of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
  canvas.addEventListener("pointerleave", () => hovered(null));
  canvas.addEventListener("click", (event) => travel < 6 && clicked(event));
  canvas.addEventListener("wheel", (event) => {
    // With all in view there is nothing to zoom out to, so the page scrolls on.
    if (event.deltaY > 0 && view.scale <= view.whole && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    move(() => view.zoom(Math.exp(-pixels / 400), event.offsetX, event.offsetY));
  });
  const keys = {
    ArrowLeft: () => view.pan(60, 0),
    ArrowRight: () => view.pan(-60, 0),
    ArrowUp: () => view.pan(0, 60),
    ArrowDown: () => view.pan(0, -60),
    "+": () => view.zoom(1.5),
    "=": () => view.zoom(1.5),
    "-": () => view.zoom(1 / 1.5),
    0: () => view.fit(),
  };
  canvas.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move(keys[event.key]);
  });
  for (const [id, key] of Object.entries({ "zoom-in": "+", "zoom-out": "-", fit: "0" })) {
    byId(id).addEventListener("click", () => move(keys[key]));
  }
}
