// The form's single controls. Each takes a `place`: a key's path in the spec, its schema `node` and its `label`.

import { button, chooseFiles, element } from "./dom.js";
import { attachApart } from "./jobs/files.js";
import { setMaterial } from "./members.js";
import { blank, dotted, forms, methodOf, methods } from "./schema.js";
import { choiceText } from "./words.js";
import { set, valueAt } from "./work.js";

const WIDE = /^(title|species|address|jurisdiction|firm|source|label|given|formula|check|heading|caption)$/;
const NUMBER = /^-?(\d{1,15}(\.\d+)?|\.\d+)$/;

let count = 0;

const asText = (value) => (typeof value === "boolean" ? (value ? "yes" : "no") : String(value ?? ""));
const nameOf = (path) => path.findLast((part) => typeof part === "string");

export function field(place, control, { wide = false, beside = [], hint = place.node?.description } = {}) {
  const [id, key] = [`field-${(count += 1)}`, dotted(place.path)];
  Object.assign(control, { id, name: key });
  Object.assign(control.dataset, { focus: key, hint: hint ?? "" });
  control.setAttribute("aria-description", hint ?? "");
  control.setAttribute("aria-describedby", `${id}-fault`);
  const unused = place.unused && element("em", {}, "not used by this method");
  return element(
    "div",
    { class: wide || place.unused ? "field wide" : "field", "data-key": key },
    element(
      "div",
      { class: "labelled" },
      element("label", { for: id, class: place.hideLabel && "unseen" }, place.label, unused),
      element("div", { class: "control" }, control, beside),
    ),
    element("p", { class: "fault", id: `${id}-fault` }),
  );
}

function defaultOf(place) {
  const key = place.path.slice(2).filter((part) => typeof part === "string").join(".");
  const method = place.path[0] === "calc" && methodOf(valueAt(place.path.slice(0, 2)));
  return method ? new Map(Object.entries(method.defaults)).get(key) : place.node.default;
}

/** `options` are values, or pairs of a value and its text. */
export function select(options, value, onchange) {
  const pairs = options.map((option) => (Array.isArray(option) ? option : [option, asText(option)]));
  if (!pairs.some(([option]) => option === value)) pairs.push([value, asText(value)]);
  const entries = pairs.map(([option, text]) => element("option", { value: asText(option), selected: option === value }, text));
  return element("select", { onchange: (event) => onchange(pairs[event.target.selectedIndex][0]) }, entries);
}

export function choiceField(place, shape) {
  const usual = defaultOf(place);
  const options = [[undefined, usual ? `(${choiceText(usual, place.node)})` : ""], ...shape.options.map((option) => [option, choiceText(asText(option), place.node)])];
  const name = nameOf(place.path);
  const choose = (chosen) => (name === "material" ? setMaterial(place.path, chosen) : set(place.path, chosen, ["joint", "kind"].includes(name)));
  return field(place, select(options, valueAt(place.path) ?? undefined, choose));
}

export function suggestions(input, words) {
  if (!words?.length) return null;
  input.setAttribute("list", `words-${(count += 1)}`);
  return element("datalist", { id: `words-${count}` }, words.map((word) => element("option", { value: asText(word) })));
}

function fileButton(place, accept) {
  const choose = async () => {
    const [file] = await chooseFiles(accept);
    if (!file) return;
    set(place.path, await attachApart(file, valueAt(place.path)), true);
  };
  return button("Choose…", choose, { "aria-label": `Choose a file for ${place.label}`, "data-focus": `choose ${dotted(place.path)}` });
}

function namesFor(key, calc) {
  if (key === "species") return methodOf(calc)?.species ?? [];
  const others = key === "compare_with" ? methods().filter((each) => each.type === calc.type && each.method !== calc.method) : [];
  return others.map((each) => each.method);
}

export function textField(place, shape) {
  const { path, node, example } = place;
  const name = nameOf(path);
  const read = (typed) => {
    if (!typed.trim()) return undefined;
    const word = shape.options.find((option) => asText(option) === typed.trim());
    return word ?? (shape.numeric && NUMBER.test(typed.trim()) ? Number(typed) : typed);
  };
  const usual = defaultOf(place);
  const sample = typeof example === "object" ? undefined : example;
  const text = asText(valueAt(path));
  const isParagraph = shape.long || forms().paragraphs.includes(name) || text.includes("\n"); // an input would drop its line breaks
  const input = element(isParagraph ? "textarea" : "input", {
    placeholder: usual ? `(${usual})` : sample !== undefined && sample !== "" ? `e.g. ${sample}` : shape.date ? "year-month-day" : null,
    spellcheck: "false",
    autocapitalize: "off",
    oninput: () => set(path, read(input.value)),
  });
  input.value = text;
  const accept = shape.file ?? new Map(Object.entries(forms().files)).get(path.filter((part) => typeof part === "string").join("."));
  const asList = () => set(path, [blank(shape.listItem), blank(shape.listItem)], true);
  const beside = [
    suggestions(input, [...namesFor(name, valueAt(path.slice(0, 2))), ...shape.options, ...shape.examples.filter((word) => !/\d/.test(word)), ...(node.examples ?? []).filter(() => !shape.quantities.length && !shape.numeric)]),
    accept && fileButton(place, accept),
    shape.listItem && button(Array.isArray(blank(shape.listItem)) ? "Points" : "List", asList),
  ];
  if (shape.quantities.length || forms().takesAnyLink.includes(name)) Object.assign(input.dataset, { quantities: JSON.stringify(shape.quantities), words: input.getAttribute("list") });
  const wide = WIDE.test(name) || String(sample).length > 14 || (name === "size" && sample?.includes(" ")) || (name === "name" && path[0] === "project") || isParagraph || Boolean(accept);
  const measures = shape.examples.filter((word) => /\d/.test(word));
  const units = measures.length ? ` Type its unit too, US or SI: ${sample ?? measures[0]}.` : "";
  return field(place, input, { wide, beside, hint: node.description && `${node.description}.${units}` });
}

/** For a key that the schema lacks, or a value of another shape: it stays in the spec until it is removed. */
export function rawField(place) {
  const edit = () => {
    try {
      set(place.path, JSON.parse(input.value));
    } catch {
      set(place.path, input.value);
    }
  };
  const input = element("input", { value: JSON.stringify(valueAt(place.path)), class: "raw", spellcheck: "false", oninput: edit });
  const remove = button("Remove", () => set(place.path, undefined, true), { "aria-label": `Remove ${place.label}` });
  return field({ ...place, unused: false }, input, { wide: true, beside: remove, hint: "Kept as it was written, in JSON." });
}
