// The lists, the choice of a sentence and of an arc, and the keys. Only the chosen sentence is drawn.

const SIGNS = { missing: "−", extra: "+" };
const FIGURE_NAMES = { precision: "P", recall: "R", f1: "F", uas: "UAS", las: "LAS" };

const page = JSON.parse(byId("data").textContent);
const state = { listed: [], sentence: null, arc: -1 };

const countOf = (sentence, status) => sentence.arcs.filter((arc) => arc.status === status).length;
const mistakesOf = (sentence) => sentence.arcs.filter((arc) => arc.status).length;
const rulesOf = (arc) => arc.steps.filter((step) => "rule" in step).map((step) => page.origins[step.rule].name);

function figuresOf(score) {
  const text = ([name, value]) => `${FIGURE_NAMES[name] ?? name} ${value.toFixed(name in FIGURE_NAMES ? 2 : 0)}`;
  return Object.entries(score).map(text).join("  ");
}

function tallies(sentence) {
  return ["missing", "extra"].map((status) => {
    const count = countOf(sentence, status);
    const about = `${count} ${status}`;
    return count > 0 && html("span", { class: `tally ${status}`, title: about, "aria-label": about }, SIGNS[status] + count);
  });
}

function statusOf(arc) {
  if (arc.enhanced) return html("span", { class: "tally enhanced" }, "DEPS");
  return arc.status && html("span", { class: `tally ${arc.status}` }, arc.status);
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

// ---- Sentences

function sentenceRow(sentence) {
  return html(
    "li",
    { role: "option", id: `s${sentence.number}` },
    html("span", { class: "number" }, String(sentence.number)),
    html("span", { class: "text" }, sentence.text || "(empty)"),
    sentence.error && html("span", { class: "tally extra" }, "error"),
    ...tallies(sentence),
    ...sentence.suspects.map(rankOf),
  );
}

const searchTerms = () => byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
const termsOf = (arc) => [arc.label, ...rulesOf(arc)].map((name) => name.toLowerCase());

// Part of a word will do, but the name of a relation or rule must be whole.
function isFound(sentence, term) {
  sentence.searched ??= `${sentence.id ?? ""} ${sentence.text}`.toLowerCase();
  sentence.terms ??= new Set([String(sentence.number), ...sentence.arcs.flatMap(termsOf)]);
  return sentence.terms.has(term) || sentence.searched.includes(term);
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
    statusOf(arc),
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
  byId("score").textContent = sentence.unpaired ? "not in the gold data" : figuresOf(sentence.score ?? {});
  byId("error").hidden = !sentence.error;
  byId("error").textContent = sentence.error ?? "";
  byId("suspects").hidden = !sentence.suspects.length;
  byId("suspects").replaceChildren(...sentence.suspects.map(describeSuspect));
  byId("relations").replaceChildren(...sentence.arcs.map(relationRow));
  byId("relations").scrollTop = 0;
  showDrawing(sentence);
  const terms = searchTerms();
  const isSought = (one) => hasChosenCause(one) || termsOf(one).some((term) => terms.includes(term));
  chooseArc(arc ?? sentence.arcs.findIndex(isSought));
}

function stepSentence(step) {
  const at = Math.max(0, Math.min(state.listed.indexOf(state.sentence) + step, state.listed.length - 1));
  if (state.listed[at] && state.listed[at] !== state.sentence) showSentence(state.listed[at]);
}

function toggle(name) {
  drawing[name] = !drawing[name];
  byId(name).setAttribute("aria-pressed", drawing[name]);
  showDrawing(state.sentence);
  chooseArc(state.arc);
}

// ---- The chosen arc

function highlighted(pieces) {
  return html("pre", {}, ...pieces.map(([style, text]) => html("span", { class: `t-${style}` }, text)));
}

function ruleHeading(rule) {
  return [html("strong", {}, rule.name), " ", html("span", { class: "place" }, `${rule.file}:${rule.line}`)];
}

function describeStep(step) {
  const rule = page.origins[step.rule];
  if (!rule) return [html("p", {}, "From the input.")];
  const rows = step.bound.flatMap((bound) => [html("dt", {}, bound.name), html("dd", {}, bound.text)]);
  return [
    html("p", {}, ...ruleHeading(rule)),
    rule.doc && html("p", {}, rule.doc),
    html("div", { class: "rule" }, rule.source.length > 0 && highlighted(rule.source), html("dl", { class: "bound" }, ...rows)),
  ];
}

function arcButton(number) {
  const button = html("button", {}, state.sentence.arcs[number].text);
  button.onclick = () => {
    chooseArc(number);
    byId("detail").focus();
  };
  return button;
}

// What stands in the place of a missing arc, or in whose place an extra arc stands.
function describeCounterpart(arc) {
  const { arcs } = state.sentence;
  if (arc.status === "extra") {
    const wanted = arcs.findIndex((other) => arcs[other.substitute] === arc);
    return wanted >= 0 && html("p", { class: "counterpart" }, "In its place the gold data has ", arcButton(wanted));
  }
  if (!("substitute" in arc)) return html("p", {}, "The gold data has this relation, and the result lacks it.");
  const rule = page.origins[arcs[arc.substitute].steps.at(-1)?.rule];
  const maker = rule ? ruleHeading(rule) : ["the input"];
  return html("p", { class: "counterpart" }, "In its place the result has ", arcButton(arc.substitute), " from ", ...maker);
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
  const isFinal = number === arc.steps.length - 1;
  const parts = [
    html("h3", {}, step?.text ?? arc.text, " ", isFinal && statusOf(arc)),
    arc.status && describeCounterpart(arc),
    "cause" in arc && describeCause(arc.cause),
    buttons.length > 1 && html("p", { class: "steps" }, ...buttons.flatMap((button) => ["→", button]).slice(1)),
    ...(step ? describeStep(step) : []),
    arc.guessed && html("p", {}, "The gold data gives no positions and a word occurs twice, so the arc's place is a guess."),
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
  byId(`a${number}`).classList.add("chosen");
  revealChosen();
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
  onClick("figure", ".below .arc", chooseArc);
  addEventListener("keydown", onKey);
  addEventListener("hashchange", followAddress);
  addEventListener("resize", () => rescale(drawing.zoom));
  listSentences();
  followAddress();
  // Scrolling to the sentence has moved the place from which Tab starts.
  document.body.tabIndex = -1;
  document.body.focus({ preventScroll: true });
}

start();
