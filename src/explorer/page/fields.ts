/** Labelled inputs. Each reports changes, and has a `show` that never disturbs the hand that is on it. */
import { element } from "./dom.js";

export function checkbox(label: string, change: (checked: boolean) => void) {
  const input = element("input", { type: "checkbox" });
  input.addEventListener("change", () => change(input.checked));
  return { node: element("label", {}, input, label), show: (checked: boolean) => void (input.checked = checked) };
}

export function numberBox(label: string, change: (value: number) => void) {
  const input = element("input", { type: "number", step: "any" });
  let shown = "";
  input.addEventListener("change", () => {
    const value = input.valueAsNumber;
    // Put back first, so that a value that is refused does not linger.
    input.value = shown;
    // A box that was emptied just gets its number back.
    if (!Number.isNaN(value)) change(value);
  });
  const show = (value: number): void => {
    if (String(value) !== shown) input.value = shown = String(value);
  };
  return { node: element("label", {}, label, input), input, show };
}

export interface Scale {
  least: number;
  most: number;
  step: number;
}

/** A slider, whose scale holds still while it is dragged. `settle` is called when it is let go. */
export function slider(label: string, slide: (value: number) => void, settle: () => void) {
  const input = element("input", { type: "range", "aria-label": label });
  let sliding = false;
  input.addEventListener("input", () => {
    sliding = true;
    slide(input.valueAsNumber);
  });
  // A drag that ends where it began fires no "change".
  for (const type of ["change", "pointerup", "blur"]) {
    input.addEventListener(type, () => {
      if (!sliding) return;
      sliding = false;
      settle();
    });
  }
  const show = (value: number, { least, most, step }: Scale): void => {
    if (!sliding) Object.assign(input, { min: least, max: Math.max(most, value), step, value });
  };
  return { node: input, show };
}
