// The drawing in the page: which parts of it are shown, at what scale, and what is lit. Python has drawn it.

const ZOOM = { step: 1.25, least: 0.1, roomy: 1.15, most: 3 };
const MARGIN = 16;

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter(Boolean));
  return element;
}

const byId = (id) => document.getElementById(id);
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// `zoom` is a scale, or null to fit the window.
const drawing = { width: 0, height: 0, scale: 1, zoom: null, showAbove: true, asRead: false };

function boxRound({ x, y, width, height }, padding) {
  return svg("rect", { x: x - padding, y: y - 2, width: width + 2 * padding, height: height + 4, rx: 4 });
}

// A box behind each label takes clicks and colours, and a wide unseen line makes an arc easy to hit.
function addHandles(picture) {
  const labels = [...picture.querySelectorAll(":is(.word, .node, .arc) > text:not(.tag)")];
  const boxes = labels.map((label) => boxRound(label.getBBox(), 4));
  labels.forEach((label, at) => label.before(boxes[at]));
  for (const line of picture.querySelectorAll(".below .line")) {
    line.before(svg("path", { class: "reach", d: line.getAttribute("d") }));
  }
}

function showDrawing(sentence) {
  const figure = byId("figure");
  figure.innerHTML = sentence.drawing ?? "";
  const picture = figure.querySelector("svg");
  const [tree, treeAsRead] = figure.querySelectorAll(".tree");
  byId("asRead").hidden = !treeAsRead;
  byId("showAbove").textContent = figure.querySelector(".above .arc") ? "Input" : "Tree";
  if (!picture) {
    if (!sentence.error) figure.append(html("p", {}, "This sentence is empty: a failed parse."));
    return;
  }
  if (treeAsRead && drawing.asRead) tree.remove();
  else treeAsRead?.remove();
  if (!drawing.showAbove) picture.querySelectorAll(".tree, .above").forEach((part) => part.remove());
  addHandles(picture);
  const { x, y, width, height } = picture.getBBox();
  Object.assign(drawing, { width: width + 2 * MARGIN, height: height + 2 * MARGIN });
  const viewBox = [x - MARGIN, y - MARGIN, drawing.width, drawing.height].join(" ");
  fill(picture, { viewBox, "aria-hidden": true }, [svg("g", { id: "doubts" }), svg("g", { id: "names" })]);
  flagSuspects(sentence.suspects);
  rescale(drawing.zoom);
  figure.scrollTo(0, (MARGIN - y) * drawing.scale - figure.clientHeight * 0.6);
  revealChosen();
}

// The middle stays in the middle.
function rescale(zoom) {
  const [figure, { width, height }] = [byId("figure"), drawing];
  const picture = figure.querySelector("svg");
  if (!picture) return;
  const [across, down] = [figure.clientWidth / 2, figure.clientHeight / 2];
  const [x, y] = [(figure.scrollLeft + across) / figure.scrollWidth, (figure.scrollTop + down) / figure.scrollHeight];
  const fitting = Math.min((figure.offsetWidth - 2) / width, (figure.offsetHeight - 2) / height, ZOOM.roomy);
  drawing.zoom = zoom;
  drawing.scale = zoom ?? fitting;
  fill(picture, { width: width * drawing.scale, height: height * drawing.scale }, []);
  figure.scrollTo(x * figure.scrollWidth - across, y * figure.scrollHeight - down);
  byId("fit").setAttribute("aria-pressed", zoom === null);
}

// As much of the flags and the chosen arc as fits comes into view, and the arc's label for certain.
function revealChosen() {
  const figure = byId("figure");
  for (const selector of [".name rect", ".chosen", ".chosen rect"]) {
    for (const part of figure.querySelectorAll(selector)) part.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}

function zoomTo(zoom) {
  rescale(zoom);
  revealChosen();
}

const zoomBy = (factor) => zoomTo(Math.min(Math.max(drawing.scale * factor, ZOOM.least), ZOOM.most));
const toggleFit = () => zoomTo(drawing.zoom === null ? 1 : null);

// A note above a node or word.
function addFlag(layer, target, text) {
  const { x, y, width } = target.querySelector("rect").getBBox();
  const label = svg("text", { x: x + width / 2, y: y - 3 }, text);
  byId(layer).append(svg("g", { class: "name" }, label));
  const around = label.getBBox();
  label.before(fill(boxRound(around, 4), { y: around.y - 1, height: around.height + 2 }, []));
}

function flagSuspects(suspects) {
  for (const { at, rank, suggestion } of suspects.filter(({ at }) => at && byId(at))) {
    byId(at).classList.add("suspect");
    addFlag("doubts", byId(at), suggestion ? `${suggestion}?` : `#${rank}`);
  }
}

// Light what a rule bound, the words of the arc, and the links that lead from the one to the other.
function light(arc, step) {
  const figure = byId("figure");
  for (const element of figure.querySelectorAll(".bound, .end")) element.classList.remove("bound", "end");
  byId("names")?.replaceChildren();
  const names = new Map();
  for (const { name, at } of step?.bound ?? []) {
    if (at && byId(at)) names.set(at, [...(names.get(at) ?? []), name]);
  }
  for (const [at, list] of names) {
    byId(at).classList.add("bound");
    addFlag("names", byId(at), list.join(", "));
  }
  for (const column of arc?.columns ?? []) byId(`w${column}`).classList.add("end");
  for (const link of figure.querySelectorAll(".link")) link.classList.toggle("bound", names.has(link.dataset.from));
}
