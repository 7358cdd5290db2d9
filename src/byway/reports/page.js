"use strict";
// What every page's scripts share.

const byId = (id) => document.getElementById(id);

const DATA = JSON.parse(byId("data").textContent);

/** An element with these properties. Strings among its children stay text. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const [WHOLE, SHORT] = [{ maximumFractionDigits: 0 }, { maximumSignificantDigits: 4 }].map(
  (digits) => new Intl.NumberFormat("en", { ...digits, roundingMode: "halfEven" }),
);

/** A distance or a cost, rounded as the library's sentences round it. */
function number(value) {
  if (value === Infinity) return "infinite";
  if (value >= 1e15 || (value > 0 && value < 1e-4)) return value.toExponential(3);
  // Given a number, Intl would round its shortest decimal form rather than its exact value.
  return (value >= 1000 ? WHOLE : SHORT).format(value.toPrecision(40));
}

function counted(count, noun) {
  return `${WHOLE.format(count)} ${noun}${count === 1 ? "" : "s"}`;
}
