/** The rows of buttons and fields around the panels. */
import { toAddress, LONGEST_ADDRESS } from "../address.js";
import { asCode } from "../code.js";
import type { Editor } from "../editor.js";
import { changeSensor, positionOf } from "../edits.js";
import { roundStep } from "../grid.js";
import { VIEW_NAMES, type Scene } from "../scene.js";
import { VIEWS } from "../views/index.js";
import { budgetOf } from "../views/test.js";
import type { Stepper } from "../views/view.js";
import { button, element, setAttributes, setAvailable, setText } from "./dom.js";
import { checkbox, numberBox, slider } from "./fields.js";

const row = (...children: (Node | string)[]) => element("div", { class: "bcx-row" }, ...children);
const group = (...children: (Node | string)[]) => element("span", { class: "bcx-group" }, ...children);

export function viewButtons(editor: Editor) {
  const buttons = VIEW_NAMES.map((view) => button(VIEWS[view].title, () => editor.setView(view)));
  const node = element("span", { class: "bcx-group bcx-views", role: "group", "aria-label": "View" }, ...buttons);
  const show = () =>
    buttons.forEach((one, at) => setAttributes(one, { "aria-pressed": VIEW_NAMES[at] === editor.scene.view }));
  return { node, show };
}

/** @param fit Fits the axes to the instance. */
export function toolbar(editor: Editor, fit: () => void) {
  const undo = button("Undo", () => editor.travel("undo"), "Ctrl+Z");
  const redo = button("Redo", () => editor.travel("redo"), "Ctrl+Shift+Z");
  const reset = button("Reset", () => {
    editor.reset();
    fit();
  });
  const setRange = (range: number, phase?: "moving") => editor.edit({ ...editor.scene.instance, range }, phase);
  const rangeBox = numberBox("Range", setRange);
  const rangeSlider = slider(
    "Range slider",
    (range) => setRange(range, "moving"),
    () => editor.settle(),
  );
  const snapping = checkbox("Snap", (on) => editor.set({ grid: on ? editor.step : 0 }));
  const plane = checkbox("Off the line", (on) => editor.setPlane(on));
  const spare = checkbox("Spare sensors stay", (on) => editor.set({ spare: on ? "stay" : "move" }));
  const node = row(
    group(
      button("Add sensor", () => editor.addSensor(), "Or double-click where it should go"),
      button("Add barrier", () => editor.addBarrier()),
    ),
    group(undo, redo, reset, button("Fit", fit, "Fit the axes to the instance")),
    group(rangeBox.node, rangeSlider.node),
    group(snapping.node, plane.node, spare.node),
  );
  function show(): void {
    const { scene, history } = editor;
    const usual = history.first.scene.instance.range;
    const step = roundStep(usual / (scene.grid ? 4 : 100));
    setAvailable(undo, history.canUndo);
    setAvailable(redo, history.canRedo);
    rangeBox.show(scene.instance.range);
    rangeSlider.show(scene.instance.range, { least: step, most: 4 * usual, step });
    snapping.show(scene.grid > 0);
    plane.show(scene.plane);
    spare.show(scene.spare === "stay");
    spare.node.hidden = !scene.plane;
  }
  return { node, show };
}

/**
 * The numbers of what is selected, to read or to type.
 * @param leave Takes the focus back to the picture.
 */
export function inspector(editor: Editor, leave: () => void) {
  const index = () => editor.selected?.index ?? 0;
  const sensorBoxes = (["x", "y", "weight"] as const).map((key) =>
    numberBox(key, (value) => editor.edit(changeSensor(editor.scene.instance, index(), { [key]: value }))),
  );
  const ends = ["start", "end"] as const;
  const barrierBoxes = ends.map((kind) =>
    numberBox(kind, (value) => editor.move({ kind, index: index() }, [value, 0])),
  );
  const name = element("b");
  const [sensorFields, barrierFields] = [sensorBoxes, barrierBoxes].map((boxes) =>
    group(...boxes.map(({ node }) => node)),
  );
  const fields = group(
    name,
    sensorFields,
    barrierFields,
    button("Remove", () => editor.removeSelected(), "Delete"),
  );
  fields.addEventListener("keydown", ({ key }) => key === "Escape" && leave());
  function focus(): void {
    const input = (
      editor.selected?.kind === "sensor" ? sensorBoxes[0] : barrierBoxes[editor.selected?.kind === "end" ? 1 : 0]
    ).input;
    input.focus();
    input.select();
  }
  const hint = element(
    "span",
    { class: "bcx-hint" },
    "Drag a sensor, a barrier or its ends. Or Tab to one, and use the arrow keys or Enter.",
  );
  function show(): void {
    const { selected, scene, solved } = editor;
    [fields.hidden, hint.hidden] = [!selected, Boolean(selected)];
    if (!selected) return;
    const isSensor = selected.kind === "sensor";
    [sensorFields.hidden, barrierFields.hidden, sensorBoxes[1].node.hidden] = [!isSensor, isSensor, !scene.plane];
    setText(name, isSensor ? `Sensor ${solved.instance.sensors[selected.index].id}` : "Barrier");
    if (isSensor) {
      const { x, y = 0, weight = 1 } = scene.instance.sensors[selected.index];
      [x, y, weight].forEach((value, at) => sensorBoxes[at].show(value));
    } else ends.forEach((kind, at) => barrierBoxes[at].show(positionOf(scene.instance, { kind, index: index() })[0]));
  }
  return { node: row(hint, fields), show, focus };
}

/** What belongs to one view: the budget, the step, the presort. */
export function viewControls(editor: Editor) {
  let stepper: Stepper | undefined;
  const settle = () => editor.settle();
  const budgetBox = numberBox("λ", (lambda) => editor.set({ lambda }));
  const budgetSlider = slider("λ slider", (lambda) => editor.set({ lambda }, "moving"), settle);
  const optimum = button("Set to λ*", () => {
    const { solution } = editor.solved;
    if (solution.feasible) editor.set({ lambda: solution.lambda });
  });
  const budget = group(budgetBox.node, budgetSlider.node, optimum);
  budget.classList.add("bcx-wide");
  // Each step has axes of its own, so the slider settles as it goes.
  const stepSlider = slider(
    "Step slider",
    (step) => editor.set({ step: step === (stepper?.rest === "last" ? stepper.most : 1) ? undefined : step }),
    settle,
  );
  const stepName = element("span", { class: "bcx-step" });
  const steps = group(stepName, stepSlider.node);
  const presort = checkbox("Sort first (Lemma 11)", (on) => editor.set({ presort: on }));

  const node = row(budget, steps, presort.node);

  function show(latest: Stepper | undefined): void {
    const { scene, solved } = editor;
    stepper = latest;
    [budget.hidden, steps.hidden, presort.node.hidden] = [scene.view !== "test", !stepper, scene.view !== "search"];
    node.hidden = budget.hidden && steps.hidden && presort.node.hidden;
    presort.show(scene.presort);
    if (stepper) {
      setText(stepName, `${stepper.label}: ${stepper.value} of ${stepper.most}`);
      stepSlider.show(stepper.value, { least: 1, most: stepper.most, step: 1 });
    }
    if (budget.hidden) return;
    const { solution } = solved;
    const most = Math.max(
      2 * scene.instance.range,
      solution.feasible ? 2 * solution.lambda : 10 * scene.instance.range,
    );
    budgetBox.show(budgetOf(solved));
    budgetSlider.show(budgetOf(solved), { least: 0, most, step: roundStep(most / (scene.grid ? 40 : 1000)) });
    setAvailable(optimum, solution.feasible);
  }
  return { node, show };
}

/** @param withLink Whether the page's own address holds the scene. */
export function copyButtons(editor: Editor, withLink: boolean) {
  const text = element("textarea", { readonly: "", rows: "6", "aria-label": "Copied text" });
  const note = element("span", { class: "bcx-hint", role: "status" });
  // It stays until it is closed, since closing moves the picture from under the pointer.
  const output: HTMLElement = element(
    "div",
    { hidden: "" },
    row(
      note,
      button("Close", () => (output.hidden = true)),
    ),
    text,
  );
  let copied: Scene | undefined;
  async function copy(content: string): Promise<void> {
    [output.hidden, text.hidden, text.value, copied] = [false, false, content, editor.scene];
    try {
      await navigator.clipboard.writeText(content);
      note.textContent = "Copied.";
    } catch {
      // Pages served without HTTPS have no clipboard.
      text.select();
      note.textContent = "Copy the selected text.";
    }
  }
  function copyLink(): void {
    const address = toAddress(editor.scene);
    if (address.length <= LONGEST_ADDRESS) return void copy(`${location.href.split("#")[0]}#${address}`);
    [output.hidden, text.hidden, copied] = [false, true, undefined];
    note.textContent = "This instance is too long for a link. Copy it as code.";
  }
  const node = group(
    button("Copy as code", () => void copy(asCode(editor.scene))),
    ...(withLink ? [button("Copy link", copyLink)] : []),
  );
  function show(): void {
    if (copied && copied !== editor.scene) setText(note, "Changed since.");
  }
  return { node, output, show };
}
