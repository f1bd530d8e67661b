// Dialogs, and the line at the foot of the page.

import { button, byId, element, fill } from "./dom.js";

export function dialog(title, ...content) {
  const made = element(
    "dialog",
    { "aria-label": title, onclose: () => made.remove() },
    element("h2", {}, title),
    element("div", { class: "content" }, content),
    button("Close", () => made.close(), { class: "quiet close" }),
  );
  document.body.append(made);
  made.showModal();
  return made;
}

export const list = (lines) => lines.length > 0 && element("ul", {}, lines.map((line) => element("li", {}, line)));

let fading;

/** A notice that `stays` is shown until the next change. */
export function toast(text, stays = false) {
  fill(byId("toast"), text && element("p", {}, text));
  clearTimeout(fading);
  if (!stays) fading = setTimeout(() => fill(byId("toast")), 6000);
}

/** Resolves to whether the user pressed the button named `action`. */
export function confirmed(title, action, ...content) {
  return new Promise((resolve) => {
    const buttons = [button("Cancel", () => asking.close()), button(action, () => asking.close(action), { class: "primary" })];
    const asking = dialog(title, content, element("div", { class: "buttons" }, buttons));
    asking.addEventListener("close", () => resolve(asking.returnValue === action));
  });
}

/** Marks the control as busy while the work runs, and shows why if it fails. A line may link to a field. */
export async function attempt(control, failure, work, describe = (problem) => problem.text) {
  if (control.ariaBusy === "true") return;
  control.ariaBusy = "true";
  try {
    await work();
  } catch (error) {
    const shown = dialog(failure, list(error.problems?.map((problem) => describe(problem)) ?? [error.message]));
    shown.addEventListener("click", (event) => event.target.matches(".link") && shown.close(), { capture: true });
  } finally {
    control.ariaBusy = "false";
  }
}
