// The job that is open in this tab. The form edits its tables in place, so a key that it knows nothing of is never
// lost. Each call of `changed` finds what differs, and stores that as a step that can be undone.

import { nextStep } from "./jobs/history.js";
import { identityOf, markOf, passOnIdentities } from "./jobs/identity.js";
import { newId } from "./jobs/ids.js";
import { changeBetween } from "./jobs/merging.js";
import { emptyJob, fromParts, toParts } from "./jobs/parts.js";
import { followRenames, freeMark } from "./jobs/references.js";
import { act, onStored, storedJob, TAB } from "./jobs/store.js";
import { local, session } from "./jobs/web-storage.js";
import { toast } from "./notices.js";
import { isTable } from "./schema.js";

/** @import { Job, Path, Table, Upload, Value } from "./jobs/types.js" */
/** @typedef {{ job: string, shown: number, onProject: boolean }} View */

const VIEW = "calcreport.view";

/** @type {Job & { id: string, shown: number, onProject: boolean, watched: (Upload & Table) | null }} */
export const work = { ...emptyJob(), id: newId(), shown: 0, onProject: false, watched: null };

/** @type {((rebuild: boolean) => void)[]} */
const listeners = [];
let recorded = toParts(work.id, work);
/** @type {Table[]} */
let recordedCalcs = [];
/** @type {{ field: string, stepId: string } | null} */
let typing = null;

/**
 * The listener is told whether the form must be built again, which typing does not need.
 * @param {(rebuild: boolean) => void} listener
 */
export const onChange = (listener) => listeners.push(listener);

/** @param {boolean} rebuild */
export function announce(rebuild) {
  for (const listener of listeners) listener(rebuild);
}

/** Return the key of the calc that is shown, or "project". */
export function placeShown() {
  const calc = work.spec.calc[work.shown];
  return work.onProject ? "project" : calc ? identityOf(calc).key : "";
}

/** @param {string} place */
function goTo(place) {
  const index = work.spec.calc.findIndex((calc) => identityOf(calc).key === place);
  work.onProject = place === "project";
  work.shown = index < 0 ? Math.max(0, Math.min(work.shown, work.spec.calc.length - 1)) : index;
}

/** @returns {View | null} what this tab last showed, or else what any tab did */
export const lastView = () => session.json(VIEW) ?? local.json(VIEW);

function saveView() {
  const view = JSON.stringify({ job: work.id, shown: work.shown, onProject: work.onProject });
  for (const storage of [session, local]) storage.set(VIEW, view);
}

/** @param {Job} job */
function take(job) {
  Object.assign(work, job);
  recorded = toParts(work.id, work);
  recordedCalcs = [...work.spec.calc];
}

/**
 * Store whatever has changed. A new job is first stored when it is first changed.
 * @param {string | null} label the step's name in the history, or null for a change that the user did not make
 * @param {string} place
 */
function record(label, place = placeShown(), stepId = newId()) {
  const parts = toParts(work.id, work);
  const change = changeBetween(recorded, parts);
  if (!change) return;
  if (!storedJob(work.id)) act(work.id, { kind: "create", parts: recorded });
  act(work.id, label ? { kind: "edit", step: { ...change, id: stepId, label, place } } : { kind: "amend", change });
  recorded = parts;
  recordedCalcs = [...work.spec.calc];
}

/** Store a change that is not the user's, and so is not in the history. */
export const amended = () => record(null);

/**
 * Store the changes to `work` as one step, and show them.
 * @param {boolean} rebuild
 * @param {{ label?: string, place?: string, field?: string }} step `field` names the field that is being typed in
 */
export function changed(rebuild = false, { label, place, field } = {}) {
  if (!work.watched) {
    passOnIdentities(recordedCalcs, work.spec.calc);
    followRenames(work.spec, Boolean(field));
    if (!field || typing?.field !== field) typing = field ? { field, stepId: newId() } : null;
    const calc = !work.onProject && work.spec.calc[work.shown];
    record(label ?? `Edited ${calc ? markOf(calc) || "a calc" : "the project"}.`, place, typing?.stepId);
    saveView();
    toast("");
  }
  announce(rebuild);
}

/** End the step that is being typed, when the user leaves its field. */
export function endTyping() {
  const stepId = typing?.stepId;
  typing = null;
  if (!stepId || !followRenames(work.spec, false)) return;
  record("Renamed a calc.", placeShown(), stepId);
  announce(false);
}

/**
 * Make a change as one step of the history, and say what it was.
 * @param {string} label
 * @param {() => unknown} change
 */
export async function undoably(label, change) {
  const place = placeShown();
  await change();
  work.shown = Math.max(0, Math.min(work.shown, work.spec.calc.length - 1));
  changed(true, { label, place });
  toast(label);
}

/**
 * Show a job in this tab.
 * @param {string} id
 * @param {Job} job
 */
export function switchTo(id, job, { shown = 0, onProject = false } = {}) {
  endTyping();
  Object.assign(work, { id, onProject, shown: job.spec.calc[shown] ? shown : 0, watched: null });
  take(job);
  saveView();
  toast("");
  announce(true);
}

/** @param {"undo" | "redo"} direction */
export const stepTo = (direction) => nextStep(storedJob(work.id)?.[direction] ?? [], TAB);

/** @param {"undo" | "redo"} direction */
export function retrace(direction) {
  endTyping();
  const step = stepTo(direction);
  if (!step) return;
  act(work.id, { kind: direction, stepId: step.id });
  const parts = storedJob(work.id)?.parts ?? {};
  const isWhole = Object.keys({ ...step.before, ...step.after }).every((name) => parts[name] === step.before[name]);
  take(fromParts(work.id, parts));
  goTo(step.place);
  saveView();
  const kept = isWhole ? "" : " Later changes from another tab were kept.";
  toast(`${direction === "undo" ? "Undone" : "Redone"}: ${step.label}${kept}`);
  announce(true);
}

function takeOtherTabsChanges() {
  const stored = storedJob(work.id);
  if (!stored || work.watched) return;
  if (stored.isDeleted) {
    switchTo(newId(), work, work);
    toast("This job was deleted in another tab. If you change it here, it is kept as a new job.", true);
    return;
  }
  if (!changeBetween(recorded, stored.parts)) return;
  amended(); // a file may have been attached, and not yet named
  const job = fromParts(work.id, storedJob(work.id)?.parts ?? {});
  if (!changeBetween(recorded, toParts(work.id, job))) return;
  const place = placeShown();
  take(job);
  goTo(place);
  announce(true);
}

onStored(takeOtherTabsChanges);

/** @type {(path: Path) => Value} */
export const valueAt = (path) => path.reduce((table, part) => table?.[part], /** @type {Value} */ (work.spec));

/**
 * Set a value without storing it yet. `undefined` removes the key, and any table that this leaves empty.
 * @param {Path} path
 * @param {Value} value
 */
export function put(path, value) {
  const above = path.slice(0, -1);
  const last = path[path.length - 1];
  if (value !== undefined && (valueAt(above) ?? null) === null) put(above, typeof last === "number" ? [] : {});
  const parent = valueAt(above);
  if (value !== undefined) parent[last] = value;
  else if (Array.isArray(parent)) parent[Number(last)] = "";
  else if (isTable(parent)) {
    delete parent[last];
    if (!Object.keys(parent).length && typeof above.at(-1) === "string") put(above, undefined);
  }
}

/**
 * @param {Path} path
 * @param {Value} value
 */
export function set(path, value, rebuild = false) {
  put(path, value);
  changed(rebuild, { field: rebuild ? undefined : path.join(".") });
}

/**
 * @param {number | "project"} index
 * @param {string} [label] the name of the change that was made, if any
 */
export function show(index, label) {
  Object.assign(work, index === "project" ? { onProject: true } : { onProject: false, shown: index });
  changed(true, { label });
}

/**
 * @param {number} index
 * @param {Table} calc
 */
export function insertCalc(index, calc) {
  const id = freeMark(work.spec, calc.id);
  work.spec.calc.splice(index, 0, { ...structuredClone(calc), id });
  show(index, `Added ${id}.`);
}

/**
 * @param {number} from
 * @param {number} to
 */
export function moveCalc(from, to) {
  work.spec.calc.splice(to, 0, ...work.spec.calc.splice(from, 1));
  show(to, `Moved ${markOf(work.spec.calc[to])}.`);
}

/**
 * Return what is sent to the service.
 * @returns {Upload}
 */
export const upload = (spec = work.spec) =>
  work.watched ?? { main: new File([JSON.stringify(spec)], "spec.json"), files: work.files };
