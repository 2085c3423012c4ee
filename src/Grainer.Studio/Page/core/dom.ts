type Child = Node | string | null | false;
type Attributes = Record<string, string | number | boolean | null>;

/** Makes an element. A string among its children is always text, so no name from a score becomes markup. */
export function el<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== null) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.filter((child) => child !== null && child !== false));
  return element;
}

export function button(label: Child | Child[], act: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = el("button", { type: "button", ...attributes }, ...[label].flat());
  element.addEventListener("click", act);
  return element;
}

/** A button that shows only an icon, and has its name as its tip. */
export function iconButton(name: string, shape: string, act: () => void): HTMLButtonElement {
  return button(icon(shape), act, { class: "quiet square", "aria-label": name, title: name });
}

/** An icon of strokes on a grid of 16 by 16, given as an SVG path. */
export function icon(shape: string): SVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", shape);
  return svg;
}

/** A part of the page that index.html provides. */
export function part(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/** Writes a text only if it is new, which spares the page a layout. */
export function say(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
