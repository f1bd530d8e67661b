// The form's lists. The server may declare the kinds of entry that one takes, such as a load's or a step's.

import { button, byId, element, focusOn } from "./dom.js";
import { contents, control, focusWithin, group, isListOfTables, placesIn, removeButton } from "./groups.js";
import { matches } from "./forms/matching.js";
import { askForReaction } from "./forms/reactions.js";
import { blank, dotted, forms, keyTree, shapeOf } from "./schema.js";
import { put, set, valueAt } from "./work.js";

/** Those whose keys this method has. */
function kindsOf(place) {
  const kinds = new Map(Object.entries(forms().entries)).get(place.path.at(-1)) ?? [];
  return kinds.filter((kind) => Object.keys(kind.start).every((name) => !place.wanted?.size || place.wanted.has(name)));
}

const isOfKind = (entry, kind) => matches(entry, kind.is ?? kind.start);

function entryPlace(place, shape, index, noun) {
  const path = [...place.path, index];
  const kinds = kindsOf(place);
  const kind = kinds.findLast((each) => each.is && isOfKind(valueAt(path), each)) ?? kinds.find((each) => isOfKind(valueAt(path), each));
  // Every entry is offered the keys that any of the example's entries has.
  const examples = isListOfTables(shape) && Array.isArray(place.example) ? place.example : undefined;
  const shared = examples && Object.assign({}, ...examples.toReversed(), examples.find((each) => kind && isOfKind(each, kind)));
  const each = { ...place, path, node: shape.item, label: `${noun} ${index + 1}`, example: shared, hideLabel: true, lead: null };
  if (!kind) return each;
  const ofOthers = kinds.flatMap((other) => (other.is ? (other.apart ?? []) : Object.keys(other.start))).filter((name) => !(name in kind.start || name in valueAt(path)));
  if (kind.is) {
    const wanted = kind.only ? keyTree(kind.only.filter((name) => place.wanted?.has(name) ?? true)) : place.wanted;
    return { ...each, wanted, example: kind.example, skipped: kind.hidden ?? ofOthers, legend: kind.label, style: "card brief" };
  }
  const like = examples?.find((other) => isOfKind(other, kind)) ?? examples?.[0];
  const told = Object.keys(kind.start).filter((name) => kind.start[name] !== "");
  const sampled = Object.fromEntries((kind.sampled ?? []).filter((name) => like?.[name]).map((name) => [name, like[name]]));
  const example = { ...(Object.keys(sampled).length ? sampled : kind.otherwise), ...kind.example };
  return { ...each, example, told, skipped: ofOthers, legend: told.length ? kind.label : `${index + 1}. ${kind.label}` };
}

function mover(place, index, to, text, words) {
  const entries = valueAt(place.path);
  const mark = (at, way) => `move ${dotted(place.path)} ${at} ${way}`;
  const move = () => {
    set(place.path, entries.toSpliced(index, 1).toSpliced(to, 0, entries[index]), true);
    const find = (way) => byId("form").querySelector(`[data-focus="${CSS.escape(mark(to, way))}"]:enabled`);
    focusOn(find(text) ?? find("↑") ?? find("↓"));
  };
  return button(text, move, { class: "quiet", "aria-label": words, title: words, disabled: entries[to] === undefined, "data-focus": mark(index, text) });
}

export function list(place, shape) {
  const entries = valueAt(place.path) ?? [];
  const name = place.path.at(-1);
  const noun = Array.isArray(blank(shape.item)) ? "Point" : (new Map(Object.entries(forms().nouns)).get(name) ?? place.label.replace(/s$/, ""));
  const rows = entries.map((entry, index) => {
    const each = entryPlace(place, shape, index, noun);
    const remove = removeButton(each.label, () => put(place.path, entries.length > 1 ? entries.toSpliced(index, 1) : undefined), place.path);
    const inner = shapeOf(shape.item, entry);
    if (inner.kind !== "table") return element("div", { class: "row" }, control(each), remove);
    const style = each.style ?? (each.told?.length ? "card brief" : each.legend ? "card paired" : "card");
    const body = group({ ...each, label: each.legend ?? each.label }, style, contents(each, placesIn(each, inner.properties, each.skipped)));
    const called = each.label.toLowerCase();
    const movers = forms().ordered.includes(name) && [mover(place, index, index - 1, "↑", `Move ${called} earlier`), mover(place, index, index + 1, "↓", `Move ${called} later`)];
    return element("div", { class: "row carded" }, body, element("div", { class: "tools" }, movers, remove));
  });
  const adder = ({ label, start }, at) => {
    const add = () => {
      if (start.reaction === "") return askForReaction(place);
      set([...place.path, entries.length], structuredClone(start), true);
      focusWithin([...place.path, rows.length]);
    };
    const words = `Add ${label.toLowerCase()}`;
    return button(kinds.length > 1 ? label : words, add, { class: "add", "aria-label": words, "data-focus": `add ${dotted(place.path)}${at ? ` ${at}` : ""}` });
  };
  const kinds = [...kindsOf(place)];
  if (kinds.every((kind) => kind.is || !Object.values(kind.start).includes(""))) kinds.push({ label: kinds.length ? forms().ofNoKind[name] : noun, start: blank(shape.item) });
  return group(place, isListOfTables(shape) ? "section" : "rows", rows, element("div", { class: "adders" }, kinds.map(adder)));
}
