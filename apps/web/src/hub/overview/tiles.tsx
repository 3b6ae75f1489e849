import type { ReactNode } from "react";
import { Link } from "wouter";
import type { SignCounts } from "@glowsign/api";
import { State } from "../parts/shares.js";
import { figure } from "../words.js";
import classes from "./overview.module.css";

/** Each leads to the signs that it counts. */
export function Tiles({
  counts: { total, online, failing, behind, rejected },
}: {
  readonly counts: SignCounts;
}): ReactNode {
  const tiles = [
    { label: "Online", count: online, tone: "good", filter: "health=online", note: `of ${figure(total)}` },
    { label: "Offline", count: total - online, tone: "quiet", filter: "health=unknown", note: "out of touch" },
    { label: "Failing", count: failing, tone: "bad", filter: "health=failing", note: "with a problem" },
    { label: "Behind", count: behind, tone: "busy", filter: "drift=behind", note: "on old settings" },
    { label: "Rejected", count: rejected, tone: "bad", filter: "drift=rejected", note: "refused a change" },
  ] as const;
  return (
    <div className={classes.tiles}>
      {tiles.map(({ label, count, tone, filter, note }) => (
        <Link key={label} href={`/signs?${filter}`} className={classes.tile}>
          <State tone={count > 0 ? tone : "quiet"}>{label}</State>
          <b>{figure(count)}</b>
          <small>{note}</small>
        </Link>
      ))}
    </div>
  );
}
