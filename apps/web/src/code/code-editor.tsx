import { memo, type ReactNode, type Ref, useImperativeHandle, useRef } from "react";
import classes from "./code.module.css";
import { JsonLine } from "./json-line.js";

export interface LineMark {
  /** From 1. */
  readonly line: number;
  readonly severity: "error" | "warning";
}

export interface CodeEditorHandle {
  /** Both from 1. */
  readonly goTo: (line: number, column: number) => void;
}

interface CodeEditorProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (text: string) => void;
  readonly marks?: readonly LineMark[];
  readonly ref?: Ref<CodeEditorHandle>;
}

/**
 * A plain text area, with clear letters, over a coloured copy of its text. So typing, undo, selection and screen
 * readers are the browser's own, on a phone too, and no style sheet is made at run time.
 */
export function CodeEditor({ label, value, onChange, marks = [], ref }: CodeEditorProps): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const copy = useRef<HTMLDivElement>(null);
  const lines = value.split(/\r\n?|\n/);
  const severityOf = (line: number): LineMark["severity"] | undefined => {
    const severities = marks.filter((mark) => mark.line === line).map(({ severity }) => severity);
    return severities.includes("error") ? "error" : severities[0];
  };

  useImperativeHandle(ref, () => ({
    goTo(line, column) {
      const offset = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
      area.current?.setSelectionRange(offset, offset);
      area.current?.focus({ preventScroll: true });
      copy.current?.children[line - 1]?.scrollIntoView({ block: "center" });
    },
  }));

  return (
    <div className={classes.editor}>
      <div ref={copy} aria-hidden className={classes.copy}>
        {lines.map((text, index) => (
          <Line key={index} text={text} severity={severityOf(index + 1)} />
        ))}
      </div>
      <textarea
        ref={area}
        aria-label={label}
        aria-invalid={marks.some(({ severity }) => severity === "error")}
        value={value}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        autoComplete="off"
      />
    </div>
  );
}

const Line = memo(function Line({ text, severity }: { readonly text: string; readonly severity?: string }): ReactNode {
  return (
    <div className={classes.line} data-severity={severity}>
      <JsonLine text={text} />
    </div>
  );
});
