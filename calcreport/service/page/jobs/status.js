// What the header says of the open job: its name, what can be undone, and whether storage has failed.

import { button, byId, element, fill } from "../dom.js";
import { stepTo, work } from "../work.js";
import { titleOf } from "./library.js";
import { hasUnsavedWork, storageTrouble, synchronize } from "./store.js";

const TROUBLES = {
  full:
    "This browser's storage is full, so your latest changes are not saved. They stay in this tab. " +
    "Download the spec, or make room by deleting a job under Jobs.",
  unavailable:
    "This browser's storage is blocked or unavailable, so your work is not saved. It stays in this tab. " +
    "Download the spec before you close it.",
};

/**
 * @param {"undo" | "redo"} direction
 * @param {string} keys
 */
function showStep(direction, keys) {
  const step = stepTo(direction);
  byId(direction).toggleAttribute("disabled", !step);
  byId(direction).title = step ? `${step.label} (${keys})` : `Nothing to ${direction}`;
}

export function showStatus() {
  const title = work.watched ? `Following ${work.watched.main.name}` : titleOf(work);
  document.title = `${title} – calcreport`;
  fill(byId("job"), title);
  showStep("undo", "Ctrl+Z");
  showStep("redo", "Ctrl+Shift+Z");
  const [banner, trouble] = [byId("storage"), work.watched ? "" : storageTrouble()];
  if (banner.dataset.trouble === trouble) return;
  banner.dataset.trouble = trouble;
  fill(banner, trouble && element("p", {}, TROUBLES[trouble], button("Try again", synchronize)));
}

addEventListener("beforeunload", (event) => hasUnsavedWork() && event.preventDefault());
