import type { PanelFrame } from "./ddp-panel.js";
import { testPlugin } from "./test-plugins.js";

const MARK = 200;

/** A ticker in which each column's colour is its number, so that one pixel tells how far it has scrolled. */
export const RULER = testPlugin(
  "ruler",
  `{
    render: ({ config, height }) => {
      const column = (_, i) => sdk.rect({ width: 1, height, color: "#" + (i * 256 + ${MARK}).toString(16).padStart(6, "0") });
      return sdk.ticker([sdk.row(Array.from({ length: config.length }, column), { gap: 0 })], { gap: 0 });
    },
  }`,
  { settings: { length: { type: "integer", default: 1000 } } },
);

/** The ruler's column at a frame's left edge, if the ruler is there. */
export function rulerColumn({ rgb }: PanelFrame): number | undefined {
  return rgb[2] === MARK ? rgb.readUInt16BE(0) : undefined;
}
