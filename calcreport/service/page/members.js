// What the form knows of members: which keys wood and steel each need, and that a nominal size gives two lengths.

import { toast } from "./notices.js";
import { changed, put, valueAt } from "./work.js";

const FIRST = ["material", "count", "species", "size", "thickness", "width"];
const OF_ANY_MATERIAL = ["material", "count", "thickness", "width", "exclude"];
const setAside = new WeakMap();

const picked = (table, keep) => Object.fromEntries(Object.entries(table).filter(([name]) => keep(name)));

/** The method's keys, with what a member is made of first. */
export function keysFor(method) {
  const tables = [...new Set(method.keys.map((key) => key.split(".")[0]))];
  const rank = (key) => {
    const [table, name] = key.split(".");
    const within = ["main", "side"].includes(table) ? FIRST.indexOf(name) : -1;
    return 100 * tables.indexOf(table) + (within < 0 ? FIRST.length : within);
  };
  return method.keys.toSorted((a, b) => rank(a) - rank(b));
}

/** The method's example, with each member's keys those of its present material. `{}` is a key with no sample value. */
export function exampleFor(method, calc) {
  const example = { ...method.example };
  if (example.layout) example.layout = { row_spacing: {}, ...example.layout };
  for (const name of ["main", "side"].filter((each) => example[each])) {
    const own = example[name];
    const ofSteel = own.material ? own : { thickness: "1/4 in", count: own.count };
    const ofWood = { size: "2x8", ...(own.material ? { ...example.main, size: "2x8", grain: undefined, count: own.count } : own) };
    example[name] = calc[name]?.material ? ofSteel : { ...ofWood, material: name === "side" ? {} : undefined };
  }
  return example;
}

/** A wood's values are taken out of a member that is no longer wood, and come back if it is made wood again. */
export function setMaterial(path, material) {
  const [calc, table, name] = [valueAt(path.slice(0, 2)), path.slice(0, -1), path[2]];
  const member = valueAt(table) ?? {};
  const ofWood = material && !member.material ? picked(member, (key) => !OF_ANY_MATERIAL.includes(key)) : {};
  const kept = picked(member, (key) => !(key in ofWood));
  if (Object.keys(ofWood).length) setAside.set(calc, { ...setAside.get(calc), [name]: ofWood });
  put(table, { ...(!material && setAside.get(calc)?.[name]), ...kept });
  put(path, material);
  changed(true);
  if (Object.keys(ofWood).length) toast("The wood's values were taken out. Choose wood again to bring them back.");
}

export function showWhatSizesGive(form) {
  for (const size of form.querySelectorAll('input[name$=".size"]')) {
    const sides = size.name === "section.size" ? ["width", "depth"] : ["thickness", "width"];
    for (const input of sides.map((side) => form.elements[size.name.replace(/size$/, side)]).filter(Boolean)) {
      input.dataset.placeholder ??= input.placeholder;
      input.placeholder = size.value.trim() ? "(from the size)" : input.dataset.placeholder;
    }
  }
}
