// What each action does to a stored job and to its history of undo and redo.

import { changeBetween, withChange } from "./merging.js";

/** @import { Action, Step, StoredJob } from "./types.js" */

const MAX_STEPS = 200;

/**
 * Return the step that a tab would undo or redo next: its own latest, or else the latest of any tab.
 * @param {Step[]} steps
 * @param {string} tab
 */
export const nextStep = (steps, tab) => steps.findLast((step) => step.tab === tab) ?? steps.at(-1);

/**
 * @param {StoredJob} job
 * @param {Step} step
 * @returns {StoredJob}
 */
function edited(job, step) {
  const parts = withChange(job.parts, step, "change");
  const last = job.undo.at(-1);
  const continues = last?.id === step.id;
  const start = continues ? withChange(job.parts, { before: last.after, after: last.before }, "parts") : job.parts;
  // The step holds what it really replaced, so undoing it restores another tab's value too.
  const change = changeBetween(start, parts);
  const earlier = continues ? job.undo.slice(0, -1) : job.undo;
  return { ...job, parts, undo: change ? [...earlier, { ...step, ...change }].slice(-MAX_STEPS) : earlier, redo: [] };
}

/**
 * Undo or redo one step. A value that has been changed since then stays as it is.
 * @param {StoredJob} job
 * @param {Action & { kind: "undo" | "redo" }} action
 * @returns {StoredJob}
 */
function retraced(job, { kind, stepId, tab }) {
  const at = job[kind].findLastIndex((step) => step.id === stepId);
  if (at < 0) return job;
  const step = job[kind][at];
  const opposite = kind === "undo" ? "redo" : "undo";
  const parts = withChange(job.parts, { before: step.after, after: step.before }, "parts");
  const change = changeBetween(job.parts, parts);
  const reverse = change ? [{ ...step, ...change, tab }] : [];
  return { ...job, parts, [kind]: job[kind].toSpliced(at, 1), [opposite]: [...job[opposite], ...reverse] };
}

/**
 * Return the job after the action. An action that was taken already has no effect.
 * @param {StoredJob | undefined} job
 * @param {Action} action
 * @returns {StoredJob | undefined}
 */
export function applied(job, action) {
  const empty = { id: action.job, modified: action.time, parts: {}, undo: [], redo: [], applied: {} };
  // A deleted job leaves its id, so that a late action cannot bring part of it back.
  if (action.kind === "delete") return { ...empty, isDeleted: true };
  if (action.kind === "create") return job ?? { ...empty, parts: action.parts };
  if (!job || job.isDeleted || job.applied[action.tab] >= action.number) return job;
  const next = { ...job, applied: { ...job.applied, [action.tab]: action.number } };
  if (action.kind === "amend") return { ...next, parts: withChange(job.parts, action.change, "change") };
  next.modified = action.time;
  return action.kind === "edit" ? edited(next, { ...action.step, tab: action.tab }) : retraced(next, action);
}
