import { Anchor, Badge, Button, Group, Modal, NativeSelect, Stack, Text } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import type { ReactNode } from "react";
import type { OfferedPlugin } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { AddToPlaylist } from "./add-to-playlist.js";
import { OfferPreview } from "./offer-preview.js";
import { Permissions } from "./permissions.js";

export function OfferDialog({
  offer,
  onClose,
}: {
  readonly offer: OfferedPlugin;
  readonly onClose: () => void;
}): ReactNode {
  const {
    id,
    name,
    author,
    registry,
    repository,
    versions,
    latest_version: latest,
    installed_version: installed,
  } = offer;
  const [version, setVersion] = useInputState(latest ?? versions[0]?.version ?? "");
  // The list above the button is a promise about the newest version alone. For any other, the sign asks.
  const review = offer.permissions === null || version !== latest;
  const install = useAction(() => callApi("POST", "/plugins/install", { plugin_id: id, registry, version, review }), {
    showsProblem: true,
    onDone: () => {
      onClose();
      window.scrollTo({ top: 0 });
    },
  });
  return (
    <Modal opened onClose={onClose} title={name} size="lg">
      <Stack>
        <OfferPreview offer={offer} />
        <Text>{offer.description}</Text>
        <Text component="div" size="sm" c="dimmed">
          {author && `By ${author}. `}
          {registry === null ? "It comes with Glowsign. " : `From ${new URL(registry).host}. `}
          {repository && (
            <Anchor href={repository} target="_blank" rel="noreferrer" inherit mr="xs">
              Source code
            </Anchor>
          )}
          {registry !== null && offer.verified && <Badge color="green">Verified by its registry</Badge>}
        </Text>
        <Permissions permissions={offer.permissions} />
        <ProblemAlert problem={install.error} />
        <Group justify="flex-end" gap="xs">
          {registry !== null && (
            <NativeSelect
              aria-label="Version"
              data={[...new Set(versions.map((each) => each.version))]}
              value={version}
              onChange={setVersion}
            />
          )}
          {registry !== null && version !== installed && (
            <Button loading={install.isPending} onClick={() => install.mutate()}>
              Install
            </Button>
          )}
          {installed !== null && <AddToPlaylist pluginId={id} />}
        </Group>
      </Stack>
    </Modal>
  );
}
