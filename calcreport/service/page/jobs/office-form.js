// The part of the project's form where the office's settings are saved, used and forgotten.

import { button, element } from "../dom.js";
import { confirmed, toast } from "../notices.js";
import { announce, undoably, work } from "../work.js";
import { forgetOffice, officeJob, officeKeys, sameEngineer, saveOffice, withOffice } from "./office.js";
import { storageTrouble } from "./store.js";

/** @import { Table } from "./types.js" */

/** @param {Table} project */
function summary({ engineer = {}, firm }) {
  const named = [engineer.name, engineer.license, engineer.firm, engineer.seal, firm].filter(Boolean);
  return named.join(", ") || "the saved settings";
}

async function save() {
  const [saved, own] = [officeJob().spec.project, officeKeys(work.spec.project)];
  if (!Object.keys(own).length) return toast("Enter an engineer, a firm or a seal first.");
  if (saved && !sameEngineer(saved, own)) {
    const effect = `New jobs will start with ${summary(own)}, and no longer with ${summary(saved)}.`;
    if (!(await confirmed("Replace your stamp?", "Replace", element("p", {}, effect)))) return;
  }
  await saveOffice(work);
  announce(true);
  if (!storageTrouble()) toast("Your stamp is saved. The seal's scope stays with this job.");
}

const use = () =>
  undoably("Put your stamp on this job.", () => {
    const office = officeJob();
    work.spec.project = withOffice(work.spec.project ?? {}, office.spec.project ?? {});
    work.files = new Map([...work.files, ...office.files]);
  });

async function forget() {
  const effect = element("p", {}, "New jobs will start without an engineer, a firm or a seal. No job is changed.");
  if (!(await confirmed("Forget your stamp?", "Forget", effect))) return;
  await forgetOffice();
  announce(true);
}

/** @type {(text: string, action: () => unknown, properties?: Table) => HTMLElement} */
const tool = (text, action, properties) => button(text, action, { "data-focus": text, ...properties });

export const saveOfficeButton = () =>
  tool("Save as my stamp", save, { class: "quiet", title: "Start each new job with this engineer, firm and seal" });

export function officeSection() {
  const saved = officeJob().spec.project;
  if (!saved) return null;
  return element(
    "fieldset",
    { class: "section", id: "office" },
    element("legend", {}, "My stamp"),
    element("p", { class: "about" }, `New jobs start with ${summary(saved)}.`),
    element("div", { class: "buttons" }, tool("Use my stamp", use), tool("Forget my stamp", forget)),
  );
}
