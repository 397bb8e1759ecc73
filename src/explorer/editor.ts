/** The explorer's state, and all that changes it. It knows nothing of pages. */
import type { Point } from "../figures/marks.js";
import { InputError } from "../problem/input-error.js";
import type { ListInstance } from "../problem/instance.js";
import { addBarrier, addSensor, exists, move, ontoLine, remove, roomForSensor, type Handle } from "./edits.js";
import { snap } from "./grid.js";
import { History } from "./history.js";
import { defaultGrid, readScene, type Scene, type ViewName } from "./scene.js";
import { solveScene, type Solved } from "./solved.js";
import { budgetOf } from "./views/test.js";

/** "moving" is a change in the middle of a drag, "selected" one of the selection alone, and "settled" any other. */
export type Phase = "moving" | "selected" | "settled";

export class Editor {
  solved: Solved;
  selected?: Handle;
  /** Why the last change was refused, if it was. */
  refusal = "";
  readonly history: History<Solved>;

  /** @throws InputError if the library refuses the instance. */
  constructor(
    scene: Scene,
    private readonly changed: (phase: Phase) => void,
  ) {
    this.solved = withBudget(solveScene(scene));
    this.history = new History(this.solved, ({ scene }) => JSON.stringify(scene));
  }

  get scene(): Scene {
    return this.solved.scene;
  }

  /** The step of the grid, even while snapping is off. */
  get step(): number {
    return this.scene.grid || this.history.first.scene.grid || defaultGrid(this.scene.instance.range);
  }

  /** A change that the library refuses leaves the scene as it was. */
  set(change: Partial<Scene>, phase: Phase = "settled"): void {
    try {
      this.history.preview(withBudget(solveScene(readScene({ ...this.scene, ...change }))));
      this.refusal = "";
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The panels do not number things as the library's messages do, and only what is selected can be at fault.
      this.refusal = error.message.replace(/^(sensors|barriers)\[\d+\]\./, "");
    }
    if (phase === "settled") this.history.commit();
    this.follow(phase);
  }

  edit(instance: ListInstance, phase?: Phase): void {
    this.set({ instance }, phase);
  }

  /** Ends a drag, and makes it one step to undo. */
  settle(): void {
    this.history.commit();
    this.follow();
  }

  travel(how: "undo" | "redo" | "cancel"): void {
    this.history[how]();
    this.refusal = "";
    this.follow();
  }

  /** Goes back to the first scene, as a step that can be undone, but stays in the view that the reader chose. */
  reset(): void {
    const { view } = this.scene;
    const first = this.history.first.scene;
    this.set({ ...first, view, lambda: first.lambda, step: view === first.view ? first.step : undefined });
  }

  select(handle?: Handle): void {
    this.selected = handle;
    this.changed("selected");
  }

  move(handle: Handle, [x, y]: Point, phase?: Phase): void {
    this.edit(move(this.scene.instance, handle, [x, this.scene.plane ? y : 0]), phase);
  }

  addSensor(at?: Point): void {
    const { instance, plane } = this.scene;
    const [x, y] = at ?? [roomForSensor(instance), instance.range].map((value) => snap(value, this.step));
    this.selected = { kind: "sensor", index: instance.sensors.length };
    this.edit(addSensor(instance, [x, plane ? y : 0]));
  }

  addBarrier(): void {
    this.selected = { kind: "barrier", index: this.scene.instance.barriers.length };
    this.edit(addBarrier(this.scene.instance));
  }

  removeSelected(): void {
    const { selected } = this;
    this.selected = undefined;
    if (selected) this.edit(remove(this.scene.instance, selected));
  }

  setView(view: ViewName): void {
    this.set({ view, step: undefined });
  }

  setPlane(plane: boolean): void {
    this.set({ plane, ...(!plane && { instance: ontoLine(this.scene.instance) }) });
  }

  private follow(phase: Phase = "settled"): void {
    this.solved = this.history.current;
    if (this.selected && !exists(this.scene.instance, this.selected)) this.selected = undefined;
    this.changed(phase);
  }
}

/** Fixes the budget under test, which would otherwise follow λ* as the sensors move. */
function withBudget(solved: Solved): Solved {
  const { scene } = solved;
  return scene.view === "test" ? { ...solved, scene: { ...scene, lambda: budgetOf(solved) } } : solved;
}
