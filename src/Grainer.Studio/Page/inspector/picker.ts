import { el } from "../core/dom.js";
import { clamp } from "../core/numbers.js";

export interface Option {
  name: string;
  help?: string;
  /** The heading that it stands under. */
  group?: string;
  /** The name of a colour of styles/base.css. */
  colour?: string;
  isCurrent?: boolean;
  act(): void;
}

const WIDTH = 300;
const TALLEST = 380;

/** Opens a list by a button, which typing narrows. */
export function pick(opener: HTMLElement, title: string, options: Option[]): void {
  const search = el("input", {
    type: "text",
    role: "combobox",
    placeholder: "Search",
    spellcheck: "false",
    "aria-label": "Search",
    "aria-expanded": "true",
    "aria-controls": "picker-list",
  });
  const list = el("div", { id: "picker-list", role: "listbox", "aria-label": title });
  const nothing = el("p", { class: "faint" }, "Nothing matches.");
  const picker = el("div", { class: "picker", popover: "auto", role: "dialog", "aria-label": title });
  picker.append(search, list, nothing);
  let shown: { option: Option; element: HTMLElement }[] = [];
  let active = 0;

  const take = (option: Option): void => {
    picker.remove();
    opener.focus();
    option.act();
  };
  const point = (index: number): void => {
    shown[active]?.element.setAttribute("aria-selected", "false");
    active = clamp(index, 0, shown.length - 1);
    const element = shown[active]?.element;
    element?.setAttribute("aria-selected", "true");
    element?.scrollIntoView({ block: "nearest" });
    search.setAttribute("aria-activedescendant", element?.id ?? "");
  };
  const fill = (): void => {
    const sought = search.value.trim().toLowerCase();
    const found = options.filter((option) => rank(option, sought) < 4);
    found.sort((a, b) => rank(a, sought) - rank(b, sought));
    shown = found.map((option, i) => ({ option, element: draw(option, i, () => take(option)) }));
    list.replaceChildren(
      ...shown.flatMap(({ option: { group }, element }, i) =>
        group && group !== found[i - 1]?.group ? [el("h3", { "aria-hidden": "true" }, group), element] : [element],
      ),
    );
    nothing.hidden = found.length > 0;
    list.hidden = found.length === 0;
    point(sought ? 0 : found.findIndex((option) => option.isCurrent));
  };

  search.addEventListener("input", fill);
  search.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[event.key];
    const chosen = shown[active];
    if (step) point(active + step);
    else if (event.key === "Enter" && chosen) take(chosen.option);
    else if (event.key === "Escape" || event.key === "Tab") take({ name: "", act: () => {} });
    else return;
    event.preventDefault();
  });
  list.addEventListener("mousedown", (event) => event.preventDefault());
  picker.addEventListener("toggle", () => picker.matches(":popover-open") || picker.remove());

  document.querySelector(".picker")?.remove();
  document.body.append(picker);
  place(picker, opener.getBoundingClientRect());
  picker.showPopover();
  fill();
  search.focus();
}

/** Names come before help; 4 is no match. */
function rank({ name, help = "" }: Option, sought: string): number {
  const lower = name.toLowerCase();
  const tests = [
    lower === sought,
    lower.startsWith(sought),
    lower.includes(sought),
    help.toLowerCase().includes(sought),
  ];
  return [...tests, true].indexOf(true);
}

function draw({ name, help, colour, isCurrent }: Option, index: number, take: () => void): HTMLElement {
  const element = el(
    "div",
    { id: `picker-${index}`, role: "option" },
    el("b", {}, name),
    !!help && el("span", { class: "faint" }, help),
  );
  element.classList.toggle("current", isCurrent === true);
  element.classList.toggle("coloured", colour !== undefined);
  if (colour) element.style.setProperty("--tint", `var(--${colour})`);
  element.addEventListener("click", take);
  return element;
}

function place({ style }: HTMLElement, by: DOMRect): void {
  const below = innerHeight - by.bottom - 12;
  const isBelow = below >= Math.min(TALLEST, by.top);
  style.width = `${WIDTH}px`;
  style.left = `${clamp(by.left, 8, innerWidth - WIDTH - 12)}px`;
  style.maxHeight = `${Math.min(TALLEST, isBelow ? below : by.top - 12)}px`;
  if (isBelow) style.top = `${by.bottom + 4}px`;
  else style.bottom = `${innerHeight - by.top + 4}px`;
}
