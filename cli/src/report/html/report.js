"use strict";

/**
 * @typedef {{level: string, line: ?number, id: ?number, message: string}} Problem
 * @typedef {{file: number, title: string, level: string, description: string, source: string,
 *   passed: number, failed: number, not_applicable: number, diagrams: number[]}} Check
 * @typedef {[diagram: number, node: number]} Mark
 * @typedef {[id: number, line: number, path: number, message: number, record: ?string, mark: ?Mark,
 *   code: ?string]} Finding
 * @typedef {[check: number, entity: number, id: number, name: ?string, globalId: ?string,
 *   part: ?number, findings: Finding[], findingCount: number]} Result
 * @typedef {{files: {path: string, schema: ?string, problems: Problem[], advisories: ?string}[],
 *   checks: Check[], results: Result[], texts: string[], omitted: number,
 *   not_compiled: {name: string, reason: string}[]}} Data
 */

const PAGE = 100;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));
/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
/** @type {Result[]} */
let matches = [];

/**
 * Strings become text nodes, so nothing from a model is ever parsed as markup.
 * @param {string} tag @param {string} className @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {string} text @param {() => void} action */
function link(text, action) {
  const button = element("button", "link", text);
  button.addEventListener("click", action);
  return button;
}

/** @param {string} level */
function total(level) {
  const failures = data.checks.reduce((sum, check) => sum + (check.level === level ? check.failed : 0), 0);
  return failures + data.files.flatMap((file) => file.problems).filter((problem) => problem.level === level).length;
}

/** @param {string} heading @param {string} level @param {HTMLElement[]} lines */
function addNotice(heading, level, lines) {
  const details = element("details", "", element("summary", level, heading), ...lines);
  details.toggleAttribute("open", lines.length <= 5);
  byId("notices").append(details);
}

function showHeader() {
  const names = data.files.map((file) => `${file.path} (${file.schema ?? "not checked"})`);
  byId("files").textContent = names.length > 5 ? counted(names.length, "file") : names.join(", ");
  const [errors, warnings] = [total("error"), total("warning")];
  byId("totals").append(
    element("span", errors ? "error" : "pass", counted(errors, "error")),
    ", ",
    element("span", warnings ? "warning" : "pass", counted(warnings, "warning")),
  );
  if (data.omitted) {
    const advice = element("p", "", "The counts are complete. The JSON and CSV reports list every result.");
    addNotice(`This page leaves out ${counted(data.omitted, "result")}`, "warning", [advice]);
  }
  for (const { path, problems } of data.files.filter((file) => file.problems.length)) {
    const lines = problems.map(({ level, line, id, message }) => {
      const place = `${id === null ? "" : ` #${id}`}${line === null ? "" : ` (line ${line})`}`;
      return element("p", "", element("span", level, level), `${place}: ${message}`);
    });
    addNotice(`${counted(problems.length, "problem")} in ${path}`, problems[0].level, lines);
  }
  for (const { path, advisories } of data.files.filter((file) => file.advisories)) {
    byId("notices").append(element("p", "quiet", `${path}: ${advisories}`));
  }
  if (data.not_compiled.length) {
    const lines = data.not_compiled.map(({ name, reason }) => element("p", "", name, element("span", "quiet", ` ${reason}`)));
    addNotice(`${counted(lines.length, "check")} not compiled`, "warning", lines);
  }
}

/** @param {Check} check */
function checkRow(check) {
  const bar = element("div", "bar");
  for (const [count, className] of /** @type {const} */ ([[check.passed, "pass"], [check.failed, check.level]])) {
    if (count) bar.appendChild(element("div", className)).style.flexGrow = String(count);
  }
  bar.title = `${check.passed} passed, ${check.failed} failed, ${check.not_applicable} not applicable`;
  const choose = () => {
    field("check").value = field("check").value === check.title ? "" : check.title;
    filter();
  };
  const level = check.failed ? check.level : "quiet";
  return element(
    "tr",
    field("check").value === check.title ? "chosen" : "",
    element("td", "", link(check.title, choose)),
    element("td", level, check.level),
    element("td", "", bar),
    element("td", "number", check.passed.toLocaleString("en")),
    element("td", `number ${level}`, check.failed.toLocaleString("en")),
  );
}

function showChecks() {
  /** @param {Check} check */
  const urgency = (check) => (check.failed ? (check.level === "error" ? 3 : 2) : Math.sign(check.passed));
  const shown = data.checks.filter((check) => urgency(check) || field("idle").checked);
  shown.sort((one, other) => one.file - other.file || urgency(other) - urgency(one));
  const body = byId("checks");
  body.replaceChildren();
  shown.forEach((check, rank) => {
    if (data.files.length > 1 && check.file !== shown[rank - 1]?.file) {
      body.appendChild(element("tr", "")).appendChild(element("th", "", data.files[check.file].path)).setAttribute("colspan", "5");
    }
    body.append(checkRow(check));
  });
}

/** @param {Check | undefined} check @param {Mark[]} marks */
function showRules(check, marks) {
  byId("rules").hidden = !check;
  if (!check) return;
  byId("rules-title").textContent = check.title;
  byId("rules-about").textContent = `${check.description} (${check.source})`;
  const pane = byId("diagrams");
  const templates = check.diagrams.map((number) => /** @type {HTMLTemplateElement} */ (byId(`diagram-${number}`)));
  pane.replaceChildren(...templates.map((template) => template.content.cloneNode(true)));
  const nodes = [...pane.children].map((diagram) => diagram.querySelectorAll("g"));
  for (const [diagram, node] of marks) nodes[diagram][node].classList.add("failing");
  pane.scrollTop = 0;
  const first = pane.querySelector(".failing");
  if (first) pane.scrollTop = first.getBoundingClientRect().top - pane.getBoundingClientRect().top - pane.clientHeight / 2;
}

/** @param {Check} check @param {Finding} finding */
function findingItem(check, [id, line, path, message, record, mark, code]) {
  const showRule = () => {
    showRules(check, mark ? [mark] : []);
    byId("rules").scrollIntoView({ block: "nearest" });
  };
  const item = element("div", "finding", element("p", "", data.texts[message], " ", link("Show rule", showRule)));
  if (code) item.firstElementChild?.prepend(element("code", "", code), " ");
  if (data.texts[path]) item.append(element("code", "quiet", data.texts[path]));
  if (id) item.append(element("pre", "", element("span", "quiet", `line ${line}  `), record ?? `#${id}`));
  return item;
}

/** @param {Result} result */
function resultItem([number, entity, id, name, globalId, part, findings, findingCount]) {
  const check = data.checks[number];
  const verdict = findingCount ? check.level : "pass";
  const file = data.files.length > 1 ? ` in ${data.files[check.file].path}` : "";
  const subject = id ? `${data.texts[entity]} #${id}${part === null ? "" : `, geometry #${part}`}` : "The model";
  const unlisted = findingCount - findings.length;
  return element(
    "li",
    "",
    element("p", "", element("strong", verdict, verdict), ` ${check.title}`, element("span", "quiet", file)),
    element("p", "", element("strong", "", name ?? ""), ` ${subject} `, element("code", "quiet", globalId ?? "")),
    ...findings.map((finding) => findingItem(check, finding)),
    unlisted ? element("p", "finding quiet", `${counted(unlisted, "more finding")} left out`) : "",
  );
}

function showMore() {
  const list = byId("results");
  list.append(...matches.slice(list.childElementCount, list.childElementCount + PAGE).map(resultItem));
  const shown = list.childElementCount;
  const passesAreCounted = field("verdict").value !== "fail" && !matches.length && data.results.every((result) => result[7]);
  const hint = passesAreCounted ? ". Passes are listed only in a report made with --all." : "";
  byId("count").textContent = `${shown < matches.length ? `${shown} of ` : ""}${counted(matches.length, "result")}${hint}`;
  byId("more").hidden = shown === matches.length;
}

function filter() {
  const [verdict, level, title, entity] = ["verdict", "level", "check", "entity"].map((id) => field(id).value);
  const words = field("search").value.trim().toLowerCase();
  const isChosen = data.checks.map((check) => (!level || check.level === level) && (!title || check.title === title));
  matches = data.results.filter(
    ([check, kind, id, name, globalId, , , findingCount]) =>
      isChosen[check] &&
      (!verdict || (verdict === "fail") === findingCount > 0) &&
      (!entity || data.texts[kind] === entity) &&
      (!words || words === `#${id}` || name?.toLowerCase().includes(words) || globalId?.toLowerCase().includes(words)),
  );
  byId("results").replaceChildren();
  showMore();
  showChecks();
  // Files of different schemas can have different rules under one title.
  const chosen = title ? (data.checks[matches[0]?.[0]] ?? data.checks.find((check) => check.title === title)) : undefined;
  const ofChosen = chosen ? matches.filter(([check]) => data.checks[check].source === chosen.source) : [];
  showRules(chosen, ofChosen.flatMap((result) => result[6].flatMap(([, , , , , mark]) => (mark ? [mark] : []))));
}

/** @param {string} id @param {string[]} values */
function addOptions(id, values) {
  byId(id).append(...[...new Set(values)].sort().map((value) => new Option(value, value)));
}

showHeader();
addOptions("check", data.checks.map((check) => check.title));
addOptions("entity", data.results.map((result) => data.texts[result[1]]));
byId("idle-label").textContent = `Show the ${counted(data.checks.filter((check) => !check.passed && !check.failed).length, "check")} that did not apply`;
byId("idle").addEventListener("input", showChecks);
byId("filters").addEventListener("input", filter);
byId("more").addEventListener("click", showMore);
filter();
