// The verdict above the sheet, and the messages under it.

import { button, byId, chooseFiles, element, fill, focusOn, sentence } from "./dom.js";
import { holderOf, idOf, ownerOf } from "./faults.js";
import { attach, detach } from "./jobs/files.js";
import { finalButton } from "./project.js";
import { showStanding, worstOf } from "./forms/standing.js";
import { piecesOf } from "./words.js";
import { changed, show, work } from "./work.js";

const MOST_MESSAGES = 50;
const MOST_LISTED_APART = 3;
const MOST_FIELDS_LISTED = 6;

function strip(status, word, detail, verdict) {
  const bar = element("span", { class: "bar" }, element("span", { style: `width:${100 * Math.min(verdict?.utilization, 1)}%` }));
  const ratio = verdict?.printed && element("p", { class: "ratio" }, element("small", {}, "Utilization"), bar, element("b", {}, verdict.printed));
  byId("verdict").className = status;
  fill(byId("verdict"), element("strong", {}, word), element("p", { class: "detail" }, detail), ratio);
}

function goTo(problem) {
  const owner = ownerOf(problem);
  if (owner !== (work.onProject ? "project" : work.shown)) show(owner);
  focusOn(holderOf(problem.key)?.querySelector("[name]") ?? holderOf(problem.key)?.querySelector("input, button"));
}

const link = (text, problem) => button(text, () => goTo(problem), { class: "link", title: problem.needed && sentence(problem.hint) });

/** Each key in the message leads to its field. */
const linked = (problem, calc) =>
  work.watched ? problem.message : piecesOf(problem).map(({ key, text }) => (key ? link(text, { calc, key }) : text));

const whereIs = (problem) => [(work.onProject || ownerOf(problem) !== work.shown) && problem.calc, problem.inFile ?? (!problem.key && !problem.pieces && problem.file), problem.where ?? problem.key].filter(Boolean).join(", ");

/** The contents of a line about a problem. */
export function described(problem) {
  if (work.watched) return problem.text;
  const where = whereIs(problem);
  return [where && [link(sentence(where), problem), problem.continues ? " " : ": "], linked(problem, problem.calc)];
}

const line = (kind, ...content) => element("li", { class: kind }, content);

const stillNeeded = (lead, needs) =>
  needs.length > 0 && line("warning", element("b", {}, lead), ": ", needs.map((need, index) => [index > 0 && "; ", link(whereIs(need), need)]), ".");

/** The fields that would change a check or a condition. Those that are filled in come first, and the rest on asking. */
function toChange({ fields }, calc) {
  if (work.watched || !fields.length) return null;
  const links = (some) => some.map(({ key, text }, index) => [index > 0 && " · ", link(text, { calc, key })]);
  const count = Math.min(MOST_FIELDS_LISTED, Math.max(3, fields.filter((each) => each.given).length));
  const showAll = () => focusOn(fill(list, "Depends on: ", links(fields)).children[count]);
  const more = fields.length > count && [" · ", button(`${fields.length - count} more`, showAll, { class: "link more" })];
  const list = element("span", { class: "fields" }, "Depends on: ", links(fields.slice(0, count)), more);
  return list;
}

const checkLine = (kind, calc, check) => line(kind, element("b", {}, check.name), ": ", linked(check, calc), toChange(check, calc));

/** Many incomplete checks want the same few fields, and a line for each would crowd out the sheet. */
function incompleteLines({ id, incomplete }) {
  const keysOf = (check) => check.needs.map(({ key, text }) => [key, text]);
  const gathered = incomplete.length > MOST_LISTED_APART && !work.watched ? incomplete.filter((check) => keysOf(check).length) : [];
  const needs = [...new Map(gathered.flatMap(keysOf))].map(([key, where]) => ({ calc: id, key, where }));
  const apart = incomplete.filter((check) => !gathered.includes(check));
  return [stillNeeded(`${gathered.length} checks still need`, needs), ...apart.map((check) => checkLine("warning", id, check))];
}

function attachButton(name) {
  const supply = async () => {
    const [file] = await chooseFiles("");
    if (file) await attach(name, file);
    changed(true);
  };
  return button(`Attach ${name}…`, supply);
}

/** The project's verdict is that of its worst calc. */
function projectVerdict(calcs) {
  const worst = worstOf(calcs);
  return calcs.length > 1 ? { ...worst, headline: `Worst of ${calcs.length} calcs, ${worst.id}: ${worst.headline}` } : worst;
}

function verdictShown(calcs, id) {
  if (work.watched) return calcs[Math.min(work.shown, calcs.length - 1)];
  return work.onProject ? projectVerdict(calcs) : calcs.find((each) => each.id === id);
}

export function showVerdict({ calcs, errors, warnings, missing, unused, hidesSeal }) {
  const id = !work.watched && !work.onProject && idOf(work.spec.calc[work.shown], work.shown);
  const verdict = verdictShown(calcs, id);
  if (!work.watched) showStanding({ calcs, errors }, work.onProject ? null : work.shown);
  const isHere = (problem) => !id || !problem.calc || problem.calc === id;
  // With no verdict and no fault of its own, a calc is held up by the faults of others.
  const faults = verdict || errors.some(isHere) ? errors.filter(isHere) : errors;
  const wanting = work.watched ? [] : missing;
  const wrong = faults.filter((problem) => !problem.needed);
  if (verdict && !faults.length) strip(verdict.tone, verdict.verdict, verdict.headline, verdict);
  else if (wrong.length) strip("error", "Not checked", wrong.length === 1 ? "There is an error to fix." : "There are errors to fix.");
  else strip("unfinished", "To fill in", "The marked fields are needed first.");
  const lines = [
    ...wrong.map((problem) => line("error", described(problem))),
    stillNeeded("Still needed", faults.filter((problem) => problem.needed)),
    ...(verdict ? [...verdict.failed.map((check) => checkLine("error", verdict.id, check)), ...incompleteLines(verdict)] : []),
    ...(verdict?.restsOn ?? []).map((condition) => checkLine("warning", verdict.id, condition)),
    ...warnings.filter(isHere).map((problem) => line("warning", described(problem))),
    wanting.length > 0 && line("warning", "The PDF needs the files that the spec names: ", wanting.map(attachButton)),
    ...(work.watched ? [] : unused).map((name) => line("warning", `${name} is attached, but nothing in the spec names it.`, button("Remove it", () => detach(name)))),
    hidesSeal && !work.watched && line("warning", "The seal is left off while the report is preliminary.", finalButton()),
  ].filter(Boolean);
  fill(byId("messages"), lines.length > 0 && element("ul", {}, lines.slice(0, MOST_MESSAGES)));
}

export function showTrouble(text) {
  strip("error", "Not checked", text);
  fill(byId("messages"));
  fill(byId("standing"));
}
