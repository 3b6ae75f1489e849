import { useRef, useState } from "react";

export interface Dialog<Subject> {
  /** Undefined while it is closed. */
  readonly subject: Subject | undefined;
  readonly open: (subject: Subject) => void;
  readonly close: () => void;
}

/** For a dialog that is rendered only while it is open, and so cannot give the focus back by itself. */
export function useDialog<Subject = true>(): Dialog<Subject> {
  const [subject, setSubject] = useState<Subject>();
  const opener = useRef<Element>(null);
  return {
    subject,
    open: (next) => {
      opener.current = document.activeElement;
      setSubject(next);
    },
    close: () => {
      setSubject(undefined);
      if (opener.current instanceof HTMLElement) opener.current.focus();
    },
  };
}
