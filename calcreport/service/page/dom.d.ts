// The types of dom.js, for the checked scripts that call it.

type Properties = Record<string, unknown>;

export function byId(id: string): HTMLElement;
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties?: Properties,
  ...children: unknown[]
): HTMLElementTagNameMap[Tag];
export function fill<Parent extends Element>(parent: Parent, ...children: unknown[]): Parent;
export function button(
  text: unknown,
  onclick: (event: MouseEvent) => unknown,
  properties?: Properties,
): HTMLButtonElement;
export function keepingFocus(parent: Element, rebuild: () => unknown): void;
export function reveal(target: Element): void;
export function focusOn(control: Element | null | undefined): void;
export function sentence(text: string): string;
export function inWords(name: unknown): string;
export function save(blob: Blob, name: string): void;
export function chooseFiles(accept: string, multiple?: boolean): Promise<File[]>;
