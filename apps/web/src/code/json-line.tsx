import type { ReactNode } from "react";
import classes from "./code.module.css";

const TOKEN =
  /(?<key>"(?:[^"\\]|\\.)*"(?=\s*:))|(?<text>"(?:[^"\\]|\\.)*"?)|(?<comment>\/\/.*|\/\*.*?(?:\*\/|$))|(?<word>-?\d[\d.eE+-]*|true|false|null)|[^"/\dtfn-]+|./g;

/** One line of JSON with comments, coloured. */
export function JsonLine({ text }: { readonly text: string }): ReactNode {
  return Array.from(text.matchAll(TOKEN), ({ 0: token, index, groups = {} }) => {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    return kind ? (
      <span key={index} className={classes[kind]}>
        {token}
      </span>
    ) : (
      token
    );
  });
}
