import type { ReactNode } from "react";
import { useMay } from "../../shell/session.js";
import { Page } from "../../ui/page.js";
import { LiveLeds } from "../live-leds.js";
import { Concerns, Summary } from "./concerns.js";
import { Controls } from "./controls.js";
import { Modes } from "./modes.js";
import { Notify } from "./notify.js";
import { NowPlaying } from "./now-playing.js";
import classes from "./overview.module.css";

export default function OverviewPage(): ReactNode {
  const mayOperate = useMay("operator");
  return (
    <Page title="Overview" actions={<Summary />}>
      <LiveLeds />
      <div className={classes.columns}>
        <NowPlaying />
        {mayOperate && <Controls />}
      </div>
      <Concerns />
      <div className={classes.columns} data-ragged>
        {mayOperate && <Notify />}
        <Modes />
      </div>
    </Page>
  );
}
