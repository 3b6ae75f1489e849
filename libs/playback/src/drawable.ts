// What drawing needs of the messages of clip.proto. The generated types name Node's Buffer, which a browser lacks.

/** Three bytes a pixel, in rows from the top left. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  readonly rgb: Uint8Array;
}

export interface Bitmap extends Surface {
  readonly alpha: Uint8Array;
}

export interface Scroll {
  readonly pixelsPerSecond: number;
  readonly loopWidth: number;
  readonly startColumn: number;
  readonly holdMs: number;
}

export interface Flip {
  readonly durationsMs: readonly number[];
}

export interface Layer {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly bitmap?: Bitmap;
  readonly scroll?: Scroll;
  readonly flip?: Flip;
  readonly windows: readonly { readonly cycleMs: number; readonly fromMs: number; readonly untilMs: number }[];
}

export interface Clip {
  readonly width: number;
  readonly height: number;
  readonly layers: readonly Layer[];
}
