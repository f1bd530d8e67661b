// The dialog that lists the jobs.

import { button, element, fill, keepingFocus } from "../dom.js";
import { confirmed, dialog } from "../notices.js";
import { work } from "../work.js";
import { allJobs, deleteJob, renameJob, showJob, titleOf } from "./library.js";

/** @typedef {ReturnType<typeof allJobs>[number]} Listed */

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {Listed} job */
function details({ id, spec, files, modified }) {
  const when = new Date(modified).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const facts = [spec.project?.number, counted(spec.calc.length, "calc"), files.size && counted(files.size, "file")];
  return [...facts, when, id === work.id && "open now"].filter(Boolean).join(" · ");
}

/**
 * @param {Listed} job
 * @param {() => void} done
 */
function askForName(job, done) {
  const input = element("input", { value: titleOf(job), maxlength: 200 });
  const onsubmit = () => {
    renameJob(job.id, input.value.trim());
    done();
  };
  const fields = [element("label", {}, "Name", input), element("button", { class: "primary" }, "Rename")];
  dialog("Rename the job", element("form", { method: "dialog", class: "token", onsubmit }, fields));
  input.select();
}

/** @param {Listed} job */
async function askToDelete(job) {
  const effect = "Its calcs, its files and its history are removed from this browser. This cannot be undone.";
  if (await confirmed(`Delete ${titleOf(job)}?`, "Delete", element("p", {}, effect))) await deleteJob(job.id);
}

export function showJobList() {
  const rows = element("div", { class: "jobs" });

  /** @param {Listed} job */
  function row(job) {
    const title = titleOf(job);
    const open = () => {
      shown.close();
      if (job.id !== work.id) showJob(job.id);
    };
    /** @type {(text: string, action: () => unknown) => HTMLElement} */
    const tool = (text, action) =>
      button(text, action, { class: "quiet", "aria-label": `${text} ${title}`, "data-focus": `${text} ${job.id}` });
    const content = [element("b", {}, title), element("small", {}, details(job))];
    return element(
      "div",
      {},
      button(content, open, { class: "entry", "aria-current": String(job.id === work.id) }),
      tool("Rename", () => askForName(job, draw)),
      tool("Delete", () => askToDelete(job).then(draw)),
    );
  }

  function draw() {
    const jobs = allJobs();
    keepingFocus(rows, () => fill(rows, jobs.length ? jobs.map(row) : element("p", {}, "There are no jobs yet.")));
  }

  draw();
  const note = "Jobs are kept in this browser only. Clearing the site's data removes them, so download what matters.";
  const shown = dialog("Jobs", rows, element("small", {}, note));
}
