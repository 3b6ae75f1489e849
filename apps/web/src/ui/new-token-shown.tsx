import { Button, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import { useClipboard } from "@mantine/hooks";
import type { ReactNode } from "react";

interface NewTokenShownProps {
  readonly title: string;
  readonly token: string;
  readonly onClose: () => void;
  /** What to do with it. */
  readonly children?: ReactNode;
}

/** The one time that a token can be read. */
export function NewTokenShown({ title, token, onClose, children }: NewTokenShownProps): ReactNode {
  const { copy, copied } = useClipboard();
  return (
    <Modal opened onClose={onClose} closeOnClickOutside={false} title={title}>
      <Stack>
        <Text size="sm">Copy it now. It cannot be shown again.</Text>
        <TextInput
          aria-label="Token"
          readOnly
          data-autofocus
          value={token}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        {children}
        <Group justify="flex-end" gap="xs">
          {/* A browser has no clipboard for a page on plain HTTP. */}
          {isSecureContext && (
            <Button variant="default" onClick={() => copy(token)}>
              {copied ? "Copied" : "Copy"}
            </Button>
          )}
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
