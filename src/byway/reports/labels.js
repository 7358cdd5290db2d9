// Writes nodes' names where they hide the least.

const boxAround = (x, y, half) => [x - half, y - half, x + half, y + half];
const overlaps = (a) => (b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** Points along these links, each with what it costs to cover it. */
function pointsAlong(links, cost) {
  return links.flatMap((link) => {
    const [x0, y0] = view.point(net.links + net.tail[link]);
    const [x1, y1] = view.point(net.links + net.head[link]);
    const steps = Math.min(Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 6), 60);
    const at = (t) => [x0 + t * (x1 - x0), y0 + t * (y1 - y0), cost];
    const points = Array.from({ length: steps }, (_, step) => at((step + 0.5) / steps));
    return points.filter(([x, y]) => view.holds(x, y));
  });
}

/** The boxes around a node that a name of this width could fill, the likeliest first. */
function spotsAround(node, width, gap) {
  const [x, y] = view.point(net.links + node);
  const [near, far] = [0.6 * gap, gap + 5];
  const offsets = [[gap, 0], [-gap - width, 0], [-width / 2, -far], [-width / 2, far + 1]];
  for (const dy of [-gap - 1, gap + 2]) offsets.push([near, dy], [-near - width, dy]);
  return offsets
    .map(([dx, dy]) => [x + dx, y + dy - 7, x + dx + width, y + dy + 7])
    .filter((box) => view.holds(box[0], box[1]) && view.holds(box[2], box[3]));
}

/** The `leading` nodes come first and in bold. The others never cover a mark or a route. */
function paintLabels(leading, others, routeLinks, crosses) {
  const nodes = [...new Set([...leading, ...others])];
  const marks = nodes.map((node) => boxAround(view.x(node), view.y(node), 5));
  const zoomButtons = [0, 0, 56, 120];
  const taken = [zoomButtons, ...crosses.map(([x, y]) => boxAround(x, y, 8))];
  const onRoutes = pointsAlong(routeLinks, 100);
  const family = getComputedStyle(document.body).fontFamily;
  Object.assign(pen, { textBaseline: "middle", lineJoin: "round", lineWidth: 3 });
  pen.strokeStyle = colour("card");
  for (const node of nodes) {
    const bold = leading.includes(node);
    pen.font = `${bold ? "600 13px" : "11px"} ${family}`;
    pen.fillStyle = colour(bold ? "ink" : "muted");
    const name = nodeName(node).replace(/^(.{28}).{2,}$/u, "$1\u2026");
    const points = onRoutes.concat(pointsAlong([...net.linksAt(node).subarray(0, 30)], 1));
    let [best, least] = [null, bold ? Infinity : 100];
    for (const box of spotsAround(node, pen.measureText(name).width, bold ? 14 : 9)) {
      if (taken.some(overlaps(box))) continue;
      // A name close beside another node would seem to be that node's.
      const around = [box[0] - 12, box[1] - 4, box[2] + 12, box[3] + 4];
      const near = marks.filter((mark, i) => nodes[i] !== node && overlaps(around)(mark));
      let cost = 5 * near.length + 100 * near.filter(overlaps(box)).length;
      for (const [x, y, price] of points) {
        if (x > box[0] && x < box[2] && y > box[1] && y < box[3]) cost += price;
      }
      if (cost < least) [best, least] = [box, cost];
    }
    if (!best) continue;
    taken.push([best[0] - 3, best[1], best[2] + 3, best[3]]);
    pen.strokeText(name, best[0], best[1] + 7);
    pen.fillText(name, best[0], best[1] + 7);
  }
}
