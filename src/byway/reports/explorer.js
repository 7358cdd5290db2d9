// What is down and which node is chosen, and the ways to change that.

const MOST_SOURCES_LISTED = 2000;

const state = { scenario: new Scenario(DATA.sources?.[0] ?? 0, []), target: null, printing: false };
const sources = DATA.sources ?? Array.from({ length: net.nodes }, (_, node) => node);
const canvas = byId("map");

function refresh() {
  showScenario(state, (node) => choose(node, true));
  byId("source").value = state.scenario.source;
  byId("restore").ariaDisabled = !state.scenario.failure.length && state.target === null;
  measure();
  paint(state);
}

/** Bring the failure and the routes into view, where they are out of it or too small to see. */
function reveal() {
  const { scenario, target } = state;
  const ends = (item) => (item < net.links ? [net.tail[item], net.head[item]] : [item - net.links]);
  const nodes = scenario.failure.flatMap(ends);
  if (target !== null) {
    // Only where the routes differ: what they share may cross the whole map.
    const routes = Object.values(scenario.routes(target)).map(({ links }) => new Set(links));
    const differs = (link) => !routes.every((route) => !route.size || route.has(link));
    nodes.push(target, ...routes.flatMap((route) => [...route].filter(differs)).flatMap(ends));
  }
  const inView = nodes.every((node) => view.holds(view.x(node), view.y(node)));
  if (nodes.length && (!inView || nodeRadius() < 2.5)) view.fit(nodes);
}

function choose(target, revealing) {
  state.target = target;
  if (revealing) reveal();
  refresh();
}

/** The present source, or else one that the failure affects, if that is quick to find. */
function scenarioOf(failure) {
  const present = new Scenario(state.scenario.source, failure);
  if (present.worstOff() !== null || !failure.length) return present;
  for (const source of sources.slice(0, 5e5 / (net.nodes + net.links))) {
    const other = failure.includes(net.links + source) ? present : new Scenario(source, failure);
    if (other.worstOff() !== null) return other;
  }
  return present;
}

function show(scenario, { target = scenario.worstOff(), row = null, revealing = false } = {}) {
  state.scenario = scenario;
  markRow(row);
  choose(target, revealing);
}

function toggle(item, event, revealing) {
  const { failure } = state.scenario;
  const others = failure.filter((each) => each !== item);
  const kept = event.shiftKey || byId("several").checked ? others : [];
  show(scenarioOf(failure.includes(item) ? others : [...kept, item]), { revealing });
}

function showFrom(source) {
  show(new Scenario(source, state.scenario.failure.filter((item) => canFail(item, source))));
}

function showRow(row) {
  const [failure, source, target] = DATA.rows[row];
  const scenario = source === null ? scenarioOf(failure) : new Scenario(source, failure);
  show(scenario, { target: target ?? scenario.worstOff(), row, revealing: true });
}

/** What can be done with a link or node, as a function by label. */
function actionsFor(item, revealing) {
  const { source, failure } = state.scenario;
  const node = item - net.links;
  const actions = {};
  if (node >= 0) actions["Route to"] = () => choose(node, revealing);
  if (canFail(item, source)) {
    const label = failure.includes(item) ? "Restore" : "Fail";
    actions[label] = (event) => toggle(item, event, revealing);
  }
  if (node >= 0 && node !== source && isSource(node)) actions.From = () => showFrom(node);
  return actions;
}

/** The element under the pointer, what a click on it does, and that in words. */
function pointedAt(event) {
  const item = event ? view.pick(event.offsetX, event.offsetY, 2.5 * nodeRadius()) : null;
  if (item === null) return { item };
  const actions = actionsFor(item, false);
  if (item >= net.links && state.scenario.isAffected(item - net.links) && !event.shiftKey) {
    return { item, act: actions["Route to"], hint: "Click for its routes" };
  }
  if (actions.Fail) return { item, act: actions.Fail, hint: "Click to fail it" };
  if (actions.Restore) return { item, act: actions.Restore, hint: "Click to restore it" };
  if (actions.From) return { item, act: actions.From, hint: "Click for the routes from here" };
  return { item, hint: "The source never fails" };
}

function hovered(event) {
  const { item, act, hint } = pointedAt(event);
  canvas.classList.toggle("pointing", Boolean(act));
  canvas.classList.toggle("zoomed", view.scale > view.whole);
  showTip(item, state.scenario, event, hint);
  paintHover(item);
}

function clicked(event) {
  pointedAt(event).act?.(event);
  showTip(null);
}

/** Follow the size of the stage. Returns whether it changed. */
function measure() {
  const { clientWidth: width, clientHeight: height } = byId("stage");
  if (width === view.width && height === view.height) return false;
  const unzoomed = view.scale === view.whole;
  view.pan((width - view.width) / 2, (height - view.height) / 2);
  Object.assign(view, { width, height });
  if (unzoomed) view.fit();
  return true;
}

function setPrinting(printing) {
  state.printing = document.documentElement.classList.toggle("printing", printing);
  refresh();
}

const restore = () => show(new Scenario(state.scenario.source, []));

if (sources.length > 1 && sources.length <= MOST_SOURCES_LISTED) {
  byId("source").append(...sources.map((value) => element("option", { value }, nodeName(value))));
  byId("origin").hidden = false;
}
byId("source").addEventListener("change", ({ target }) => showFrom(Number(target.value)));
byId("restore").addEventListener("click", restore);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.defaultPrevented) restore();
});
listenForGestures(canvas, { moved: () => paintMoved(state), clicked, hovered });
listenForSearches((item) => actionsFor(item, true));
listenToTable((row) => {
  showRow(row);
  byId("stage").scrollIntoView({ block: "nearest" });
});
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", refresh);
matchMedia("print").addEventListener("change", ({ matches }) => setPrinting(matches));
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
new ResizeObserver(() => measure() && paint(state)).observe(byId("stage"));

measure();
if (DATA.opening === 0) showRow(0);
else refresh();
