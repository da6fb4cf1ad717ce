// A laid-out sentence as SVG. Words and labels enter the page only as text nodes.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter(Boolean));
  return element;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function box(x, y, width, height = SIZE.box) {
  return svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 4 });
}

function drawWord(word, { x }, number) {
  return svg(
    "g",
    { class: word.ghost ? "word ghost" : "word", id: `w${number}` },
    word.about && svg("title", {}, word.about),
    box(x, 0, measure(word.form, "word") + 8, 24),
    svg("text", { x, y: 0 }, word.form),
    word.tag && svg("text", { class: "tag", x, y: SIZE.tags }, word.tag),
  );
}

function drawNode({ node, x, y, width, kids }) {
  return svg(
    "g",
    { class: kids.length ? "node" : "node tag", id: node.id },
    box(x, y, width),
    svg("text", { x, y }, node.label, node.edge && svg("tspan", { class: "edge" }, `:${node.edge}`)),
  );
}

// The bar has a wide stroke of the background under it, so that it is seen to pass over what it crosses.
function drawBranches({ x, y, left, right, kids }) {
  const bar = y + SIZE.treeRow / 2;
  const down = (kid) => `M${kid.x} ${bar}V${kid.y}`;
  const heads = kids.filter((kid) => kid.node.head);
  return svg(
    "g",
    { class: "branches" },
    svg("path", { class: "halo", d: `M${left} ${bar}H${right}` }),
    svg("path", { d: `M${x} ${y}V${bar}M${left} ${bar}H${right}${kids.map(down).join("")}` }),
    heads.length > 0 && svg("path", { class: "head", d: `M${x} ${y}V${bar}${heads.map(down).join("")}` }),
  );
}

function drawLink(link, layout) {
  const [from, to] = [link.from, link.to].map((name) =>
    layout.tree.find(({ node }) => node.id === name) ?? { ...layout.columns[name.slice(1)], y: 0 },
  );
  const side = Math.sign(to.x - from.x) || 1;
  const [start, end] = [from.x + (side * from.width) / 2, to.x - (side * to.width) / 2];
  const [x, y] = [(start + end) / 2, Math.min(from.y, to.y) - 14];
  return svg(
    "g",
    { class: "link", "data-from": link.from, "data-to": link.to },
    svg("path", { d: `M${start} ${from.y}Q${x} ${y} ${end} ${to.y}` }),
    svg("circle", { cx: end, cy: to.y, r: 2.5 }),
    svg("text", { x, y: (from.y + to.y) / 4 + y / 2 }, link.label),
  );
}

// An arrow marks the dependent and a dot a head. A leg to any other slot is dotted, and ends in a ring.
function drawFoot({ x, slot }, base, direction) {
  if (slot === "dependent") return svg("path", { class: "foot", d: `M${x} ${base}l-3.5 ${7 * direction}h7z` });
  return svg("circle", { class: slot === "head" ? "foot" : "foot ring", cx: x, cy: base + 2 * direction, r: 2.2 });
}

function drawArc({ arc, legs, x, y, width, base, direction }, id) {
  const [first, last] = [legs[0], legs.at(-1)];
  const corner = Math.min(SIZE.corner, (last.x - first.x) / 2);
  const [start, bend] = [base + 4 * direction, y - corner * direction];
  const leg = (one) => {
    const turn = one === first ? corner : one === last ? -corner : 0;
    return `M${one.x} ${start}V${bend}Q${one.x} ${y} ${one.x + turn} ${y}`;
  };
  const main = legs.filter(({ slot }) => slot === "head" || slot === "dependent");
  const others = legs.filter((one) => !main.includes(one));
  const bar = `M${first.x + corner} ${y}H${last.x - corner}`;
  const line = bar + main.map(leg).join("");
  return svg(
    "g",
    { class: `arc ${arc.status ?? ""}`, id },
    svg("title", {}, arc.status ? `${arc.status}: ${arc.text}` : arc.text),
    svg("path", { class: "reach", d: bar + legs.map(leg).join("") }),
    svg("path", { class: "line", d: line }),
    arc.status === "extra" && svg("path", { class: "core", d: line }),
    others.length > 0 && svg("path", { class: "line other", d: others.map(leg).join("") }),
    ...legs.map((one) => drawFoot(one, base, direction)),
    box(x, y, width),
    svg(
      "text",
      { x, y },
      (SIGNS[arc.status] ?? "") + arc.label,
      arc.constants && svg("tspan", { class: "constant" }, ` ${arc.constants}`),
    ),
  );
}

function draw(sentence, layout) {
  // Long arcs come first, so that their legs pass under the labels of shorter ones.
  const band = (shapes, prefix) => [...shapes].reverse().map((shape) => drawArc(shape, prefix + shape.number));
  const phrases = layout.tree.filter(({ kids }) => kids.length).sort((one, other) => other.level - one.level);
  const picture = svg(
    "svg",
    { viewBox: `0 ${layout.top} ${layout.width} ${layout.height}`, "aria-hidden": true },
    svg("g", {}, ...phrases.map(drawBranches)),
    svg("g", {}, ...layout.links.map((link) => drawLink(link, layout))),
    svg("g", {}, ...layout.tree.map(drawNode)),
    svg("g", { class: "input" }, ...band(layout.input, "i")),
    svg("g", {}, ...sentence.words.map((word, at) => drawWord(word, layout.columns[at], at))),
    svg("g", { class: "result" }, ...band(layout.arcs, "a")),
    svg("g", { id: "names" }),
  );
  picture.style.fontFamily = FAMILY;
  return picture;
}

// The rule's names for a node, on a flag above it.
function drawName(target, names) {
  const { x, y, width } = target.querySelector("rect").getBBox();
  const text = names.join(", ");
  const size = boxWidth(text) * 0.9;
  const centre = x + width / 2;
  return svg("g", { class: "name" }, box(centre, y - 6, size, 14), svg("text", { x: centre, y: y - 6 }, text));
}
