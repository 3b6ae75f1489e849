import { Button, type ButtonProps, FileButton } from "@mantine/core";
import { type ReactNode, useRef } from "react";

export interface FileChooserProps extends ButtonProps {
  readonly accept?: string;
  readonly onChoose: (file: File) => void;
}

/** A button that asks for a file. The same one can be chosen again, as after a refusal. */
export function FileChooser({ accept, onChoose, ...button }: FileChooserProps): ReactNode {
  const reset = useRef<() => void>(null);
  const take = (file: File | null): void => {
    if (file) onChoose(file);
    reset.current?.();
  };
  return (
    <FileButton accept={accept} onChange={take} resetRef={reset}>
      {({ onClick }) => <Button {...button} onClick={onClick} />}
    </FileButton>
  );
}
