import type { ReactNode } from "react";
import { PRODUCT_NAME } from "../api/site.js";
import icon from "../theme/icon.svg";
import classes from "./layout.module.css";

export function Brand(): ReactNode {
  return (
    <span className={classes.brand}>
      <img src={icon} alt="" width={28} height={28} />
      {PRODUCT_NAME}
    </span>
  );
}
