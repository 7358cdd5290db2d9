// The network and its shortest routes. As in the library, nodes and links are positions, and in
// a failure link l is the element l and node v is the number of links plus v.

function unpack(array) {
  if (!array) return null;
  const types = {
    uint8: Uint8Array,
    uint16: Uint16Array,
    int32: Int32Array,
    float32: Float32Array,
    float64: Float64Array,
  };
  const text = atob(array.bytes);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new types[array.type](bytes.buffer);
}

/** Each link stands at both of its ends. Self loops are left out. */
function adjacency(nodes, tail, head) {
  const first = new Int32Array(nodes + 1);
  const eachEnd = (visit) => {
    for (let link = tail.length - 1; link >= 0; link--) {
      if (tail[link] === head[link]) continue;
      visit(tail[link], link);
      visit(head[link], link);
    }
  };
  eachEnd((node) => first[node]++);
  for (let node = 1; node <= nodes; node++) first[node] += first[node - 1];
  const incident = new Int32Array(first[nodes]);
  eachEnd((node, link) => {
    incident[--first[node]] = link;
  });
  return { first, incident };
}

const net = (() => {
  const names = "x y through tail head forward backward primary chosen targets harm".split(" ");
  const arrays = Object.fromEntries(names.map((name) => [name, unpack(DATA[name])]));
  const { x, tail, head, forward, backward } = arrays;
  const { first, incident } = adjacency(x.length, tail, head);
  return {
    ...arrays,
    backward: backward ?? forward,
    nodes: x.length,
    links: tail.length,
    first,
    incident,
    linksAt: (node) => incident.subarray(first[node], first[node + 1]),
    across: (link, node) => tail[link] + head[link] - node,
  };
})();

const labelIn = (labels, at) => (Array.isArray(labels) ? labels[at] : String(labels + at));
const nodeLabel = (node) => labelIn(DATA.labels, node);
const nodeName = (node) => DATA.names?.[node] ?? nodeLabel(node);
const linkId = (link) => labelIn(DATA.ids, link);

/** A link or node as the library's sentences name it. */
function elementName(item) {
  if (item >= net.links) return nodeName(item - net.links);
  const [u, v] = [net.tail[item], net.head[item]];
  const twins = net.linksAt(u).filter((link) => net.across(link, u) === v);
  return `${nodeName(u)}-${nodeName(v)}${twins.length > 1 ? ` (link ${linkId(item)})` : ""}`;
}

/** A binary heap that may hold a node several times. */
class Heap {
  constructor(capacity) {
    this.keys = new Float64Array(capacity);
    this.items = new Int32Array(capacity);
    this.size = 0;
  }

  push(key, item) {
    const { keys, items } = this;
    let at = this.size++;
    for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; at = up, up = (at - 1) >> 1) {
      keys[at] = keys[up];
      items[at] = items[up];
    }
    keys[at] = key;
    items[at] = item;
  }

  pop() {
    const { keys, items } = this;
    const top = items[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[at] = keys[child];
      items[at] = items[child];
    }
    keys[at] = keys[last];
    items[at] = items[last];
    return top;
  }
}

const heap = new Heap(net.incident.length + 1);

/** Dijkstra's search over the links in `mask`, or all links, that `failure` leaves. */
function shortestRoutes(source, mask, failure = []) {
  const { first, incident, tail, head, forward, backward, through } = net;
  const usable = mask ? mask.slice() : new Uint8Array(net.links).fill(1);
  for (const item of failure) {
    for (const link of item < net.links ? [item] : net.linksAt(item - net.links)) usable[link] = 0;
  }
  const distance = new Float64Array(net.nodes).fill(Infinity);
  const via = new Int32Array(net.nodes).fill(-1);
  const settled = new Uint8Array(net.nodes);
  distance[source] = 0;
  heap.push(0, source);
  while (heap.size) {
    const node = heap.pop();
    if (settled[node] || (!through[node] && node !== source)) continue;
    settled[node] = 1;
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const link = incident[arc];
      const outward = tail[link] === node;
      const next = outward ? head[link] : tail[link];
      const offer = distance[node] + (outward ? forward[link] : backward[link]);
      if (usable[link] && offer < distance[next]) {
        distance[next] = offer;
        via[next] = link;
        heap.push(offer, next);
      }
    }
  }
  return { distance, via };
}

/** The route to a target: its length, and its links from the source onwards. */
function trace({ distance, via }, target) {
  const links = [];
  for (let node = target; via[node] >= 0; node = net.across(via[node], node)) links.push(via[node]);
  return { length: distance[target], links: links.reverse() };
}
