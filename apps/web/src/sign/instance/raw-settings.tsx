import { Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Problem } from "@glowsign/api";
import { CodeEditor } from "../../code/code-editor.js";
import { type Mistake, readSettings } from "../../code/read-settings.js";
import { isSame, type JsonObject } from "../../forms/model/json.js";
import type { Draft } from "../../forms/saving/use-draft.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";

export interface RawText {
  readonly text: string;
  /** While there is one, the draft is what the text last said. */
  readonly mistake: Mistake | undefined;
  readonly changeText: (text: string) => void;
  /** For a change that is made in the form, which takes the text's place. */
  readonly changeValue: (value: JsonObject) => void;
  readonly discard: () => void;
}

/** The draft as text. What is typed keeps its layout for as long as it says what the draft does. */
export function useRawText(draft: Draft): RawText {
  const [typed, setTyped] = useState<string>();
  const { value, mistake } = typed === undefined ? {} : readSettings(typed);
  const isInForce = typed !== undefined && (mistake !== undefined || isSame(value, draft.value));
  return {
    text: isInForce ? typed : JSON.stringify(draft.value, undefined, 2),
    mistake,
    changeText: (text) => {
      setTyped(text);
      const next = readSettings(text).value;
      if (next) draft.change(next);
    },
    changeValue: (next) => {
      setTyped(undefined);
      draft.change(next);
    },
    discard: () => {
      setTyped(undefined);
      draft.discard();
    },
  };
}

interface RawSettingsProps {
  readonly raw: RawText;
  readonly refusal: Problem | null;
}

export function RawSettings({ raw: { text, mistake, changeText }, refusal }: RawSettingsProps): ReactNode {
  return (
    <Section title="Settings as JSON" description="Only what differs from the defaults. A secret is shown as its mask.">
      <Stack gap="sm">
        <CodeEditor
          label="Settings as JSON"
          value={text}
          onChange={changeText}
          marks={mistake && [{ line: mistake.line, severity: "error" }]}
        />
        <ProblemAlert problem={mistake ?? (refusal && { message: refusal.message })} />
      </Stack>
    </Section>
  );
}
