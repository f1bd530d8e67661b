// Choosing a load from the reactions of the calcs above.

import { button, element, fill } from "../dom.js";
import { idOf } from "../faults.js";
import { field, select } from "../fields.js";
import { focusWithin } from "../groups.js";
import { dialog } from "../notices.js";
import { set, valueAt } from "../work.js";
import { allCalcs, neighbors, reachedFrom, takersOf } from "./carrying.js";
import { answers, offered } from "./offers.js";

/** @import { Place, Reaction } from "./offers.js" */

const WHAT_IT_BRINGS = "It brings every kind of load, unfactored, and follows that calc when it changes.";
const NONE_ABOVE =
  "No calc above this one has a reaction yet. Add the joist, beam or post that bears on it, and give that its loads.";

/**
 * Return the reactions that a calc can take: those of every calc that does not rest on it.
 * @param {number} index
 */
export function reactionsFor(index) {
  const barred = new Set([index, ...reachedFrom(index, neighbors().below).flat()]);
  const verdicts = new Map(offered.calcs.map((verdict) => [verdict.id, verdict]));
  return allCalcs().flatMap((calc, at) => {
    const reactions = barred.has(at) ? [] : (verdicts.get(idOf(calc, at))?.reactions ?? []);
    return reactions.map((reaction) => ({ ...reaction, title: String(calc.title ?? "") }));
  });
}

/** @param {Reaction} reaction */
const forces = ({ value, repeats }) => (repeats ? `${value} each` : value);

/**
 * The field of a load that is a reaction. It sets the calc and the support together.
 * @param {Place} place
 */
export function reactionField(place) {
  const path = place.path.slice(0, -1);
  const { reaction = "", support } = valueAt(path) ?? {};
  const choices = reactionsFor(Number(path[1]));
  const typed = support === undefined ? String(reaction) : `${reaction}, support ${support}`;
  const chosen = choices.find(({ text }) => text.toLowerCase() === typed.toLowerCase());
  /** @param {string} text */
  const choose = (text) => {
    const { support: _replaced, ...kept } = valueAt(path);
    const entry = choices.find((each) => each.text === text)?.entry;
    if (entry) set(path, { ...kept, ...entry }, true);
  };
  const options = choices.map((each) => [each.text, `${each.text}: ${forces(each)}`]);
  return field({ ...place, label: "From" }, select(options, chosen?.text ?? typed, choose), { wide: true });
}

/**
 * Ask which reaction to add to a list of loads. It replaces the loads that are still blank.
 * @param {Place} place
 */
export function askForReaction({ path }) {
  /** @param {Reaction} reaction */
  const add = ({ entry }) => {
    asking.close();
    /** @type {object[]} */
    const loads = valueAt(path) ?? [];
    const typed = loads.filter((load) => Object.keys(load).some((name) => name !== "kind"));
    set(path, [...typed, { ...entry }], true);
    focusWithin([...path, typed.length]);
  };
  const choices = element("div", { class: "content" });
  let shown = "";
  // An answer that was still awaited may bring more.
  const refresh = () => {
    const reactions = reactionsFor(Number(path[1]));
    if (JSON.stringify(reactions) === shown) return;
    shown = JSON.stringify(reactions);
    const rows = reactions.map((reaction) => reactionButton(reaction, () => add(reaction)));
    fill(choices, element("p", { class: "lead" }, rows.length ? WHAT_IT_BRINGS : NONE_ABOVE), rows);
  };
  refresh();
  const asking = dialog("Take a reaction", choices);
  answers.addEventListener("change", refresh);
  asking.addEventListener("close", () => answers.removeEventListener("change", refresh));
}

/**
 * @param {Reaction & { title: string }} reaction
 * @param {() => void} choose
 */
function reactionButton(reaction, choose) {
  const takers = takersOf(reaction);
  const about = [reaction.title, takers.length > 0 && `taken by ${takers.join(", ")}`].filter(Boolean).join("; ");
  const content = [element("b", {}, reaction.text), element("span", {}, forces(reaction)), element("small", {}, about)];
  return button(content, choose, { class: "entry reaction" });
}
