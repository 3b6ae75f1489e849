import { type ReactNode, useId } from "react";
import classes from "./ui.module.css";

export const MESSAGE_COLORS = {
  White: "#ffffff",
  Amber: "#ffb224",
  Red: "#ff3030",
  Green: "#30e060",
  Blue: "#30a0ff",
  Pink: "#ff50c8",
};

interface ColorSwatchesProps {
  readonly value: string;
  readonly onChange: (color: string) => void;
}

/** The colours that read well on a panel. */
export function ColorSwatches({ value, onChange }: ColorSwatchesProps): ReactNode {
  const group = useId();
  return (
    <div className={classes.swatches} role="radiogroup" aria-label="Colour">
      {Object.entries(MESSAGE_COLORS).map(([name, color]) => (
        <input
          key={name}
          type="radio"
          name={group}
          aria-label={name}
          style={{ backgroundColor: color }}
          checked={color === value}
          onChange={() => onChange(color)}
        />
      ))}
    </div>
  );
}
