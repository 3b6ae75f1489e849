import { useIntersection } from "@mantine/hooks";
import { ImageOff } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { FleetSignReply } from "@glowsign/api";
import classes from "./signs.module.css";
import { useThumbnail } from "./use-thumbnail.js";

/** It is asked for only once it is nearly in view. */
export function Thumbnail({ sign }: { readonly sign: FleetSignReply }): ReactNode {
  const { ref, entry } = useIntersection({ rootMargin: "200px" });
  const picture = useThumbnail(sign, entry?.isIntersecting === true);
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (picture) canvas.current?.getContext("2d")?.putImageData(picture, 0, 0);
  }, [picture]);
  return (
    <div ref={ref} className={classes.thumbnail} data-faded={!sign.online} aria-hidden>
      {picture && <canvas ref={canvas} width={picture.width} height={picture.height} />}
      {picture === null && <ImageOff size={16} />}
    </div>
  );
}
