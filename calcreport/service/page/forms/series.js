// A list of quantities, such as a beam's spans, typed in one field.

import { element } from "../dom.js";
import { field } from "../fields.js";
import { shapeOf } from "../schema.js";
import { set, valueAt } from "../work.js";

/** @import { Place } from "./offers.js" */

// A comma between two digits belongs to a metric number, as in 3,6 m. But 10,12 ft means two spans, not 10.12 ft.
const SEPARATOR = /[;+]|,(?!\d[\d.,]*\s*[cm])|(?<!\d),/i;

/**
 * Return the field, or null if the key is not such a list.
 * @param {Place} place
 */
export function seriesField(place) {
  const { kind, item } = shapeOf(place.node);
  const entries = [valueAt(place.path) ?? []].flat();
  if (kind !== "list" || !shapeOf(item).quantities?.length || entries.some((each) => typeof each === "object"))
    return null;

  const read = () => {
    const typed = input.value.split(SEPARATOR).flatMap((each) => each.trim() || []);
    return typed.length > 1 ? typed : typed[0];
  };
  const input = element("input", {
    value: entries.join(", "),
    placeholder: "e.g. 14 ft, or 12 ft, 10 ft",
    spellcheck: "false",
    autocapitalize: "off",
    oninput: () => set(place.path, read()),
  });
  const hint = `${place.node.description}. Separate them with commas, each with its unit.`;
  return field(place, input, { wide: true, hint });
}
