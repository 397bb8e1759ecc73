/** Pointer and keyboard on the first panel. Each handle is a real button over the picture, so it can take the focus. */
import type { Point } from "../../figures/marks.js";
import type { Editor } from "../editor.js";
import { handlesOf, move, positionOf, type Handle } from "../edits.js";
import { clamp, roundStep, snap, stepAlong, tidySum } from "../grid.js";
import type { Scene } from "../scene.js";
import { pixelOf } from "../stage.js";
import { fromPixel, length, type PlotArea } from "../svg/plot-area.js";
import { element, setAttributes } from "./dom.js";
import { Pacer } from "./pacer.js";

/** In pixels: how near a press must be, and how far it must travel to be a drag and not a click. */
const REACH = { mouse: 14, touch: 24 };
const CLICK = 3;
/** A barrier's grips stand just outside it, so that those of a single point are two. */
const GRIP_OFFSET = { sensor: 0, start: -4, end: 4, barrier: 0 };

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const keyOf = ({ kind, index }: Handle): string => `${kind}-${index}`;

interface Drag {
  pointer: number;
  handle: Handle;
  /** Where the press was, and where the handle's own point was then. */
  press: Point;
  origin: Point;
  /** Where the hand last put it. */
  to: Point;
  began: boolean;
}

export class Handles {
  readonly node = element("div", { class: "bcx-handles", tabindex: "-1" });
  private readonly buttons = new Map<string, HTMLElement>();
  private readonly pacer = new Pacer();
  private drag?: Drag;

  constructor(
    private readonly editor: Editor,
    private readonly area: () => PlotArea,
    /** Takes the focus to the numbers of what is selected. Tab would pass other handles, and select them. */
    private readonly typeNumbers: () => void,
  ) {
    const { node } = this;
    node.addEventListener("pointerdown", (event) => this.press(event));
    node.addEventListener("pointermove", (event) => this.follow(event));
    node.addEventListener("pointerup", (event) => this.release(event.pointerId, "keep"));
    node.addEventListener("pointercancel", (event) => this.release(event.pointerId, "cancel"));
    node.addEventListener("lostpointercapture", (event) => this.release(event.pointerId, "keep"));
    // A finger on a handle drags it, and one anywhere else scrolls the page.
    node.addEventListener("touchstart", (event) => this.drag && event.preventDefault(), { passive: false });
    node.addEventListener("dblclick", (event) => {
      if (!this.handleAt(event)) editor.addSensor(this.snapped(this.pixelAt(event)));
    });
    node.addEventListener("keydown", (event) => this.key(event));
  }

  get isDragging(): boolean {
    return this.drag !== undefined;
  }

  focusSelected(): void {
    const { selected } = this.editor;
    if (selected) this.buttons.get(keyOf(selected))?.focus({ preventScroll: true });
  }

  show(): void {
    const { scene, solved } = this.editor;
    const handles = handlesOf(scene.instance);
    const wanted = new Set(handles.map(keyOf));
    for (const [key, button] of this.buttons) {
      if (wanted.has(key)) continue;
      // Otherwise the focus would leave the explorer, and Ctrl+Z would go to the notebook.
      if (button === document.activeElement) this.node.focus({ preventScroll: true });
      button.remove();
      this.buttons.delete(key);
    }
    for (const handle of handles) {
      const { kind, index } = handle;
      const button = this.buttons.get(keyOf(handle)) ?? this.add(handle);
      const [x, y] = positionOf(scene.instance, handle);
      const name =
        kind === "sensor"
          ? `Sensor ${solved.instance.sensors[index].id} at ${scene.plane ? `${x}, ${y}` : x}`
          : kind === "barrier"
            ? `Barrier from ${x} to ${scene.instance.barriers[index].end}`
            : `Barrier ${kind} at ${x}`;
      setAttributes(button, {
        style: this.styleOf(handle, scene),
        "aria-label": name,
        "aria-pressed": this.isSelected(handle),
      });
    }
  }

  private styleOf(handle: Handle, scene: Scene): string {
    const [left, top] = this.gripOf(handle, scene);
    const place = `left:${left}px;top:${top}px`;
    if (handle.kind !== "barrier") return place;
    return `width:${this.gripOf({ ...handle, kind: "end" }, scene)[0] - GRIP_OFFSET.end - left}px;${place}`;
  }

  /** On a slow machine, what is in the hand goes ahead of the picture that has to be solved for. */
  private showAhead({ handle, to }: Drag): void {
    const scene = { ...this.editor.scene, instance: move(this.editor.scene.instance, handle, to) };
    const kinds = handle.kind === "sensor" ? [handle.kind] : (["start", "barrier", "end"] as const);
    for (const kind of kinds) {
      const part = { ...handle, kind };
      this.buttons.get(keyOf(part))?.setAttribute("style", this.styleOf(part, scene));
    }
  }

  private add(handle: Handle): HTMLElement {
    const button = element("button", { type: "button", class: `bcx-${handle.kind}`, "data-handle": keyOf(handle) });
    button.addEventListener("focus", () => this.editor.select(handle));
    this.buttons.set(keyOf(handle), this.node.appendChild(button));
    return button;
  }

  private isSelected({ kind, index }: Handle): boolean {
    return this.editor.selected?.kind === kind && this.editor.selected.index === index;
  }

  private gripOf(handle: Handle, scene = this.editor.scene): Point {
    const [x, y] = pixelOf(scene, this.area(), handle);
    return [x + GRIP_OFFSET[handle.kind], y];
  }

  private pixelAt({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.node.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** The nearest handle in reach, since they may overlap. Of two at one point, the one that is selected. */
  private handleAt(event: MouseEvent): Handle | undefined {
    const [x, y] = this.pixelAt(event);
    const reach = (event as PointerEvent).pointerType === "touch" ? REACH.touch : REACH.mouse;
    const distance = (handle: Handle): number => {
      const [left, top] = this.gripOf(handle);
      if (handle.kind !== "barrier") return Math.hypot(left - x, top - y) - (this.isSelected(handle) ? 0.5 : 0);
      const [right] = this.gripOf({ kind: "end", index: handle.index });
      // Its middle third stays its own, however short it is.
      const isOnIt = x > left && x < right && Math.abs(top - y) < reach;
      return isOnIt ? Math.hypot(Math.min(reach / 2, (right - left) / 3), top - y) : Infinity;
    };
    const near = handlesOf(this.editor.scene.instance).filter((handle) => distance(handle) <= reach);
    return near.sort((a, b) => distance(a) - distance(b))[0];
  }

  /** The point under a pixel, kept inside the axes: on the grid, or with snapping off, to the pixel's decimal place. */
  private snapped([x, y]: Point): Point {
    const area = this.area();
    const { left, top, width, height } = area;
    const point = fromPixel(area, [clamp(x, left, left + width), clamp(y, top, top + height)]);
    const { grid } = this.editor.scene;
    const [xStep, yStep] = [length(area.x) / width, length(area.y) / height].map(
      (pixel) => grid || roundStep(pixel, [1]),
    );
    return [snap(point[0], xStep), snap(point[1], yStep)];
  }

  private press(event: PointerEvent): void {
    if (this.drag || event.button !== 0) return;
    const handle = this.handleAt(event);
    if (!handle) return this.editor.select();
    event.preventDefault();
    const origin = pixelOf(this.editor.scene, this.area(), handle);
    const to = positionOf(this.editor.scene.instance, handle);
    this.drag = { pointer: event.pointerId, handle, press: this.pixelAt(event), origin, to, began: false };
    this.node.setPointerCapture(event.pointerId);
    this.editor.select(handle);
    this.focusSelected();
  }

  private follow(event: PointerEvent): void {
    const { drag, editor } = this;
    if (drag?.pointer !== event.pointerId) return;
    const [x, y] = this.pixelAt(event);
    const [across, down] = [x - drag.press[0], y - drag.press[1]];
    drag.began ||= Math.hypot(across, down) >= CLICK;
    if (!drag.began) return;
    const to = this.snapped([drag.origin[0] + across, drag.origin[1] + down]);
    const rises = drag.handle.kind === "sensor" && editor.scene.plane && to[1] !== drag.to[1];
    if (to[0] === drag.to[0] && !rises) return;
    drag.to = to;
    this.pacer.run(
      () => editor.move(drag.handle, to, "moving"),
      () => this.showAhead(drag),
    );
  }

  private release(pointer: number, outcome: "keep" | "cancel"): void {
    if (this.drag?.pointer !== pointer) return;
    this.pacer[outcome === "keep" ? "flush" : "cancel"]();
    this.drag = undefined;
    if (outcome === "keep") this.editor.settle();
    else this.editor.travel("cancel");
  }

  private key(event: KeyboardEvent): void {
    const { editor, drag } = this;
    const { scene } = editor;
    // After a removal nothing is selected, but the focus is on the next handle.
    const selected =
      editor.selected ?? handlesOf(scene.instance).find((handle) => this.buttons.get(keyOf(handle)) === event.target);
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !selected) return;
    if (!editor.selected) editor.select(selected);
    if (drag) {
      if (event.key !== "Escape") return;
      this.release(drag.pointer, "cancel");
    } else if (event.key === "Delete" || event.key === "Backspace") {
      if (!event.repeat) editor.removeSelected();
    } else if (event.key === "Enter" && !event.shiftKey) this.typeNumbers();
    else if (arrow) {
      const [x, y] = positionOf(scene.instance, selected).map((value, axis) => {
        const steps = arrow[axis] * (event.shiftKey ? 10 : 1);
        if (steps === 0) return value;
        return scene.grid
          ? stepAlong(value, steps, scene.grid)
          : tidySum(value, steps * roundStep(editor.step / 10, [1]));
      });
      editor.move(selected, [x, y]);
    } else return;
    event.preventDefault();
  }
}
