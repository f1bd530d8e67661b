// Fitting the form to the calc. Which keys a material has, and which are usual, is all declared by the server.

import { matches, unchangedIn } from "./forms/matching.js";
import { toast } from "./notices.js";
import { forms, methodOf } from "./schema.js";
import { changed, put, valueAt } from "./work.js";

const MEMBERS = ["main", "side"];
const setAside = new WeakMap();

const picked = (table, keep) => Object.fromEntries(Object.entries(table).filter(([name]) => keep(name)));
const kindOf = (member) => new Map(Object.entries(forms().materials)).get(member?.material) ?? "wood";
const suits = (name, kind) => new Map(Object.entries(forms().memberKeys)).get(name)?.includes(kind) ?? true;

/** The card's choice that a calc is, with its `example` and its members' `roles`. The closest match wins. */
export function choiceFor(calc) {
  const choices = forms().cards.flatMap((card) => card.choices).filter((each) => each.is && matches(calc, each.is));
  const inEdition = choices.filter((each) => each.editions.includes(methodOf(calc)?.method));
  // A named joint keeps its form under a historic method.
  const named = choices.filter((each) => each.is.joint);
  return (inEdition.length ? inEdition : named).toSorted((a, b) => Object.keys(b.is).length - Object.keys(a.is).length)[0];
}

/** The names in a calc's table that its card has settled, and which stay folded until they are changed. */
export function settledIn(path) {
  const calc = path[0] === "calc" && valueAt(path.slice(0, 2));
  const choice = calc && choiceFor(calc);
  return choice ? unchangedIn(choice.settled, choice.start, calc, path.slice(2)) : [];
}

/** The method's keys, less those of other materials and of other named joints. Tables and keys that the example has come first, in its order. */
export function keysFor(method, calc, example) {
  const fits = ([table, name]) => !MEMBERS.includes(table) || suits(name, kindOf(calc[table])) || calc[table]?.[name] !== undefined;
  const isAnothers = (key) => method.keys.includes("joint") && Object.hasOwn(forms().jointKeys, key) && forms().jointKeys[key] !== calc.joint;
  const keys = method.keys.filter((key) => !isAnothers(key)).map((key) => key.split(".")).filter(fits);
  const tables = [...new Set([...(choiceFor(calc) ? Object.keys(example) : []), ...keys.map(([table]) => table)])];
  const within = ([table, name]) => (MEMBERS.includes(table) ? forms().memberOrder.indexOf(name) : -1);
  const rank = (key) => 100 * tables.indexOf(key[0]) + (within(key) < 0 ? 99 : within(key));
  return keys.toSorted((a, b) => rank(a) - rank(b)).map((key) => key.join("."));
}

/** The calc's example, with each member's keys those of its present material. `{}` is a key with no sample value. */
export function exampleFor(method, calc) {
  const choice = choiceFor(calc);
  const example = { ...(choice ?? method).example };
  const isBorrowed = !choice && method.keys.includes("joint") && !method.historic;
  if (!choice && example.layout) example.layout = { row_spacing: {}, ...example.layout };
  if (isBorrowed) example.layout = { ...forms().layout, ...example.layout };
  for (const name of MEMBERS.filter((each) => example[each])) {
    const [own, kind] = [example[name], kindOf(calc[name])];
    const other = kind === "wood" && method.historic ? { ...example.main, grain: undefined } : forms().members[kind];
    const usual = kindOf(own) === kind && !isBorrowed ? own : { ...other, count: own.count };
    example[name] = choice ? usual : { ...(kind === "wood" && { size: "2x8" }), ...usual, material: name === "side" ? {} : undefined };
  }
  return example;
}

/** The values that the new material has no use for are taken out, and come back with the old one. */
export function setMaterial(path, material) {
  const [calc, table, name] = [valueAt(path.slice(0, 2)), path.slice(0, -1), path[2]];
  const member = valueAt(table) ?? {};
  const [before, after] = [kindOf(member), kindOf({ material })];
  const unsuited = picked(member, (key) => !suits(key, after));
  const isTakenOut = before !== after && Object.keys(unsuited).length > 0;
  const kept = setAside.get(calc) ?? {};
  if (isTakenOut) setAside.set(calc, { ...kept, [`${name} ${before}`]: unsuited });
  if (before !== after) put(table, { ...kept[`${name} ${after}`], ...picked(member, (key) => !(key in unsuited)) });
  put(path, material);
  changed(true);
  if (isTakenOut) toast(`The ${before}'s values were taken out. Choose ${before} again to bring them back.`);
}

export function showWhatSizesGive(form) {
  for (const size of form.querySelectorAll('input[name$=".size"]')) {
    const sides = { "section.size": ["width", "depth"], "member.size": ["breadth", "depth"], "fastener.size": ["diameter"] }[size.name] ?? ["thickness", "width"];
    for (const input of sides.map((side) => form.elements[size.name.replace(/size$/, side)]).filter(Boolean)) {
      input.dataset.placeholder ??= input.placeholder;
      input.placeholder = size.value.trim() ? "(from the size)" : input.dataset.placeholder;
    }
  }
}

/** Once a calc is worked, its members go by the names that the sheet uses, and a blank shows what was taken for it. */
export function showWhatWasTaken(form, { roles = {}, taken = {} } = {}) {
  for (const [name, role] of Object.entries(roles)) {
    const legend = form.querySelector(`[data-key="${name}"] > legend > span`);
    if (legend) legend.textContent = role;
  }
  for (const control of form.querySelectorAll("input[name], select[name]")) {
    const [holder, property] = control.options ? [control.options[0], "text"] : [control, "placeholder"];
    if (control.options && holder.value !== "") continue;
    const words = new Map(Object.entries(taken)).get(control.name);
    if (words) control.dataset.untaken ??= holder[property];
    if (control.dataset.untaken !== undefined) holder[property] = words ? `(${words})` : control.dataset.untaken;
  }
}
