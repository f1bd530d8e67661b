// Building elements. Text is only ever added as text, never as markup.

export const byId = (id) => document.getElementById(id);

/** `properties` holds attributes, and listeners named like `onclick`. Children that are not there are skipped. */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== null && value !== false) made.setAttribute(name, value === true ? "" : value);
  }
  return fill(made, ...children);
}

export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return parent;
}

export const button = (text, onclick, properties = {}) => element("button", { type: "button", onclick, ...properties }, text);

/** Rebuilds part of the page, and leaves the keyboard on the control that has the same `data-focus`. */
export function keepingFocus(parent, rebuild) {
  const mark = parent.contains(document.activeElement) && document.activeElement.dataset.focus;
  rebuild();
  if (mark) focusOn(parent.querySelector(`[data-focus="${CSS.escape(mark)}"]`));
}

export function reveal(target) {
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

export function focusOn(control) {
  if (!control) return;
  reveal(control);
  control.focus();
}

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const inWords = (name) => sentence(String(name).replace(/[_-]/g, " "));

export function save(blob, name) {
  const address = URL.createObjectURL(blob);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

let choosing;

/** Resolves to the chosen files; to none if the user cancels. */
export function chooseFiles(accept, multiple = false) {
  return new Promise((resolve) => {
    const input = element("input", { type: "file", accept, multiple });
    input.onchange = input.oncancel = () => resolve([...input.files]);
    // Chromium may collect an input that nothing refers to while its dialog is open, and the choice with it.
    choosing = input;
    choosing.click();
  });
}
