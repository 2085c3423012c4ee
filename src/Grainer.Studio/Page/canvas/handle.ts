/** How far a pointer has come since it was pressed, in pixels. */
export interface Travel {
  dx: number;
  dy: number;
  isShifted: boolean;
}

export interface Drag {
  move(travel: Travel): void;
  /** Ends a drag that has moved. */
  end?(): void;
  /** Is called in place of both, if the pointer has not. */
  click?(): void;
}

const SLOP = 3;

/** Follows each drag that starts on an element. `start` may decline it. */
export function onDrag(element: HTMLElement, start: (press: PointerEvent) => Drag | null): void {
  element.addEventListener("pointerdown", (press) => {
    const drag = press.button === 0 && press.isPrimary ? start(press) : null;
    if (!drag) return;
    press.stopPropagation();
    element.setPointerCapture(press.pointerId);
    const over = new AbortController();
    let hasMoved = false;
    const move = (event: PointerEvent) => {
      const [dx, dy] = [event.clientX - press.clientX, event.clientY - press.clientY];
      hasMoved ||= Math.hypot(dx, dy) >= SLOP;
      if (hasMoved) drag.move({ dx, dy, isShifted: press.shiftKey });
    };
    const end = (event: PointerEvent) => {
      over.abort();
      if (hasMoved) drag.end?.();
      else if (event.type === "pointerup") drag.click?.();
    };
    element.addEventListener("pointermove", move, { signal: over.signal });
    // On the window, as the element may be gone by then.
    addEventListener("pointerup", end, { signal: over.signal });
    addEventListener("pointercancel", end, { signal: over.signal });
  });
}

/** Acts on keys that are pressed while an element itself has the focus. An action gets 10 with Shift, or else 1. */
export function onKeys(element: HTMLElement, actions: Record<string, (steps: number) => void>): void {
  element.addEventListener("keydown", (event) => {
    const act = actions[event.key];
    if (!act || event.target !== element || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act(event.shiftKey ? 10 : 1);
  });
}

/** The arrow keys of a slider. */
export function arrows(step: (steps: number) => void): Record<string, (steps: number) => void> {
  const back = (steps: number) => step(-steps);
  return { ArrowRight: step, ArrowUp: step, ArrowLeft: back, ArrowDown: back };
}

/** Where a pointer is within an element, in pixels. */
export function within(element: Element, event: MouseEvent): [number, number] {
  const box = element.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

/** Tells assistive technology where a slider stands. */
export function setSlider(element: Element, value: number, max: number, text: string): void {
  element.setAttribute("aria-valuemin", String(Math.min(0, value)));
  element.setAttribute("aria-valuemax", String(Math.max(max, value)));
  element.setAttribute("aria-valuenow", String(value));
  element.setAttribute("aria-valuetext", text);
}
