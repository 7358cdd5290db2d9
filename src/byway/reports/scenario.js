// What a failure does to one source's routes.

// A delay this small beside the route is a tie that rounding broke, as in the library.
const ROUNDING = 1e-13;

const listedSources = new Set(DATA.sources);
const isSource = (node) => !DATA.sources || listedSources.has(node);

/** Sources never fail. Among all pairs, any node but the one in view can. */
function canFail(item, source) {
  return item - net.links !== source && !listedSources.has(item - net.links);
}

let lastIntact = null;

function intactFrom(source) {
  if (lastIntact?.source !== source) {
    const [design, primary] = [net.chosen, net.primary].map((mask) => shortestRoutes(source, mask));
    lastIntact = { source, design, primary };
  }
  return lastIntact;
}

class Scenario {
  constructor(source, failure) {
    this.source = source;
    this.failure = failure;
    this.intact = intactFrom(source);
    this.after = failure.length ? shortestRoutes(source, net.chosen, failure) : this.intact.design;
    this.best = net.chosen ? shortestRoutes(source, null, failure) : this.after;
    this.cutOff = [];
    this.delayed = [];
    for (let node = 0; node < net.nodes; node++) {
      if (!this.isAffected(node)) continue;
      (this.delay(node) === Infinity ? this.cutOff : this.delayed).push(node);
    }
    this.delayed.sort((u, v) => this.delay(v) - this.delay(u));
    this.maxDelay = this.delayed.length ? this.delay(this.delayed[0]) : 0;
    this.totalDelay = this.delayed.reduce((sum, node) => sum + this.delay(node), 0);
  }

  delay(node) {
    return this.after.distance[node] - this.intact.design.distance[node];
  }

  isTarget(node) {
    return !net.targets || net.targets[node] === 1;
  }

  isAffected(node) {
    const longer = this.delay(node) > ROUNDING * this.intact.design.distance[node];
    return longer && this.isTarget(node) && !this.failure.includes(net.links + node);
  }

  /** From 1 to 5 by delay, and 6 for a node that is cut off. */
  shade(node) {
    const delay = this.delay(node);
    return delay === Infinity ? 6 : Math.ceil((5 * delay) / this.maxDelay - ROUNDING) || 1;
  }

  stretch(node) {
    const [length, best] = [this.after.distance[node], this.best.distance[node]];
    return length <= best ? 1 : length / best;
  }

  isWithinBound(node) {
    const { stretch, additive, slack } = DATA.bound;
    const bound = (stretch * this.best.distance[node] + additive) * (1 + slack);
    return this.after.distance[node] <= bound;
  }

  /** The affected node with the greatest stretch, and of those the greatest delay; or null. */
  worstOff() {
    const nodes = this.delayed.concat(this.cutOff);
    const worse = (u, v) => (this.stretch(v) > this.stretch(u) ? v : u);
    return nodes.length ? nodes.reduce(worse) : null;
  }

  /** Where lengths tie, a route keeps to the one before it, so that only real changes show. */
  routes(node) {
    const keep = (route, routes) =>
      route.length === routes.distance[node] && this.spares(route) ? route : trace(routes, node);
    const { primary, design } = this.intact;
    const old = trace(primary.distance[node] === design.distance[node] ? primary : design, node);
    const now = keep(old, this.after);
    return { old, now, best: keep(now, this.best) };
  }

  spares(route) {
    const elements = (link) => [link, net.links + net.tail[link], net.links + net.head[link]];
    return !route.links.flatMap(elements).some((item) => this.failure.includes(item));
  }
}
