export function byId(id: string): HTMLElement {
  return typedById(id, HTMLElement);
}

export function typedById<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new TypeError(`The page has no ${type.name} #${id}.`);
  return element;
}

/** Leaves text that is right alone, so that a selection of it lasts and a screen reader does not repeat it. */
export function setText(id: string, text: string): void {
  const element = byId(id);
  if (element.textContent !== text) element.textContent = text;
}

export function textElement(tag: keyof HTMLElementTagNameMap, text: string, className = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}
