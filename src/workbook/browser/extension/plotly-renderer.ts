/** Draws figures with the Plotly that the HTML edition uses, which is fetched when the first one comes into view. */
import { Widget } from "@lumino/widgets";
import { config, element } from "./page.js";

const MIME = "application/vnd.plotly.v1+json";
const PLOTLY_HEIGHT = 450;

interface Plotly {
  newPlot(plot: HTMLElement, figure: object): Promise<unknown>;
  purge(plot: HTMLElement): void;
  relayout(plot: HTMLElement, changes: object): Promise<unknown>;
}

let loading: Promise<Plotly> | undefined;

function loadPlotly(): Promise<Plotly> {
  return (loading ??= new Promise((resolve, reject) => {
    const script = element("script", { src: config.baseUrl + config.site.scripts.plotly });
    script.onload = () => resolve((window as unknown as { Plotly: Plotly }).Plotly);
    script.onerror = () => {
      loading = undefined;
      reject(new Error("Plotly could not be fetched. Check the connection, and run the cell again."));
    };
    document.head.append(script);
  }));
}

class PlotlyOutput extends Widget {
  private discard = () => {};

  async renderModel({ data }: { data: Record<string, unknown> }): Promise<void> {
    this.discard();
    const figure = data[MIME] as { layout?: { width?: number; height?: number; modebar?: object }; config?: object };
    const plot = element("div");
    // The notebook may be untrusted, so only the picture is taken from its HTML.
    const [picture] = /data:image\/svg\+xml;base64,[\w+/=]+/.exec(String(data["text/html"])) ?? [];
    const standIn = picture ? element("img", { src: picture, alt: String(data["text/plain"] ?? "") }) : element("div");
    standIn.style.height = `${Number(figure.layout?.height) || PLOTLY_HEIGHT}px`;
    this.node.replaceChildren(standIn, plot);

    let plotly: Plotly | undefined;
    // Only the width follows the page. Plotly's own resizing also takes the container's height, and collapses.
    let width = 0;
    const resizes = new ResizeObserver(() => {
      if (plot.offsetWidth > 0 && plot.offsetWidth !== width)
        void plotly?.relayout(plot, { width: (width = plot.offsetWidth) });
    });
    const approach = new IntersectionObserver(async (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      approach.disconnect();
      try {
        plotly = await loadPlotly();
        if (this.isDisposed || plot.parentNode !== this.node) return;
        standIn.remove();
        // Plotly writes into what it is given, and this belongs to the notebook.
        const copy = structuredClone(figure);
        // On a touch screen the buttons always show, and across the top they would cover the title.
        if (matchMedia("(hover: none)").matches) copy.layout = { modebar: { orientation: "v" }, ...copy.layout };
        width = plot.offsetWidth;
        await plotly.newPlot(plot, { ...copy, config: { ...copy.config, responsive: false } });
        if (!figure.layout?.width) resizes.observe(this.node);
      } catch (error) {
        plot.textContent = `This figure could not be drawn. ${(error as Error).message}`;
      }
    });
    approach.observe(this.node);
    this.discard = () => {
      approach.disconnect();
      resizes.disconnect();
      plotly?.purge(plot);
    };
  }

  override dispose(): void {
    this.discard();
    super.dispose();
  }
}

export default {
  id: "barrier-coverage-plotly:renderer",
  // Ahead of the static picture, which is HTML.
  rank: 2,
  dataType: "json",
  rendererFactory: { safe: true, mimeTypes: [MIME], createRenderer: () => new PlotlyOutput() },
};
