import { TextInput } from "@mantine/core";
import { useDebouncedCallback, useHotkeys } from "@mantine/hooks";
import { Search } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";

const TYPING_MS = 200;
const LONGEST = 200;

interface SearchBoxProps {
  readonly label: string;
  readonly placeholder: string;
  readonly value: string;
  /** Called once the typing pauses. */
  readonly onChange: (text: string) => void;
}

/** The / key goes to it. */
export function SearchBox({ label, placeholder, value, onChange }: SearchBoxProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<string>();
  const settle = useDebouncedCallback((text: string) => {
    onChange(text);
    setTyped(undefined);
  }, TYPING_MS);
  useHotkeys([["/", () => input.current?.focus()]]);
  return (
    <TextInput
      ref={input}
      type="search"
      aria-label={label}
      aria-keyshortcuts="/"
      placeholder={placeholder}
      leftSection={<Search size={16} />}
      maxLength={LONGEST}
      value={typed ?? value}
      onChange={({ currentTarget }) => {
        setTyped(currentTarget.value);
        settle(currentTarget.value);
      }}
    />
  );
}
