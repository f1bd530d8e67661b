// The places where a spec names a calc by its mark, and keeping them true as calcs are renamed and added.

import { isTable, schema, shapeOf } from "../schema.js";
import { identityOf, markOf } from "./identity.js";

/** @import { Path, Spec, Table, Value } from "./types.js" */

/**
 * @typedef {object} Reference
 * @property {"link" | "reaction" | "like" | "comment"} kind
 * @property {Table} owner the calc or the comment that holds it
 * @property {string} mark
 * @property {string} text the whole value
 * @property {(mark: string) => void} point makes it name another mark
 */

// As in spec/links.py, with the symbol that a step's given may begin with.
const LINK = /^(\s*(?:[^=]*=\s*)?[-−]? ?\p{L}[^\s=]*\s+from\s+)(\S.*?)\s*$/iu;

/** @type {(one: string, other: string) => boolean} */
const sameMark = (one, other) => one.toLowerCase() === other.toLowerCase();

/**
 * Return whether a calc's key takes a link. Text such as a title or a note never does.
 * @param {Table} calc
 * @param {Path} path
 */
function takesLink(calc, path) {
  if (path[0] === "givens" || (path[0] === "step" && path.at(-1) === "given")) return true;
  /** @type {Value} */
  let value = calc;
  /** @type {Value} */
  let shape = shapeOf(shapeOf(/** @type {Table} */ (schema).properties.calc).item);
  for (const name of path) {
    value = value[name];
    shape = shapeOf(shape.properties?.[name] ?? shape.items?.[name] ?? shape.item, value);
  }
  return Boolean(shape.quantities?.length || shape.numeric);
}

/**
 * @param {Reference["kind"]} kind
 * @param {Table} owner
 * @param {Value} holder
 * @param {string | number} name
 * @param {string} lead the text before the mark
 * @returns {Reference}
 */
function reference(kind, owner, holder, name, lead = "") {
  const text = String(holder[name]);
  /** @param {string} mark */
  const point = (mark) => {
    holder[name] = lead + mark;
  };
  return { kind, owner, text, mark: text.slice(lead.length).trim(), point };
}

/**
 * @param {Table} calc
 * @param {Set<string>} marks every calc's mark, in lower case
 * @param {Value} holder
 * @param {Path} above
 * @returns {Generator<Reference>}
 */
function* referencesInCalc(calc, marks, holder = calc, above = []) {
  for (const [name, value] of Array.isArray(holder) ? holder.entries() : Object.entries(holder)) {
    const path = [...above, name];
    const kind = name === "like" && !above.length ? name : name === "reaction" && above[0] === "load" ? name : "link";
    if (typeof value === "object") {
      if (value) yield* referencesInCalc(calc, marks, value, path);
      continue;
    }
    const link = kind === "link" ? LINK.exec(String(value)) : null;
    if (kind === "link" && !(link && takesLink(calc, path))) continue;
    // "V from calc D1" also names D1.
    const word = link && !marks.has(link[2].toLowerCase()) ? (/^calc /i.exec(link[2])?.[0] ?? "") : "";
    yield reference(kind, calc, holder, name, link ? link[1] + word : "");
  }
}

/** @param {Spec} spec */
function referencesIn(spec) {
  const marks = new Set(spec.calc.map((calc) => identityOf(calc).mark.toLowerCase()));
  const found = spec.calc.flatMap((calc) => [...referencesInCalc(calc, marks)]);
  for (const comment of Array.isArray(spec.comment) ? spec.comment.filter(isTable) : []) {
    const { calcs } = comment;
    if (Array.isArray(calcs)) found.push(...calcs.map((_, at) => reference("comment", comment, calcs, at)));
    else if (calcs) found.push(reference("comment", comment, comment, "calcs"));
  }
  return found.filter((each) => each.mark);
}

/**
 * Return the references to a calc. A mark that two calcs share refers to neither.
 * @param {Spec} spec
 * @param {Table} calc
 */
export function referencesTo(spec, calc) {
  const { mark } = identityOf(calc);
  if (spec.calc.some((other) => other !== calc && sameMark(identityOf(other).mark, mark))) return [];
  return referencesIn(spec).filter((each) => sameMark(each.mark, mark));
}

/**
 * Point the references to each renamed calc at its new mark, and return whether any calc's mark was settled.
 *
 * A mark passes through other values as it is typed. The references wait while it is blank or another calc's. While
 * it is being typed, they also wait if broken references name it, which would otherwise be carried along.
 * @param {Spec} spec
 * @param {boolean} isTyping
 * @returns {boolean}
 */
export function followRenames(spec, isTyping) {
  const renamed = spec.calc.find((calc) => {
    const mark = markOf(calc);
    if (!mark || mark === identityOf(calc).mark) return false;
    if (spec.calc.some((other) => other !== calc && sameMark(identityOf(other).mark, mark))) return false;
    const isNew = !sameMark(mark, identityOf(calc).mark);
    return !(isTyping && isNew && referencesIn(spec).some((each) => sameMark(each.mark, mark)));
  });
  if (!renamed) return false;
  for (const each of referencesTo(spec, renamed)) each.point(markOf(renamed));
  identityOf(renamed).mark = markOf(renamed);
  followRenames(spec, isTyping); // its old mark may be one that another calc was waiting for
  return true;
}

/**
 * Return a mark in the same series as `like` that no calc has and that nothing refers to.
 * @param {Spec} spec
 * @param {unknown} like
 */
export function freeMark(spec, like) {
  const stem = String(like ?? "J").replace(/\d+$/, "");
  const marks = spec.calc.flatMap((calc) => [markOf(calc), identityOf(calc).mark]);
  const taken = new Set([...marks, ...referencesIn(spec).map((each) => each.mark)].map((mark) => mark.toLowerCase()));
  let number = 1;
  while (taken.has(`${stem}${number}`.toLowerCase())) number += 1;
  return `${stem}${number}`;
}
