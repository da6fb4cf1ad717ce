// The lists, the choice of a sentence and of an arc, and the keys. Only the chosen sentence is drawn.

const ZOOM = { step: 1.25, least: 0.1, legible: 0.9, most: 3 };
const FIGURE_NAMES = { precision: "P", recall: "R", f1: "F", uas: "UAS", las: "LAS" };

const byId = (id) => document.getElementById(id);
const page = JSON.parse(byId("data").textContent);
const state = { listed: [], sentence: null, arc: -1, layout: null, scale: 1, zoom: null };
const shown = { showAbove: true, asRead: false };

const countOf = (sentence, status) => sentence.arcs.filter((arc) => arc.status === status).length;
const mistakesOf = (sentence) => sentence.arcs.filter((arc) => arc.status).length;
const textOf = (words) => words.filter((word) => !word.ghost).map((word) => word.form).join(" ");
const rulesOf = (arc) => arc.steps.filter((step) => "rule" in step).map((step) => page.origins[step.rule].name);

function figuresOf(score) {
  const text = ([name, value]) => `${FIGURE_NAMES[name] ?? name} ${value.toFixed(name in FIGURE_NAMES ? 2 : 0)}`;
  return Object.entries(score).map(text).join("  ");
}

function tallies(sentence, long) {
  return ["missing", "extra"].map((status) => {
    const count = countOf(sentence, status);
    const text = SIGNS[status].trim() + count + (long ? ` ${status}` : "");
    return count > 0 && html("span", { class: `tally ${status}`, "aria-label": `${count} ${status}` }, text);
  });
}

function mark(list, option) {
  list.querySelector("[aria-selected=true]")?.setAttribute("aria-selected", false);
  list.setAttribute("aria-activedescendant", option?.id ?? "");
  option?.setAttribute("aria-selected", true);
  option?.scrollIntoView({ block: "nearest" });
}

// ---- Suspects

const rankOf = (suspect) => html("span", { class: "tally suspect" }, `#${suspect.rank}`);
const firstRank = (sentence) => sentence.suspects[0]?.rank ?? Number.MAX_SAFE_INTEGER;

function describeSuspect(suspect) {
  const verdict = html("strong", {}, suspect.verdict);
  return html("p", {}, rankOf(suspect), " ", verdict, ` (score ${suspect.score.toFixed(2)}): ${suspect.reason}`);
}

function flagSuspects() {
  const drawn = state.sentence.suspects.filter(({ at }) => at && byId(at));
  for (const { at } of drawn) byId(at).classList.add("suspect");
  const flagOf = ({ at, rank, suggestion }) => drawName(byId(at), [suggestion ? `${suggestion}?` : `#${rank}`]);
  byId("names").before(svg("g", { id: "doubts" }, ...drawn.map(flagOf)));
}

// ---- Sentences

function sentenceRow(sentence) {
  return html(
    "li",
    { role: "option", id: `s${sentence.number}` },
    html("span", { class: "number" }, String(sentence.number)),
    html("span", { class: "text" }, textOf(sentence.words) || "(empty)"),
    sentence.error && html("span", { class: "tally extra" }, "error"),
    ...tallies(sentence, false),
    ...sentence.suspects.map(rankOf),
  );
}

const searchTerms = () => byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
const termsOf = (arc) => [arc.label, ...rulesOf(arc)].map((name) => name.toLowerCase());

// Part of a word will do, but the name of a relation or rule must be whole.
function isFound(sentence, term) {
  sentence.text ??= `${sentence.id ?? ""} ${textOf(sentence.words)}`.toLowerCase();
  sentence.terms ??= new Set([String(sentence.number), ...sentence.arcs.flatMap(termsOf)]);
  return sentence.terms.has(term) || sentence.text.includes(term);
}

// The rank of the cause that was chosen, or -1.
const chosenCause = () => byId("cause").selectedIndex - 1;
const hasChosenCause = (arc) => arc.cause === chosenCause();
const pointsOf = (cause) => `+${cause.points.toFixed(2)}`;

function listCauses(causes) {
  const drawn = new Set(page.sentences.flatMap((sentence) => sentence.arcs.map((arc) => arc.cause)));
  const option = (cause, rank) =>
    html("option", drawn.has(rank) ? {} : { disabled: "" }, `${pointsOf(cause)} ${cause.summary} (${cause.rule})`);
  byId("cause").replaceChildren(html("option", {}, `All ${causes.length} causes`), ...causes.map(option));
  byId("cause").hidden = !causes.length;
}

function describeCause(rank) {
  const cause = page.gold.causes[rank];
  const worth = `${cause.mistakes} ${cause.mistakes === 1 ? "mistake" : "mistakes"}, ${pointsOf(cause)} if mended`;
  const culprit = [html("strong", {}, cause.rule), " ", html("span", { class: "place" }, cause.place)];
  return html("p", { class: "cause" }, `Cause ${rank + 1} (${worth}): ${cause.summary}`, html("br", {}), ...culprit);
}

function listSentences() {
  const terms = searchTerms();
  state.listed = page.sentences.filter((sentence) => terms.every((term) => isFound(sentence, term)));
  if (chosenCause() >= 0) state.listed = state.listed.filter((sentence) => sentence.arcs.some(hasChosenCause));
  if (byId("worst").checked) state.listed.sort((one, other) => mistakesOf(other) - mistakesOf(one));
  const rows = document.createDocumentFragment();
  for (const sentence of state.listed) rows.append((sentence.row ??= sentenceRow(sentence)));
  byId("sentences").replaceChildren(rows);
  const [count, total] = [state.listed.length, page.total];
  byId("count").textContent = `${count === total ? "" : `${count} of `}${total} sentence${total === 1 ? "" : "s"}`;
}

function relationRow(arc, number) {
  return html(
    "li",
    { role: "option", id: `r${number}` },
    arc.status && html("span", { class: `tally ${arc.status}` }, SIGNS[arc.status] + arc.status),
    html("span", { class: "text" }, arc.text),
    html("span", { class: "rule" }, rulesOf(arc).at(-1)),
  );
}

// Unless an arc is named, the one that was searched for is chosen.
function showSentence(sentence, arc) {
  state.sentence?.row?.setAttribute("aria-selected", false);
  state.sentence = sentence;
  mark(byId("sentences"), sentence.row);
  const id = sentence.id && sentence.id !== String(sentence.number) ? ` (${sentence.id})` : "";
  byId("name").textContent = `Sentence ${sentence.number}${id}`;
  byId("place").textContent = byId("place").title = sentence.place;
  const score = sentence.score ? [...tallies(sentence, true), figuresOf(sentence.score)] : [];
  if (sentence.unpaired) score.push("not in the gold data");
  byId("score").replaceChildren(...score.filter(Boolean));
  byId("asRead").hidden = !sentence.asRead;
  byId("showAbove").textContent = sentence.input.length ? "Input" : "Tree";
  byId("error").hidden = !sentence.error;
  byId("error").textContent = sentence.error ?? "";
  byId("suspects").hidden = !sentence.suspects.length;
  byId("suspects").replaceChildren(...sentence.suspects.map(describeSuspect));
  byId("relations").replaceChildren(...sentence.arcs.map(relationRow));
  byId("relations").scrollTop = 0;
  redraw();
  const terms = searchTerms();
  const isSought = (one) => hasChosenCause(one) || termsOf(one).some((term) => terms.includes(term));
  chooseArc(arc ?? sentence.arcs.findIndex(isSought));
}

function stepSentence(step) {
  const at = Math.max(0, Math.min(state.listed.indexOf(state.sentence) + step, state.listed.length - 1));
  if (state.listed[at] && state.listed[at] !== state.sentence) showSentence(state.listed[at]);
}

// ---- The drawing

function redraw() {
  const [figure, { sentence }] = [byId("figure"), state];
  state.layout = layOut(sentence, shown);
  if (!sentence.words.length) {
    figure.replaceChildren(html("p", {}, sentence.error ? "" : "This sentence is empty: a failed parse."));
    return;
  }
  figure.replaceChildren(draw(sentence, state.layout));
  flagSuspects();
  rescale(state.zoom);
  figure.scrollTo(0, -state.layout.top * state.scale - figure.clientHeight * 0.6);
  figure.querySelector("#doubts .name")?.scrollIntoView({ block: "center", inline: "center" });
}

// `zoom` is a scale, "fit", or null to fit as far as the text stays legible. The middle stays in the middle.
function rescale(zoom) {
  const [figure, { width, height }] = [byId("figure"), state.layout];
  const picture = figure.querySelector("svg");
  if (!picture) return;
  const [across, down] = [figure.clientWidth / 2, figure.clientHeight / 2];
  const [x, y] = [(figure.scrollLeft + across) / figure.scrollWidth, (figure.scrollTop + down) / figure.scrollHeight];
  const fitting = Math.min((figure.offsetWidth - 2) / width, (figure.offsetHeight - 2) / height, 1.15);
  state.zoom = zoom;
  state.scale = zoom === "fit" ? fitting : (zoom ?? Math.max(fitting, ZOOM.legible));
  fill(picture, { width: width * state.scale, height: height * state.scale }, []);
  figure.scrollTo(x * figure.scrollWidth - across, y * figure.scrollHeight - down);
  byId("fit").setAttribute("aria-pressed", zoom === "fit");
}

const zoomBy = (factor) => rescale(Math.min(Math.max(state.scale * factor, ZOOM.least), ZOOM.most));
const toggleFit = () => rescale(state.zoom === "fit" ? null : "fit");

function toggle(name) {
  shown[name] = !shown[name];
  byId(name).setAttribute("aria-pressed", shown[name]);
  redraw();
  chooseArc(state.arc);
}

// Light what a rule bound, the words of the arc, and the links that lead from the one to the other.
function light(arc, step) {
  const figure = byId("figure");
  for (const element of figure.querySelectorAll(".bound, .end")) element.classList.remove("bound", "end");
  const names = new Map();
  for (const { name, at } of step?.bound ?? []) {
    if (at && byId(at)) names.set(at, [...(names.get(at) ?? []), name]);
  }
  for (const at of names.keys()) byId(at).classList.add("bound");
  for (const { column } of arc?.legs ?? []) byId(`w${column}`).classList.add("end");
  for (const link of figure.querySelectorAll(".link")) link.classList.toggle("bound", names.has(link.dataset.from));
  byId("names")?.replaceChildren(...[...names].map(([at, list]) => drawName(byId(at), list)));
}

// ---- The chosen arc

function wordsBelow(number) {
  const [{ nodes }, { words }] = [state.sentence.tree, state.sentence];
  const below = new Set([number]);
  nodes.forEach((node, at) => below.has(node.parent) && below.add(at));
  const columns = new Set([...below].map((at) => nodes[at].column));
  const forms = words.filter((_, at) => columns.has(at)).map((word) => word.form);
  return (forms.length > 8 ? [...forms.slice(0, 4), "…", ...forms.slice(-3)] : forms).join(" ");
}

function bindingText({ at, text }) {
  if (!at) return text;
  const [{ tree, words, input }, number] = [state.sentence, Number(at.slice(1))];
  if (at[0] === "n") return `(${nodeText(tree.nodes[number])} ${wordsBelow(number)})`;
  if (at[0] === "i") return input[number].text;
  return words[number].form + (words[number].position ? `-${words[number].position}` : "");
}

function highlighted(pieces) {
  return html("pre", {}, ...pieces.map(([style, text]) => html("span", { class: `t-${style}` }, text)));
}

function describeStep(step) {
  const rule = page.origins[step.rule];
  if (!rule) return [html("p", {}, "From the input.")];
  const rows = step.bound.flatMap((bound) => [html("dt", {}, bound.name), html("dd", {}, bindingText(bound))]);
  return [
    html("p", {}, html("strong", {}, rule.name), " ", html("span", { class: "place" }, `${rule.file}:${rule.line}`)),
    rule.doc && html("p", {}, rule.doc),
    html("div", { class: "rule" }, rule.source.length > 0 && highlighted(rule.source), html("dl", { class: "bound" }, ...rows)),
  ];
}

// A relation that mappings changed has a button for each rule that had a hand in it.
function showStep(arc, number) {
  const step = arc.steps[number];
  const buttons = arc.steps.map((one, at) => {
    const name = page.origins[one.rule]?.name ?? "input";
    const button = html("button", { "aria-pressed": at === number, title: one.text }, name);
    button.onclick = () => {
      showStep(arc, at);
      byId("detail").querySelector("[aria-pressed=true]").focus();
    };
    return button;
  });
  const status = arc.status && html("span", { class: `tally ${arc.status}` }, SIGNS[arc.status] + arc.status);
  const parts = [
    html("h3", {}, step?.text ?? arc.text, " ", number === arc.steps.length - 1 && status),
    "cause" in arc && describeCause(arc.cause),
    buttons.length > 1 && html("p", { class: "steps" }, ...buttons.flatMap((button) => ["→", button]).slice(1)),
    ...(step ? describeStep(step) : []),
    arc.status === "missing" && html("p", {}, "The gold data has this relation, and the result lacks it."),
    arc.guessed && html("p", {}, "It gives no positions and a word occurs twice, so the arc's place is a guess."),
  ];
  byId("detail").replaceChildren(...parts.filter(Boolean));
  light(arc, step);
}

function chooseArc(number) {
  const arc = state.sentence.arcs[number];
  state.arc = arc ? number : -1;
  byId("figure").querySelector(".chosen")?.classList.remove("chosen");
  mark(byId("relations"), byId(`r${number}`));
  const hash = `#${state.sentence.number}${arc ? `.${number + 1}` : ""}`;
  if (location.hash !== hash) rememberLater(hash);
  if (!arc) {
    byId("detail").replaceChildren(byId("help").content.cloneNode(true));
    light();
    return;
  }
  showStep(arc, arc.steps.length - 1);
  const drawn = byId(`a${number}`);
  drawn?.classList.add("chosen");
  // As much as fits comes into view, and the label for certain.
  const wanted = [...byId("figure").querySelectorAll(".name rect"), drawn, drawn?.querySelector("rect")];
  for (const element of wanted) element?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

// Browsers limit how often the address may change, and a held key would pass that limit.
function rememberLater(hash) {
  clearTimeout(state.timer);
  state.timer = setTimeout(() => history.replaceState(null, "", hash), 150);
}

function stepArc(step) {
  const count = state.sentence.arcs.length;
  const from = state.arc < 0 && step < 0 ? count : state.arc;
  chooseArc(Math.max(0, Math.min(from + step, count - 1)));
}

function stepMistake(step) {
  const { listed } = state;
  for (let at = Math.max(0, listed.indexOf(state.sentence)); listed[at]; at += step) {
    const here = listed[at] === state.sentence;
    const isAhead = (number) => !here || state.arc < 0 || (number - state.arc) * step > 0;
    const numbers = listed[at].arcs.flatMap((arc, number) => (arc.status && isAhead(number) ? [number] : []));
    if (numbers.length) {
      const number = numbers.at(step > 0 ? 0 : -1);
      return here ? chooseArc(number) : showSentence(listed[at], number);
    }
  }
}

// ---- Keys and clicks

const KEYS = {
  ArrowLeft: () => stepArc(-1),
  ArrowRight: () => stepArc(1),
  k: () => stepSentence(-1),
  j: () => stepSentence(1),
  M: () => stepMistake(-1),
  m: () => stepMistake(1),
  "/": () => byId("search").select(),
  "-": () => zoomBy(1 / ZOOM.step),
  "+": () => zoomBy(ZOOM.step),
  "=": () => zoomBy(ZOOM.step),
  f: toggleFit,
  t: () => toggle("showAbove"),
  r: () => toggle("asRead"),
  Escape: () => chooseArc(-1),
};
const LIST_STEPS = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity };

function actionFor({ key, target }) {
  if (target.id === "search") return ["Enter", "ArrowDown"].includes(key) && (() => byId("sentences").focus());
  if (target.id === "cause") return null;
  const step = { sentences: stepSentence, relations: stepArc }[target.id];
  if (step && key in LIST_STEPS) return () => step(LIST_STEPS[key]);
  if (target === document.body && ["ArrowUp", "ArrowDown"].includes(key)) return () => stepSentence(LIST_STEPS[key]);
  return KEYS[key];
}

function onKey(event) {
  const action = !(event.ctrlKey || event.metaKey || event.altKey) && actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
}

function onClick(id, selector, action) {
  byId(id).addEventListener("click", ({ target }) => {
    const found = target.closest(selector);
    if (found) action(Number(found.id.slice(1)));
  });
}

function followAddress() {
  const [number, arc] = location.hash.slice(1).split(".").map(Number);
  showSentence(page.sentences.find((one) => one.number === number) ?? page.sentences[0], (arc || 0) - 1);
}

function start() {
  const { gold } = page;
  page.sentences.sort((one, other) => firstRank(one) - firstRank(other));
  byId("rules").textContent = [page.rules, page.variants].filter(Boolean).join(" + ");
  byId("rules").title = `${page.tool}, rules ${page.hash}`;
  byId("about").textContent = page.inputs + (gold ? ` against ${gold.file}` : "");
  if (gold) {
    byId("total").textContent = `${gold.metric}:  ${figuresOf(gold.score)}`;
    byId("total").title = Object.entries(gold.settings).map((pair) => pair.join(": ")).join("; ");
    byId("unpaired").textContent = gold.unpaired;
    listCauses(gold.causes);
  }
  byId("order").hidden = !gold;
  byId("search").oninput = byId("worst").onchange = byId("cause").onchange = () => {
    listSentences();
    if (state.listed.length) showSentence(state.listed[0]);
  };
  byId("showAbove").onclick = KEYS.t;
  byId("asRead").onclick = KEYS.r;
  byId("smaller").onclick = KEYS["-"];
  byId("larger").onclick = KEYS["+"];
  byId("fit").onclick = toggleFit;
  onClick("sentences", "li", (number) => showSentence(page.sentences.find((one) => one.number === number)));
  onClick("relations", "li", chooseArc);
  onClick("figure", ".result .arc", chooseArc);
  addEventListener("keydown", onKey);
  addEventListener("hashchange", followAddress);
  addEventListener("resize", () => rescale(state.zoom));
  listSentences();
  followAddress();
  // Scrolling to the sentence has moved the place from which Tab starts.
  document.body.tabIndex = -1;
  document.body.focus({ preventScroll: true });
}

start();
