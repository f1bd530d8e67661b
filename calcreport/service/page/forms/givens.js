// The givens of a calc's template, as fields.

import { element } from "../dom.js";
import { idOf } from "../faults.js";
import { field } from "../fields.js";
import { group } from "../groups.js";
import { set, valueAt } from "../work.js";
import { listedFor, offered } from "./offers.js";

/** @import { Given, Place } from "./offers.js" */

/** @param {number} index */
export const givensFor = (index) => listedFor(offered.givens, idOf(valueAt(["calc", index]), index));

/**
 * Return a field for each given of the template, and for any other that the calc has; or null if it has no template.
 * @param {Place} place
 */
export function givensGroup(place) {
  const index = Number(place.path[1]);
  if (valueAt(["calc", index, "template"]) === undefined) return null;
  const givens = givensFor(index);
  const typed = new Map(Object.entries(valueAt(place.path) ?? {}));
  const others = [...typed.keys()].filter((name) => !givens.some((given) => given.name === name));

  /** @param {Given} given */
  const givenField = ({ name, label, value }) => {
    const path = [...place.path, name];
    const input = element("input", {
      value: typed.get(name),
      placeholder: value ? `(${value})` : null,
      spellcheck: "false",
      autocapitalize: "off",
      "data-quantities": "[]",
      oninput: () => set(path, input.value.trim() ? input.value : undefined),
    });
    const hint = `Type it with its unit, or link it to another calc.${value ? ` The template has ${value}.` : ""}`;
    return field({ path, label: label ? `${label}, ${name}` : name }, input, { wide: label.length > 16, hint });
  };
  const fields = [...givens, ...others.map((name) => ({ name, label: "", value: "" }))].map(givenField);
  const about = fields.length
    ? "A blank takes the template's value, in brackets."
    : "They appear here once the template is chosen.";
  return group({ ...place, node: { description: about } }, "section", element("div", { class: "grid" }, fields));
}
