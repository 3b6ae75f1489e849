import { useElementSize } from "@mantine/hooks";
import { type ReactNode, useEffect } from "react";
import classes from "./beside.module.css";

interface BesideProps {
  readonly label: string;
  readonly picture: ReactNode;
  /** Under the picture. On a phone it scrolls away with the page. */
  readonly more?: ReactNode;
  readonly children: ReactNode;
}

/** Keeps a picture in view while a form is scrolled: beside it on a wide screen, and above it on a phone. */
export function Beside({ label, picture, more, children }: BesideProps): ReactNode {
  const { ref, height } = useElementSize();
  useEffect(() => document.documentElement.style.setProperty("--picture-height", `${height}px`), [height]);
  return (
    <div className={classes.beside}>
      <div className={classes.side}>
        <section ref={ref} aria-label={label} className={classes.picture}>
          {picture}
        </section>
        {more}
      </div>
      <div className={classes.main}>{children}</div>
    </div>
  );
}
