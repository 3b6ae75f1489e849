import { Badge, Button, Loader } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { type ReactNode, useMemo, useState } from "react";
import type { ModePreview, PreviewClip } from "@glowsign/api";
import { clipPlayer } from "@glowsign/clip-player";
import { wordsOf } from "../../forms/model/wording.js";
import { type FrameSource, Leds } from "../../leds/leds.js";
import { useTopic } from "../use-topic.js";
import classes from "./instance.module.css";
import type { Preview } from "./use-preview.js";

/** Where `Beside` has a column for the picture, and the window is tall enough for several. */
const ROOMY = "(width >= 75em) and (height >= 44em)";
const MOST_AT_ONCE = 4;
const MOST_WAIT_MS = 60_000;

/** Each mode as the sign would show it with the settings in the form. */
export function PreviewPanel({ preview }: { readonly preview: Preview }): ReactNode {
  const { modes = [], problem, isCurrent } = preview;
  const [picked, pick] = useState<string>();
  const size = useTopic("display").data;
  const isRoomy = useMediaQuery(ROOMY, false, { getInitialValueInEffect: false });
  const showsAll =
    modes.length < 2 || (isRoomy && modes.length <= MOST_AT_ONCE && !!size && size.width >= size.height * 3);
  const chosen = modes.find(({ mode }) => mode === picked) ?? modes.find(({ clip }) => clip) ?? modes[0];
  const shown = showsAll && chosen ? modes : [chosen];
  return (
    <div className={classes.preview}>
      <div className={classes.previewHead}>
        <h2>Preview</h2>
        {!isCurrent && <Loader size={12} color="gray" role="status" aria-label="Drawing" />}
        {!showsAll && (
          <div role="group" aria-label="Mode" className={classes.modes}>
            {modes.map(({ mode }) => (
              <Button
                key={mode}
                size="compact-xs"
                variant={mode === chosen?.mode ? "light" : "subtle"}
                color={mode === chosen?.mode ? undefined : "gray"}
                aria-pressed={mode === chosen?.mode}
                onClick={() => pick(mode)}
              >
                {wordsOf(mode)}
              </Button>
            ))}
          </div>
        )}
      </div>
      {shown.map((each, index) => (
        <figure key={index}>
          <ModeLeds preview={each} hasFailed={problem !== null} isWaiting={!isCurrent} />
          {shown.length > 1 && each && (
            <figcaption>
              {wordsOf(each.mode)} {each.live && <Badge color="red">Live now</Badge>}
            </figcaption>
          )}
        </figure>
      ))}
    </div>
  );
}

interface ModeLedsProps {
  readonly preview: ModePreview | undefined;
  readonly hasFailed: boolean;
  readonly isWaiting: boolean;
}

function ModeLeds({ preview, hasFailed, isWaiting }: ModeLedsProps): ReactNode {
  const { width = 128, height = 32 } = useTopic("display").data ?? {};
  // A ticker goes on from where it was when a setting changes, instead of starting again off the edge.
  const [startMs] = useState(() => performance.now());
  const clip = preview?.clip;
  const frames = useMemo(
    () => (clip ? play(clip, startMs) : { width, height, brightness: 100, rgb: new Uint8Array(width * height * 3) }),
    [clip, startMs, width, height],
  );
  const label = ["Preview", preview?.mode, preview?.texts.join(" ").slice(0, 300)].filter(Boolean).join(": ");
  return (
    <Leds label={label} frames={frames} size={{ width, height }} faded={hasFailed}>
      {hasFailed ? "No preview of these settings" : !clip && (preview !== undefined || !isWaiting) && "Nothing to show"}
    </Leds>
  );
}

/** It sleeps while the picture stands still. */
function play(clip: PreviewClip, startMs: number): FrameSource {
  const frameAt = clipPlayer(clip);
  return (show, signal) => {
    const draw = (): void => {
      if (signal.aborted) return;
      const { rgb, stableMs } = frameAt(performance.now() - startMs);
      show({ width: clip.width, height: clip.height, brightness: 100, rgb });
      if (stableMs < 20) requestAnimationFrame(draw);
      else setTimeout(() => requestAnimationFrame(draw), Math.min(stableMs - 8, MOST_WAIT_MS));
    };
    draw();
  };
}
