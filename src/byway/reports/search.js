// Finds nodes and links by name, which also puts every one within reach of the keyboard.

const MOST_NODES = 8;
const MOST_LINKS = 20;

const folded = (words) => words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

let foldedNames = null;

/** Whole names and labels first, then names that start so, then names that contain it. */
function matchingNodes(query) {
  foldedNames ??= Array.from({ length: net.nodes }, (_, node) => folded(nodeName(node)));
  const ranks = [[], [], []];
  foldedNames.forEach((name, node) => {
    const at = name.indexOf(query);
    if (name === query || nodeLabel(node).toLowerCase() === query) ranks[0].push(node);
    else if (at >= 0) ranks[at === 0 ? 1 : 2].push(node);
  });
  return ranks.flatMap((nodes) => nodes.slice(0, MOST_NODES)).slice(0, MOST_NODES);
}

/** Links by id, by their two ends with a hyphen between, or by one end. */
function matchingLinks(query, nodes) {
  const links = [];
  for (let link = 0; link < net.links; link++) {
    if (linkId(link).toLowerCase() === query) links.push(link);
  }
  for (const { index } of query.matchAll(/-/g)) {
    const second = query.slice(index + 1).trim();
    for (const node of matchingNodes(query.slice(0, index).trim())) {
      const leadsThere = (link) => foldedNames[net.across(link, node)].startsWith(second);
      links.push(...net.linksAt(node).filter(leadsThere).slice(0, MOST_LINKS));
    }
  }
  for (const node of nodes) links.push(...net.linksAt(node).slice(0, MOST_LINKS));
  return [...new Set(links)].slice(0, MOST_LINKS);
}

/** `actionsFor` gives an element's buttons, as a function by label. */
function listenForSearches(actionsFor) {
  const [finder, input, list] = ["finder", "search", "matches"].map(byId);
  const close = () => {
    input.value = "";
    input.focus();
    list.hidden = true;
  };
  const entry = (item) => {
    const name = elementName(item);
    const buttons = Object.entries(actionsFor(item)).map(([label, act]) => {
      const onclick = (event) => {
        act(event);
        close();
      };
      const properties = { className: "control", ariaLabel: `${label} ${name}`, onclick };
      return element("button", properties, label);
    });
    return element("li", {}, element("span", {}, name), ...buttons);
  };
  const offer = () => {
    const query = folded(input.value);
    list.hidden = !query;
    if (!query) return;
    const nodes = matchingNodes(query);
    const items = [...nodes.map((node) => net.links + node), ...matchingLinks(query, nodes)];
    list.replaceChildren(...items.map(entry));
    if (!items.length) list.append(element("li", {}, "No node or link has that name."));
  };
  input.addEventListener("input", offer);
  input.addEventListener("focus", offer);
  document.addEventListener("pointerdown", (event) => {
    if (!finder.contains(event.target)) list.hidden = true;
  });
  finder.addEventListener("keydown", (event) => {
    if (list.hidden) return;
    const stops = [input, ...list.querySelectorAll("button")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(event.target) + step]?.focus();
    else if (event.key === "Enter" && event.target === input) stops[1]?.click();
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
}
