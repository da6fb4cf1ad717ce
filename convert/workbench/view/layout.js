// Where everything goes. The words stand on y = 0, the tree or the input's arcs above, and the result below.

const FAMILY = "system-ui, 'Segoe UI', 'DejaVu Sans', sans-serif";
const FONTS = { word: `16px ${FAMILY}`, label: `12px ${FAMILY}` };
const SIZE = { margin: 24, gap: 12, pad: 5, box: 18, treeRow: 32, arcRow: 24, port: 8, corner: 6, tags: -35 };
const SIGNS = { missing: "− ", extra: "+ " };

const ruler = document.createElement("canvas").getContext("2d");

function measure(text, font) {
  ruler.font = FONTS[font];
  return ruler.measureText(text).width;
}

const boxWidth = (text) => measure(text, "label") + 2 * SIZE.pad;
const nodeText = (node) => node.label + (node.edge ? `:${node.edge}` : "");
const arcText = (arc) => (SIGNS[arc.status] ?? "") + arc.label + (arc.constants ? ` ${arc.constants}` : "");
const overlap = (one, other) => one.left <= other.right && other.left <= one.right;
const largest = (numbers) => numbers.reduce((most, number) => Math.max(most, number), 0);

// The arcs that can be drawn, with their columns and the room for their labels.
function shapesOf(arcs) {
  return arcs.flatMap((arc, number) => {
    if (!arc.legs.length) return [];
    const columns = arc.legs.map((leg) => leg.column);
    const legs = arc.legs.map((leg) => ({ ...leg }));
    const width = boxWidth(arcText(arc));
    return [{ arc, number, legs, width, first: Math.min(...columns), last: Math.max(...columns) }];
  });
}

// Spread the legs that meet at a word, so that arcs which nest do not cross. Gives each column's width.
function assignPorts(shapes, count) {
  const ports = Array.from({ length: count }, () => []);
  for (const shape of shapes) {
    for (const leg of shape.legs) {
      const span = shape.last - shape.first + shape.number / 1e6;
      const side = (leg.column === shape.first) - (leg.column === shape.last);
      ports[leg.column].push({ leg, order: side && side / span });
    }
  }
  return ports.map((here) => {
    here.sort((one, other) => one.order - other.order);
    here.forEach(({ leg }, number) => (leg.offset = (number - (here.length - 1) / 2) * SIZE.port));
    return here.length * SIZE.port;
  });
}

// Columns stand as close as their contents allow, and as leaves each label room between its arc's legs.
function placeColumns(words, nodes, bands) {
  const widths = words.map((word) => Math.max(measure(word.form, "word") + 4, boxWidth(word.tag ?? "")));
  for (const node of nodes) widths[node.column] = Math.max(widths[node.column], boxWidth(nodeText(node)));
  const ending = words.map(() => []);
  for (const shapes of bands) {
    assignPorts(shapes, words.length).forEach((width, at) => (widths[at] = Math.max(widths[at], width)));
    for (const shape of shapes) ending[shape.last].push(shape);
  }
  const columns = [];
  let edge = SIZE.margin;
  widths.forEach((width, at) => {
    let x = edge + width / 2;
    for (const shape of ending[at]) {
      const offset = (column) => shape.legs.find((leg) => leg.column === column).offset;
      const between = () => columns[shape.first].x + offset(shape.first) - offset(at) + shape.width + 14;
      x = Math.max(x, shape.first === at ? SIZE.margin + shape.width / 2 : between());
    }
    columns.push({ x, width });
    edge = x + width / 2 + SIZE.gap;
  });
  return columns;
}

// Short arcs lie nearest the words. `direction` is 1 for arcs below them, and -1 for arcs above.
function placeArcs(shapes, columns, base, direction) {
  for (const shape of shapes) {
    for (const leg of shape.legs) leg.x = columns[leg.column].x + leg.offset;
    shape.legs.sort((one, other) => one.x - other.x);
    const [from, to] = [shape.legs[0].x, shape.legs.at(-1).x];
    // A long arc has its label by its dependent, where it stays in sight.
    const dependent = shape.legs.find((leg) => leg.slot === "dependent")?.x ?? (from + to) / 2;
    const inset = Math.min(shape.width / 2 + 22, (to - from) / 2);
    shape.x = Math.min(Math.max(dependent, from + inset), to - inset);
    shape.left = Math.min(from, shape.x - shape.width / 2);
    shape.right = Math.max(to, shape.x + shape.width / 2);
    shape.rank = shape.last - shape.first;
  }
  // A relation of one word hangs beyond that word's other arcs, whose legs its label would hide.
  for (const shape of shapes.filter(({ first, last }) => first === last)) {
    const sharing = shapes.filter(({ legs }) => legs.some((leg) => leg.column === shape.first));
    shape.rank = largest(sharing.map(({ first, last }) => last - first)) + 0.5;
  }
  shapes.sort((one, other) => one.rank - other.rank || one.number - other.number);
  shapes.forEach((shape, at) => {
    const near = shapes.slice(0, at).filter((other) => overlap(shape, other));
    const isInside = (other) => shape.first === shape.last || (shape.first <= other.first && other.last <= shape.last);
    shape.level = 1 + largest(near.filter(isInside).map((other) => other.level));
    while (near.some((other) => other.level === shape.level)) shape.level += 1;
    shape.base = base;
    shape.direction = direction;
    shape.y = base + direction * (shape.level * SIZE.arcRow + 4);
  });
}

// A phrase stands above its head word, so a column holds one chain of nodes and no branch meets a label.
// Bars that would run into each other, as those of crossing branches do, get rows of their own.
function placeTree(nodes, columns) {
  const placed = nodes.map((node) => {
    const x = columns[node.column].x;
    return { node, x, left: x, right: x, level: 0, kids: [], width: boxWidth(nodeText(node)) };
  });
  placed.forEach((shape) => placed[shape.node.parent]?.kids.push(shape));
  const rows = [];
  for (const shape of [...placed].reverse()) {
    for (const kid of shape.kids) {
      shape.left = Math.min(shape.left, kid.x);
      shape.right = Math.max(shape.right, kid.x);
      shape.level = Math.max(shape.level, kid.level + 1);
    }
    while (rows[shape.level]?.some((other) => overlap(shape, other))) shape.level += 1;
    (rows[shape.level] ??= []).push(shape);
    shape.y = SIZE.tags - shape.level * SIZE.treeRow;
  }
  return placed;
}

function layOut(sentence, { showAbove, asRead }) {
  const { nodes, links } = showAbove ? (asRead && sentence.asRead) || sentence.tree : { nodes: [], links: [] };
  const [input, arcs] = [shapesOf(showAbove ? sentence.input : []), shapesOf(sentence.arcs)];
  const columns = placeColumns(sentence.words, nodes, [input, arcs]);
  placeArcs(input, columns, sentence.words.some((word) => word.tag) ? SIZE.tags - 11 : -15, -1);
  placeArcs(arcs, columns, 15, 1);
  const tree = placeTree(nodes, columns);
  const edges = [...columns.map(({ x, width }) => x + width / 2), ...[...input, ...arcs].map((s) => s.right)];
  const top = -largest([-SIZE.tags, ...[...tree, ...input].map(({ y }) => -y)]) - SIZE.margin - 6;
  const bottom = largest(arcs.map(({ y }) => y)) + SIZE.margin + 6;
  const width = largest(edges) + SIZE.margin;
  return { columns, tree, links, input, arcs, top, width, height: bottom - top };
}
