import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useRef, useState } from "react";
import type { ConfigFindingsReply, ConfigTextReply, Problem, SavedReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { refresh } from "../../api/query-client.js";
import { useAction } from "../../api/use-action.js";
import { CodeEditor, type CodeEditorHandle } from "../../code/code-editor.js";
import { Differences } from "../../code/differences.js";
import { SaveBar } from "../../forms/saving/save-bar.js";
import { CONFLICT } from "../../forms/saving/use-draft.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Beside } from "../beside.js";
import { savedWords } from "../settings/saved-words.js";
import { Findings } from "./findings.js";

export const CONFIG_TEXT = "/config/raw/main";
const VALIDATE = "/config/raw/validate";
const PAUSE_MS = 300;

export function ConfigEditor({ saved }: { readonly saved: ConfigTextReply }): ReactNode {
  const editor = useRef<CodeEditorHandle>(null);
  const [edit, setEdit] = useState<{ readonly base: ConfigTextReply; readonly text: string }>();
  const { base, text } = edit ?? { base: saved, text: saved.text };

  const [asked] = useDebouncedValue(text, PAUSE_MS);
  const check = useQuery({
    queryKey: [VALIDATE, asked],
    queryFn: ({ signal }) => callApi<ConfigFindingsReply>("POST", VALIDATE, { text: asked }, signal),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const isRefused = asked === text && !check.isPlaceholderData && check.data?.valid === false;

  const saving = useAction(
    (request: ConfigTextReply) =>
      callApi<SavedReply>("POST", CONFIG_TEXT, request).catch(async (problem: unknown) => {
        if ((problem as Problem).reason === CONFLICT) await refresh(CONFIG_TEXT);
        throw problem;
      }),
    {
      refreshes: [CONFIG_TEXT],
      showsProblem: true,
      done: (reply) => savedWords("Saved", reply),
      // What was typed while the save was under way is still to be saved.
      onDone: ({ revision }, sent) =>
        setEdit((latest) =>
          latest?.text === sent.text ? undefined : latest && { ...latest, base: { ...sent, revision } },
        ),
    },
  );
  const change = (next: string | undefined): void => {
    if (saving.isError) saving.reset();
    setEdit(next === undefined || next === base.text ? undefined : { base, text: next });
  };
  const isConflict = saving.error?.reason === CONFLICT;

  return (
    <Beside
      label="Findings"
      picture={<Findings query={check} onChoose={({ line, column }) => editor.current?.goTo(line, column)} />}
    >
      <CodeEditor ref={editor} label="config.json" value={text} onChange={change} marks={check.data?.findings} />
      <SaveBar
        isChanged={edit !== undefined}
        isSaving={saving.isPending}
        save={isRefused ? undefined : () => saving.mutate({ text, revision: base.revision })}
        onDiscard={() => change(undefined)}
      >
        {!isConflict && <ProblemAlert problem={saving.error} title="Not saved" />}
      </SaveBar>
      {isConflict && (
        <Modal opened onClose={saving.reset} title="Changed somewhere else" size="xl">
          <Stack gap="sm">
            <Text size="sm">
              These changes were saved while you were editing. Saving your text would undo them, though the history
              would still have them.
            </Text>
            <Differences before={base.text} after={saved.text} />
            <Group justify="flex-end" gap="xs">
              <Button variant="default" onClick={saving.reset} data-autofocus>
                Go on editing
              </Button>
              <Button onClick={() => saving.mutate({ text, revision: saved.revision })}>Save mine</Button>
            </Group>
          </Stack>
        </Modal>
      )}
    </Beside>
  );
}
