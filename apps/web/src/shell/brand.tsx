import type { ReactNode } from "react";
import icon from "../theme/icon.svg";
import classes from "./layout.module.css";

export function Brand(): ReactNode {
  return (
    <span className={classes.brand}>
      <img src={icon} alt="" width={28} height={28} />
      Glowsign
    </span>
  );
}
