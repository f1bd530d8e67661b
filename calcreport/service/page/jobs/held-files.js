// Finding the files of a reopened spec among those that this browser holds.
//
// A name alone is not enough: every job may have a plan.svg, and every engineer a seal.png. So files come only from
// the same job or from the office's settings, and a seal only from the same engineer.

import { bareName, filesNamedIn } from "./files.js";
import { digestOf } from "./ids.js";
import { allJobs, titleOf } from "./library.js";
import { officeJob, sameEngineer } from "./office.js";

/** @import { Job, Table } from "./types.js" */
/** @typedef {{ spec: Table, original: string, schedules: string[] }} Opened */

/**
 * Return a test for whether a job is the one that was opened: by its text, or by its project's name and number.
 * @param {Opened} opened
 * @returns {(job: Job) => boolean}
 */
function isSameJob({ spec, original }) {
  const digest = digestOf(original);
  /** @param {Table} tables */
  const nameOf = ({ project }) => JSON.stringify([project?.name, String(project?.number ?? "")]);
  return (job) =>
    Boolean(original && (job.original === original || job.downloads.includes(digest))) ||
    Boolean(spec.project?.name && nameOf(job.spec) === nameOf(spec));
}

/**
 * Return the held files that the spec names and that were not given with it, each with where it is from.
 * @param {Opened} opened
 * @param {Map<string, Blob>} given
 */
export async function heldFiles(opened, given) {
  const { project } = opened.spec;
  const office = { ...officeJob(), title: "your stamp" };
  const isMine = project?.engineer?.name && sameEngineer(project, office.spec.project);
  const seal = bareName(String(project?.engineer?.seal ?? ""));
  const givenNames = new Set([...given.keys()].map(bareName));
  /** @type {Map<string, { blob: Blob, source: string }>} */
  const found = new Map();
  for (const job of [...allJobs().filter(isSameJob(opened)), ...(isMine ? [office] : [])]) {
    const named = await filesNamedIn([opened.spec, opened.schedules], new Map([...job.files, ...given]));
    for (const [name, blob] of named) {
      const isAnothersSeal = bareName(name) === seal && !sameEngineer(project, job.spec.project);
      if (givenNames.has(bareName(name)) || found.has(name) || isAnothersSeal) continue;
      found.set(name, { blob, source: titleOf(job) });
    }
  }
  return found;
}
