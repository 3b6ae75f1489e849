import { type ReactNode, useCallback, useEffect, useRef } from "react";
import type { StreamedFrame } from "@glowsign/api";
import { useWhileVisible } from "../api/use-while-visible.js";
import { LedPanel } from "./led-panel.js";
import classes from "./leds.module.css";

/** Hands frames to `show` until the signal is aborted. They bypass React, which has no use for 60 renders a second. */
export type FrameSource = (show: (frame: StreamedFrame) => void, signal: AbortSignal) => void;

export interface LedsProps {
  /** For those who cannot see it. */
  readonly label: string;
  /** One picture, or a memoised source of many, which runs only while the tab can be seen. */
  readonly frames: StreamedFrame | FrameSource | undefined;
  /** In LEDs: the shape to hold until the first frame. */
  readonly size?: { readonly width: number; readonly height: number };
  /** The picture is out of date. */
  readonly faded?: boolean;
  /** Laid over the picture, such as "Nothing to show". */
  readonly children?: ReactNode;
}

/** A panel of LEDs in its frame, as wide as its parent. */
export function Leds({ label, frames, size, faded, children }: LedsProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const panel = useRef<LedPanel>(undefined);

  useEffect(() => {
    const made = canvas.current ? new LedPanel(canvas.current) : undefined;
    panel.current = made;
    return () => made?.dispose();
  }, []);

  const { width = 128, height = 32 } = size ?? {};
  useEffect(() => panel.current?.showUnlit(width, height), [width, height]);

  const play = useCallback(
    (signal: AbortSignal): undefined => {
      if (typeof frames === "function") frames((frame) => panel.current?.show(frame), signal);
      else if (frames) panel.current?.show(frames);
    },
    [frames],
  );
  useWhileVisible(play);

  return (
    <div className={classes.bezel} data-faded={faded ? "" : undefined}>
      <canvas ref={canvas} role="img" aria-label={label} width={512} height={128} />
      {children && (
        <div className={classes.overlay}>
          <span>{children}</span>
        </div>
      )}
    </div>
  );
}
