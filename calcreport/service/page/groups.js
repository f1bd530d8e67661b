// The form's tables and lists, built from the schema to any depth.
// Beside what fields.js needs, a `place` may hold `wanted`, the tree of keys that the method reads,
// and `example`, the starter's value. Keys that the starter leaves out are folded away until they are given.

import { button, byId, element, focusOn } from "./dom.js";
import { choiceField, rawField, suggestions, textField } from "./fields.js";
import { blank, dotted, isTable, shapeOf } from "./schema.js";
import { inLowerCase, labelOf } from "./words.js";
import { changed, put, set, undoably, valueAt } from "./work.js";

const PLAIN_ENOUGH = ["fastener", "layout", "service"];
const unfolded = new Set();

const isGiven = (place) => (valueAt(place.path) ?? null) !== null;
const shapeAt = (place) => shapeOf(place.node, valueAt(place.path));
const isSection = (place) => ["table", "map"].includes(shapeAt(place).kind) || isListOfTables(shapeAt(place));
const isListOfTables = (shape) => shape.kind === "list" && isTable(blank(shape.item));
const own = (table, name) => (table && Object.hasOwn(table, name) ? table[name] : undefined);

export function control(place) {
  const shape = shapeAt(place);
  const build = { table, map, list, tuple, choice: choiceField, text: textField, raw: rawField }[shape.kind];
  return build(place, shape);
}

/** The places in a table: the keys that are wanted, then whatever else it holds. */
export function placesIn(place, properties, skipped = []) {
  const wanted = place.wanted?.size ? place.wanted : null;
  const names = new Set([...(wanted?.keys() ?? Object.keys(place.unused ? {} : properties)), ...Object.keys(valueAt(place.path) ?? {})]);
  return [...names]
    .filter((name) => !skipped.includes(name))
    .map((name) => ({
      path: [...place.path, name],
      node: own(properties, name),
      label: labelOf(name, own(properties, name)),
      wanted: wanted?.get(name),
      // Once some checks are set aside, the others are folded away.
      example: name === "exclude" && valueAt([...place.path, name]) ? {} : own(place.example, name),
      unused: place.unused || Boolean(wanted && !wanted.has(name)),
    }))
    .filter((each) => each.node || isGiven(each));
}

export function contents(parent, places) {
  const grid = (some) => some.length > 0 && element("div", { class: "grid" }, some.map(control));
  const arranged = (some) => [grid(some.filter((each) => !isSection(each))), some.filter(isSection).map(control)];
  const isUsual = (each) => parent.example === undefined || each.example !== undefined || isGiven(each);
  const folded = places.filter((each) => !isUsual(each));
  const [tables, keys] = [folded.filter(isSection), folded.filter((each) => !isSection(each))];
  const names = keys.map((each) => inLowerCase(each.label)).join(", ");
  return [
    arranged(places.filter(isUsual)),
    keys.length > 0 && fold(`more ${dotted(parent.path)}`, "More", names, grid(keys)),
    tables.map((each) => fold(dotted(each.path), each.label, "", control(each))),
  ];
}

function fold(mark, title, preview, content) {
  const ontoggle = (event) => (event.target.open ? unfolded.add(mark) : unfolded.delete(mark));
  return element("details", { open: unfolded.has(mark), ontoggle }, element("summary", {}, element("b", {}, title), element("span", {}, preview)), content);
}

function group(place, kind, ...children) {
  return element(
    "fieldset",
    { class: kind, "data-key": dotted(place.path) },
    element("legend", {}, place.label),
    kind === "section" && !PLAIN_ENOUGH.includes(place.path.at(-1)) && place.node?.description && element("p", { class: "about" }, place.node.description),
    element("p", { class: "fault" }),
    children,
  );
}

const table = (place, shape) => group(place, "section", contents(place, placesIn(place, shape.properties)));

const tuple = (place, shape) =>
  element(
    "div",
    { class: "tuple" },
    shape.items.map((node, index) => control({ path: [...place.path, index], node, label: `${place.label}, value ${index + 1}`, hideLabel: true })),
  );

function focusWithin(path) {
  const key = CSS.escape(dotted(path));
  focusOn(byId("form").querySelector(`[data-focus="${key}"], [data-focus^="${key}."], [data-focus^="${key}["]`));
}

function removeButton(label, remove, listPath) {
  const click = async () => {
    await undoably(`Removed ${label.toLowerCase()}.`, remove);
    focusOn(byId("form").querySelector(`[data-focus="add ${CSS.escape(dotted(listPath))}"]`));
  };
  return button("×", click, { class: "quiet remove", "aria-label": `Remove ${label.toLowerCase()}`, title: "Remove" });
}

function list(place, shape) {
  const entries = valueAt(place.path) ?? [];
  const ofTables = isListOfTables(shape);
  const noun = Array.isArray(blank(shape.item)) ? "Point" : place.label.replace(/s$/, "");
  // Every entry is offered the keys that any of the starter's entries has.
  const example = ofTables && Array.isArray(place.example) ? Object.assign({}, ...place.example.toReversed()) : undefined;
  const rows = entries.map((entry, index) => {
    const each = { ...place, path: [...place.path, index], node: shape.item, label: `${noun} ${index + 1}`, example, hideLabel: true };
    const remove = () => put(place.path, entries.length > 1 ? entries.toSpliced(index, 1) : undefined);
    const inner = shapeOf(shape.item, entry);
    const body = inner.kind === "table" ? group(each, "card", contents(each, placesIn(each, inner.properties))) : control(each);
    return element("div", { class: inner.kind === "table" ? "row carded" : "row" }, body, removeButton(each.label, remove, place.path));
  });
  const add = () => {
    set([...place.path, entries.length], blank(shape.item), true);
    focusWithin([...place.path, rows.length]);
  };
  const adding = button(`Add ${noun.toLowerCase()}`, add, { class: "add", "data-focus": `add ${dotted(place.path)}` });
  return group(place, ofTables ? "section" : "rows", rows, adding);
}

function map(place, shape) {
  const rows = Object.keys(valueAt(place.path) ?? {}).map((name) => {
    const path = [...place.path, name];
    const remove = removeButton(name, () => put(path, undefined), place.path);
    return element("div", { class: "row" }, control({ path, node: shape.item, label: name }), remove);
  });
  const add = () => {
    const path = [...place.path, input.value.trim()];
    if (!path.at(-1) || path.at(-1) === "__proto__") return input.focus();
    if (!isGiven({ path })) put(path, blank(shape.item));
    changed(true);
    focusWithin(path);
  };
  const input = element("input", {
    placeholder: "Name",
    "aria-label": `Name to add to ${place.label.toLowerCase()}`,
    "data-focus": `add ${dotted(place.path)}`,
    onkeydown: (event) => event.key === "Enter" && add(),
  });
  return group(place, "section", rows, element("div", { class: "control" }, input, suggestions(input, shape.names), button("Add", add)));
}
