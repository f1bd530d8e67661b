// Placing errors, warnings and what is still needed beside their fields.

import { byId, element, fill, sentence } from "./dom.js";
import { piecesOf, plainly } from "./words.js";
import { work } from "./work.js";

/** A calc's name in an error. */
export const idOf = (calc, index) => String(calc.id ?? "").trim() || `number ${index + 1}`;

/** The index of the calc that a problem is in, or "project". */
export function ownerOf(problem) {
  const isOwner = (calc, index) => idOf(calc, index) === problem.calc;
  if (work.spec.calc[work.shown] && isOwner(work.spec.calc[work.shown], work.shown)) return work.shown;
  const index = work.spec.calc.findIndex(isOwner);
  return index < 0 ? "project" : index;
}

/** The field for a key, or else the nearest table that holds it. */
export function holderOf(key) {
  const holder = byId("form").querySelector(`[data-key="${CSS.escape(key)}"]`);
  return holder ?? (key ? holderOf(key.replace(/(\.[^.[]*|\[[^[]*|^[^.[]*)$/, "")) : null);
}

const controlOf = (holder) => holder.querySelector(":scope > .labelled > .control > [name]");

/** The message runs under a whole row of fields, so it starts with its own field's name. */
function beside(holder, problem) {
  const label = holder.dataset.key === problem.key ? holder.querySelector("label, legend")?.firstChild?.textContent : problem.key;
  const message = plainly(piecesOf(problem));
  if (!label) return sentence(message);
  return [element("b", {}, label), problem.continues ? " " : ": ", message];
}

/** A fold that holds a fault says so in its summary, and stays shut: the fault may be only a half-typed value. */
function mark(holder, kind, ...words) {
  holder.dataset.fault = kind;
  if (words.length) holder.querySelector(":scope > .fault").append(element("span", {}, words));
  if (kind !== "warning") controlOf(holder)?.setAttribute(kind === "error" ? "aria-invalid" : "aria-required", "true");
}

/** The empty fields that an incomplete check asks for. */
function askedFor(verdict) {
  const keys = (verdict?.incomplete ?? []).flatMap((check) => check.needs.map((field) => field.key));
  return keys.map(holderOf).filter((holder) => holder && controlOf(holder)?.value === "");
}

export function markFaults({ calcs, errors, warnings }) {
  for (const holder of byId("form").querySelectorAll("[data-fault]")) {
    delete holder.dataset.fault;
    fill(holder.querySelector(":scope > .fault"));
    for (const state of ["aria-invalid", "aria-required"]) controlOf(holder)?.removeAttribute(state);
  }
  const shown = !work.onProject && idOf(work.spec.calc[work.shown], work.shown);
  for (const holder of askedFor(calcs.find((verdict) => verdict.id === shown))) mark(holder, "needed");
  for (const problem of [...warnings, ...errors]) {
    const holder = ownerOf(problem) === (work.onProject ? "project" : work.shown) && holderOf(problem.key);
    if (!holder) continue;
    // A load with no force is asked for at its first blank.
    const blank = controlOf(holder) ? holder : holder.matches(".card") && [...holder.querySelectorAll(":scope > .grid > .field")].find((each) => controlOf(each).dataset.quantities && !controlOf(each).value);
    if (problem.needed && blank) mark(blank, "needed");
    else mark(holder, problem.needed || !errors.includes(problem) ? "warning" : "error", beside(holder, problem));
  }
}
