/** The explorer in a page. */
import { InputError } from "../../problem/input-error.js";
import { Editor, type Phase } from "../editor.js";
import { drawPanel, type DrawnPanel } from "../panel.js";
import { readScene, type Scene } from "../scene.js";
import { headline } from "../solved.js";
import { drawStage, fits, fitStage } from "../stage.js";
import type { PlotArea } from "../svg/plot-area.js";
import { toSvg } from "../svg/plot.js";
import { labelHtml } from "../svg/text.js";
import { copyButtons, inspector, toolbar, viewButtons, viewControls } from "./controls.js";
import { element, setAttributes, setMarkup, setText } from "./dom.js";
import { Handles } from "./handles.js";
import { addStyle } from "./style.js";

/** While a notebook keeps an output out of the page, it has no width. */
const USUAL_WIDTH = 760;
/** The second panel waits this long after a move, so that the first is painted and several moves share one drawing. */
const PANEL_DELAY_MS = 20;

export interface MountOptions {
  /** Told of each scene that a change settles on. Giving it also adds the button "Copy link". */
  keepAddress?: (scene: Scene) => void;
}

export class Explorer {
  private readonly editor: Editor;
  private readonly handles: Handles;
  private readonly controls: { show(): void }[];
  private readonly viewControls: ReturnType<typeof viewControls>;
  private readonly resizing = new ResizeObserver(() => this.resize());
  private readonly root = element("div", { class: "bcx", tabindex: "-1" });
  private readonly headline = element("div", { class: "bcx-headline", role: "status" });
  private readonly refusal = element("div", { class: "bcx-refusal", role: "alert" });
  private readonly stage = element("div", { class: "bcx-stage", "aria-hidden": "true" });
  private readonly title = element("div", { class: "bcx-title" });
  private readonly plot = element("div", { class: "bcx-plot", "aria-hidden": "true" });
  private readonly caption = element("div", { class: "bcx-caption" });

  private width = USUAL_WIDTH;
  private area: PlotArea;
  /** Whether `area` was made for the plane. */
  private plane: boolean;
  private panelAxes: DrawnPanel["axes"];
  private panelTimer?: ReturnType<typeof setTimeout>;

  /** @throws InputError if the library refuses the instance. */
  constructor(
    host: HTMLElement,
    scene: Scene,
    private readonly options: MountOptions = {},
  ) {
    const editor = (this.editor = new Editor(scene, (phase) => this.show(phase)));
    [this.area, this.plane] = [fitStage(scene, this.width), scene.plane];
    const selection = inspector(editor, () => this.handles.focusSelected());
    this.handles = new Handles(editor, () => this.area, selection.focus);
    this.viewControls = viewControls(editor);
    const [views, tools] = [viewButtons(editor), toolbar(editor, () => this.fit())];
    const copy = copyButtons(editor, options.keepAddress !== undefined);
    this.controls = [views, tools, selection, copy];

    const stage = element("div", { class: "bcx-layers" }, this.stage, this.handles.node);
    const first = element(
      "section",
      { "aria-label": "Instance" },
      tools.node,
      this.headline,
      stage,
      selection.node,
      this.refusal,
    );
    const second = element(
      "section",
      { "aria-label": "Construction" },
      this.viewControls.node,
      this.title,
      this.plot,
      this.caption,
    );
    this.root.append(
      element("div", { class: "bcx-row bcx-top" }, views.node, copy.node),
      copy.output,
      element("div", { class: "bcx-panels" }, first, second),
    );
    this.root.addEventListener("keydown", (event) => this.key(event));
    addStyle();
    this.root.classList.toggle("bcx-plane", scene.plane);
    host.replaceChildren(this.root);
    this.width = this.stage.clientWidth || USUAL_WIDTH;
    this.fit();
    this.resizing.observe(this.stage);
  }

  dispose(): void {
    this.resizing.disconnect();
    clearTimeout(this.panelTimer);
  }

  private key(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const isUndo = (event.ctrlKey || event.metaKey) && (key === "z" || key === "y");
    if (!isUndo || this.handles.isDragging) return;
    event.preventDefault();
    this.editor.travel(key === "y" || event.shiftKey ? "redo" : "undo");
  }

  private resize(): void {
    const width = this.stage.clientWidth;
    if (width === 0 || width === this.width || this.handles.isDragging) return;
    this.width = width;
    // Drawing changes the height, which an observer may not do while it is being told of a size.
    requestAnimationFrame(() => this.fit());
  }

  private fit(): void {
    this.area = fitStage(this.editor.scene, this.width);
    this.show("settled");
  }

  private show(phase: Phase): void {
    const { solved, scene, selected, refusal } = this.editor;
    if (phase === "settled" && (this.plane !== scene.plane || !fits(scene, this.area))) {
      [this.area, this.plane] = [fitStage(scene, this.width), scene.plane];
    }
    this.root.classList.toggle("bcx-plane", scene.plane);
    this.holdLayout(phase);
    setMarkup(this.stage, toSvg(drawStage(solved, this.area, this.width, selected)));
    setText(this.headline, headline(solved));
    setText(this.refusal, refusal);
    // To full precision, for a script that drives the page.
    this.root.dataset.lambda = solved.solution.feasible ? String(solved.solution.lambda) : "";
    this.handles.show();
    for (const control of this.controls) control.show();
    // A control that hides itself would take the focus out of the explorer, and Ctrl+Z with it.
    if (this.root.querySelector("[hidden] :focus")) this.root.focus({ preventScroll: true });

    if (phase === "moving") {
      setAttributes(this.plot, { "aria-busy": true });
      this.panelTimer ??= setTimeout(() => this.showPanel(this.panelAxes), PANEL_DELAY_MS);
    }
    if (phase !== "settled") return;
    this.showPanel();
    this.options.keepAddress?.(scene);
  }

  /** Text that wraps anew in the middle of a drag must not shift the axes, nor shorten a page scrolled to its end. */
  private holdLayout(phase: Phase): void {
    const held = [this.root, this.stage, this.title];
    if (phase === "settled") for (const { style } of held) style.height = "";
    if (phase !== "moving" || this.root.style.height) return;
    const heights = held.map((part) => part.getBoundingClientRect().height);
    held.forEach(({ style }, at) => (style.height = `${heights[at]}px`));
  }

  private showPanel(axes?: DrawnPanel["axes"]): void {
    clearTimeout(this.panelTimer);
    this.panelTimer = undefined;
    let panel: DrawnPanel = { title: "This view could not be drawn, through a fault in the explorer.", caption: "" };
    try {
      panel = drawPanel(this.editor.solved, this.area, this.width, axes);
    } finally {
      this.panelAxes = panel.axes ?? axes;
      setMarkup(this.title, labelHtml(panel.title));
      this.title.classList.toggle("bcx-notice", !panel.drawing);
      setMarkup(this.plot, panel.drawing ? toSvg(panel.drawing) : "");
      setMarkup(this.caption, labelHtml(panel.caption));
      setAttributes(this.plot, { "aria-busy": false });
      this.viewControls.show(panel.stepper);
    }
  }
}

/** Shows a scene that a notebook stored, or says what is wrong with it. */
export function mountStored(host: HTMLElement, stored: unknown): Explorer | undefined {
  try {
    return new Explorer(host, readScene(stored));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    addStyle();
    const message = element(
      "div",
      { class: "bcx-notice", role: "alert" },
      `The explorer cannot show this output: ${error.message}`,
    );
    host.replaceChildren(element("div", { class: "bcx" }, message));
    return undefined;
  }
}
