import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { HubMark } from "../../ui/hub-mark.js";
import { InstantSlider, InstantSwitch } from "../../ui/instant-inputs.js";
import { Loaded } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import { useIsManaged } from "../fleet/use-managed.js";
import { useControls, useSetControls } from "../use-settings.js";
import { useTopic } from "../use-topic.js";

export function Controls(): ReactNode {
  const { mutateAsync: set } = useSetControls();
  const status = useTopic("display").data;
  const isManaged = useIsManaged();
  const managed = { power: isManaged("display", "power"), brightness: isManaged("display", "hardware", "brightness") };
  return (
    <Loaded query={useControls()} height={168}>
      {({ power, brightness }) => (
        <Section
          title="Power"
          description={power ? "The sign is on." : "Dark, but for urgent and on-demand content."}
          actions={
            <>
              {managed.power && <HubMark />}
              <InstantSwitch
                aria-label="Power"
                size="lg"
                disabled={managed.power}
                value={power}
                onSave={(power) => set({ power })}
              />
            </>
          }
        >
          <Stack gap="xs" mt={6}>
            <InstantSlider
              label="Brightness"
              min={0}
              max={100}
              format={(percent) => `${percent}%`}
              disabled={managed.brightness}
              value={brightness}
              onSave={(brightness) => set({ brightness })}
            />
            {managed.brightness && <HubMark />}
            {status && status.source !== "off" && status.brightness < brightness && (
              <Text size="xs" c="dimmed">
                Dimmed to {status.brightness}% for now.
              </Text>
            )}
          </Stack>
        </Section>
      )}
    </Loaded>
  );
}
