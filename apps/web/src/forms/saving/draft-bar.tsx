import { Button, Group, Modal, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { isSecretMask } from "@glowsign/api";
import { ProblemAlert } from "../../ui/problem-alert.js";
import type { Clash } from "../model/changes.js";
import { wordsOf } from "../model/wording.js";
import { SaveBar, type SaveBarProps } from "./save-bar.js";
import classes from "./saving.module.css";
import type { Draft } from "./use-draft.js";

interface DraftBarProps extends Partial<SaveBarProps> {
  readonly draft: Draft;
  readonly save: SaveBarProps["save"];
}

/** The bar that saves a draft, with the sign's refusal or a conflict to settle. */
export function DraftBar({ draft, ...bar }: DraftBarProps): ReactNode {
  const { isChanged, isSaving, refusal, clashes } = draft;
  return (
    <>
      <SaveBar isChanged={isChanged} isSaving={isSaving} onDiscard={draft.discard} {...bar}>
        {!clashes && <ProblemAlert problem={refusal} title="Not saved" />}
      </SaveBar>
      {clashes && (
        <Modal opened onClose={() => draft.change(draft.value)} title="Changed somewhere else" size="lg">
          <Text size="sm">
            These settings were saved from somewhere else while you were editing. Your other changes and theirs are
            kept, whichever you choose.
          </Text>
          {clashes.length > 0 && <Clashes clashes={clashes} />}
          <Group justify="flex-end" gap="xs" mt="lg">
            <Button variant="default" onClick={draft.takeTheirs}>
              Use theirs
            </Button>
            <Button onClick={draft.saveMine}>Save mine</Button>
          </Group>
        </Modal>
      )}
    </>
  );
}

function Clashes({ clashes }: { readonly clashes: readonly Clash[] }): ReactNode {
  const body = clashes.map(({ path, mine, theirs }) => {
    const values = [theirs, mine].map((value) => (hasMask(theirs) ? "A secret" : shown(value)));
    return [path.map((key) => wordsOf(String(key))).join(" › "), ...values];
  });
  return (
    <Table mt="md" layout="fixed" className={classes.clashes} data={{ head: ["Setting", "Theirs", "Mine"], body }} />
  );
}

function hasMask(value: unknown): boolean {
  return typeof value === "object" && value !== null ? Object.values(value).some(hasMask) : isSecretMask(value);
}

function shown(value: unknown): string {
  if (value === undefined) return "The default";
  if (typeof value === "boolean") return value ? "On" : "Off";
  return typeof value === "string" ? value : JSON.stringify(value);
}
