import type { StreamedFrame } from "@glowsign/api";

/** Device pixels for each LED. Below the least there is no room for a dot; above the most, more only costs time. */
const LEAST_PITCH = 3;
const MOST_PITCH = 24;
const DOT_RADIUS = 0.42;
const UNLIT = "#131417";
const BOARD = "#050506";
/** Light that spills between neighbours, and the wider haze around lit areas. */
const SPILL = 0.3;
const HAZE = 0.2;
const HAZE_LEDS = 3;

/**
 * Draws frames on a canvas as round, glowing LEDs. It makes a few whole-picture draws, which a phone's GPU does in no
 * time, and never one for each LED. Give the canvas a width in CSS: its height follows the sign's shape.
 */
export class LedPanel {
  private readonly screen: CanvasRenderingContext2D;
  /** A pixel for each LED. */
  private readonly picture = contextOf(document.createElement("canvas"));
  private readonly haze = contextOf(document.createElement("canvas"));
  /** The board, with a hole for each LED. */
  private readonly mask = contextOf(document.createElement("canvas"));
  private readonly resizes = new ResizeObserver(([entry]) => {
    this.cssWidth = entry?.contentRect.width ?? 0;
    this.requestPaint();
  });
  private cssWidth = 0;
  private pixels = new ImageData(1, 1);
  private frame: StreamedFrame | undefined;
  private unlit: StreamedFrame | undefined;
  private paintRequest: number | undefined;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.screen = contextOf(canvas);
    this.resizes.observe(canvas);
  }

  /** Frames that come faster than the screen refreshes are dropped for the newest. */
  show(frame: StreamedFrame): void {
    this.frame = frame;
    this.requestPaint();
  }

  /** Holds the panel's shape until there is a frame. */
  showUnlit(width: number, height: number): void {
    if (this.frame && this.frame !== this.unlit) return;
    this.unlit = { width, height, brightness: 0, rgb: new Uint8Array(width * height * 3) };
    this.show(this.unlit);
  }

  dispose(): void {
    this.resizes.disconnect();
    this.frame = undefined;
  }

  private requestPaint(): void {
    this.paintRequest ??= requestAnimationFrame(() => {
      this.paintRequest = undefined;
      if (this.frame) this.paint(this.frame);
    });
  }

  private paint(frame: StreamedFrame): void {
    this.fitTo(frame);
    this.load(frame);
    this.layer(this.picture, "copy", 1, false);
    this.screen.globalCompositeOperation = "lighten";
    this.screen.fillStyle = UNLIT;
    this.screen.fillRect(0, 0, this.canvas.width, this.canvas.height);
    this.layer(this.mask, "source-over", 1, false);
    this.layer(this.picture, "lighter", SPILL, true);
    this.layer(this.haze, "lighter", HAZE, true);
  }

  private layer(
    source: CanvasRenderingContext2D,
    blend: GlobalCompositeOperation,
    opacity: number,
    smooth: boolean,
  ): void {
    const { screen, canvas } = this;
    screen.globalCompositeOperation = blend;
    screen.globalAlpha = opacity;
    screen.imageSmoothingEnabled = smooth;
    screen.drawImage(source.canvas, 0, 0, canvas.width, canvas.height);
  }

  private load({ rgb, brightness }: StreamedFrame): void {
    // LEDs dim in proportion to their drive, and a screen's values do not: this is the screen's gamma, undone.
    const level = (brightness / 100) ** (1 / 2.2);
    const { data } = this.pixels;
    for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
      for (let channel = 0; channel < 3; channel++) data[to + channel] = (rgb[from + channel] ?? 0) * level;
      data[to + 3] = 255;
    }
    this.picture.putImageData(this.pixels, 0, 0);
    this.haze.imageSmoothingQuality = "high";
    this.haze.drawImage(this.picture.canvas, 0, 0, this.haze.canvas.width, this.haze.canvas.height);
  }

  /** A whole number of pixels for each LED keeps the dots alike. */
  private fitTo({ width, height }: StreamedFrame): void {
    const pitch = Math.min(Math.max(Math.ceil((this.cssWidth * devicePixelRatio) / width), LEAST_PITCH), MOST_PITCH);
    if (this.pixels.width === width && this.pixels.height === height && this.canvas.width === width * pitch) return;
    this.pixels = new ImageData(width, height);
    resize(this.picture, width, height);
    resize(this.haze, Math.ceil(width / HAZE_LEDS), Math.ceil(height / HAZE_LEDS));
    resize(this.screen, width * pitch, height * pitch);
    resize(this.mask, width * pitch, height * pitch);
    this.mask.fillStyle = this.mask.createPattern(ledHole(pitch), "repeat") ?? BOARD;
    this.mask.fillRect(0, 0, width * pitch, height * pitch);
  }
}

function ledHole(pitch: number): HTMLCanvasElement {
  const tile = contextOf(document.createElement("canvas"));
  resize(tile, pitch, pitch);
  const middle = pitch / 2;
  const edge = tile.createRadialGradient(
    middle,
    middle,
    pitch * (DOT_RADIUS - 0.1),
    middle,
    middle,
    pitch * (DOT_RADIUS + 0.06),
  );
  edge.addColorStop(0, `${BOARD}00`);
  edge.addColorStop(1, BOARD);
  tile.fillStyle = edge;
  tile.fillRect(0, 0, pitch, pitch);
  return tile.canvas;
}

function resize({ canvas }: CanvasRenderingContext2D, width: number, height: number): void {
  canvas.width = width;
  canvas.height = height;
}

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  return context;
}
