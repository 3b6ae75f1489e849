// The page of `glowsign plugin dev`.
import type { Preview, PreviewFrames, PreviewInputs, PreviewNote } from "@glowsign/api";
import { byId, setText, textElement, typedById } from "./elements.js";
import { PanelWall } from "./panel-wall.js";

const wall = new PanelWall(byId("modes"));
const form = typedById("inputs", HTMLFormElement);
const config = typedById("config", HTMLTextAreaElement);
const now = typedById("now", HTMLInputElement);
let shown: Preview | undefined;
let events: EventSource | undefined;

function show(preview: Preview): void {
  const { title, inputs, settings, error, warnings, modes, fields, data, log } = preview;
  // Only what has changed is replaced, so that typing and selections outlast a run.
  const changed = (part: keyof Preview): boolean => JSON.stringify(preview[part]) !== JSON.stringify(shown?.[part]);
  const fill = (part: keyof Preview, children: readonly HTMLElement[]): void => {
    if (changed(part)) byId(part).replaceChildren(...children);
  };
  document.title = title;
  setText("title", title);
  setText("data", data);
  if (changed("inputs")) [config.value, now.value] = [inputs.config, inputs.now];
  byId("error").hidden = !error;
  fill("error", error ? linesOf(error) : []);
  fill("warnings", warnings.map(warningOf));
  fill(
    "settings",
    settings.flatMap(({ key, type, fallback, description }) => pair(`${key}: ${type} ${fallback}`, description)),
  );
  fill(
    "fields",
    Object.entries(fields).flatMap(([name, value]) => pair(name, JSON.stringify(value))),
  );
  fill(
    "log",
    log.map(({ level, message }) => textElement("p", message, level)),
  );
  wall.arrange(modes);
  shown = preview;
}

function linesOf({ message, hint }: PreviewNote): HTMLElement[] {
  return [textElement("p", message), ...(hint ? [textElement("p", hint, "hint")] : [])];
}

function warningOf(note: PreviewNote): HTMLElement {
  const element = textElement("div", "", "note");
  element.append(...linesOf(note));
  return element;
}

function pair(term: string, detail: string): HTMLElement[] {
  return [textElement("dt", term), textElement("dd", detail)];
}

function setConnected(isConnected: boolean): void {
  document.body.classList.toggle("lost", !isConnected);
  setText("connection", isConnected ? "Watching for changes" : "glowsign plugin dev has stopped");
}

/** No frames are made for a page that nobody sees. */
function followWhileSeen(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("/events");
  events.addEventListener("open", () => setConnected(true));
  events.addEventListener("error", () => setConnected(false));
  events.addEventListener("preview", ({ data }: MessageEvent<string>) => show(JSON.parse(data) as Preview));
  events.addEventListener("frames", ({ data }: MessageEvent<string>) => wall.paint(JSON.parse(data) as PreviewFrames));
}

async function apply(): Promise<void> {
  const inputs: PreviewInputs = { config: config.value, now: now.value };
  const response = await fetch("/inputs", { method: "POST", body: JSON.stringify(inputs) });
  if (!response.ok && shown) show({ ...shown, error: { message: await response.text() } });
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  apply().catch(() => setConnected(false));
});
config.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) form.requestSubmit();
});
document.addEventListener("visibilitychange", followWhileSeen);
followWhileSeen();
