/** Lines across the top of the page. Unlike JupyterLab's toasts, they stay until dealt with, and cover nothing. */
import { element } from "./page.js";

export interface Notice {
  text: string;
  kind: "news" | "warning" | "danger";
  /** Buttons, by their labels. The notice goes when one has done its work. */
  actions?: Record<string, () => unknown>;
}

export const noticeBoard = element("div", { id: "bc-notices" });
const shown = new Map<string, HTMLElement>();

export function withdraw(subject: string): void {
  shown.get(subject)?.remove();
  shown.delete(subject);
}

/** Does nothing if a notice on this subject is showing. */
export function announce(subject: string, { text, kind, actions = {} }: Notice): void {
  if (shown.has(subject)) return;
  const line = element("div", { className: `bc-notice bc-${kind}`, role: kind === "news" ? "status" : "alert" });
  const words = line.appendChild(element("span", { textContent: text }));
  for (const [label, act] of Object.entries(actions)) {
    const button = line.appendChild(element("button", { className: "bc-button", textContent: label }));
    button.onclick = async () => {
      button.disabled = true;
      try {
        await act();
        withdraw(subject);
      } catch (error) {
        words.textContent = `${text} That failed: ${(error as Error).message}`;
        button.disabled = false;
      }
    };
  }
  shown.set(subject, noticeBoard.appendChild(line));
}
