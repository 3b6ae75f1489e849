import type { PreviewFrames, PreviewMode, PreviewPanel } from "@glowsign/api";
import { LedPanel } from "../leds/led-panel.js";
import { textElement } from "./elements.js";

/** Every mode at every size. */
export class PanelWall {
  private readonly shown = new Map<string, PreviewPanel & { readonly leds: LedPanel }>();
  private layout = "";

  constructor(private readonly element: HTMLElement) {}

  /** The canvases stay if the layout has, so that a new run does not make them flicker. */
  arrange(modes: readonly PreviewMode[]): void {
    if (JSON.stringify(modes) === this.layout) return;
    this.layout = JSON.stringify(modes);
    for (const { leds } of this.shown.values()) leds.dispose();
    this.shown.clear();
    this.element.replaceChildren(...modes.map((mode) => this.sectionOf(mode)));
  }

  paint(frames: PreviewFrames): void {
    for (const [key, base64] of frames) {
      const panel = this.shown.get(key);
      panel?.leds.show({ width: panel.width, height: panel.height, brightness: 100, rgb: bytesOf(base64) });
    }
  }

  private sectionOf({ name, live, panels }: PreviewMode): HTMLElement {
    const heading = textElement("h2", name);
    if (live) heading.append(textElement("span", "live", "tag"));
    const row = textElement("div", "", "panels");
    row.append(...panels.map((panel) => this.figureOf(panel)));
    const section = document.createElement("section");
    section.append(...(name || live ? [heading] : []), row);
    return section;
  }

  private figureOf(panel: PreviewPanel): HTMLElement {
    const { key, caption, width, height } = panel;
    const frame = textElement("div", key === undefined ? "Nothing to show" : "", "panel");
    frame.style.setProperty("--columns", `${width}`);
    frame.style.setProperty("--rows", `${height}`);
    if (key !== undefined) {
      const canvas = Object.assign(document.createElement("canvas"), { width, height, role: "img", ariaLabel: key });
      frame.append(canvas);
      this.shown.set(key, { ...panel, leds: new LedPanel(canvas) });
    }
    const figure = document.createElement("figure");
    figure.append(frame, textElement("figcaption", caption));
    return figure;
  }
}

function bytesOf(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
