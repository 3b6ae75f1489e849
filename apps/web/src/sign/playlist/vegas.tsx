import { Button, Chip, Group, Input, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useMay } from "../../shell/session.js";
import { HubMark } from "../../ui/hub-mark.js";
import { InstantSlider, InstantSwitch, useInstant } from "../../ui/instant-inputs.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { useIsManaged } from "../fleet/use-managed.js";
import type { VegasSettings } from "../sign-settings.js";
import { useControls, useSaveSignSettings, useSetControls, useSignSettings } from "../use-settings.js";
import classes from "./playlist.module.css";

interface VegasProps {
  readonly instances: readonly string[];
}

export function Vegas({ instances }: VegasProps): ReactNode {
  const [mayOperate, isAdmin] = [useMay("operator"), useMay("admin")];
  const { mutateAsync: set } = useSetControls();
  const isManaged = useIsManaged()("display", "vegas_scroll", "enabled");
  const settings = useSignSettings(isAdmin).data?.effective.display.vegas_scroll;
  return (
    <Loaded query={useControls()} height={88}>
      {({ vegas }) => (
        <Section
          title="Vegas"
          description="Everything passes in one endless ribbon, instead of taking turns."
          actions={
            <>
              {isManaged && <HubMark />}
              <InstantSwitch
                aria-label="Vegas"
                disabled={!mayOperate || isManaged}
                value={vegas}
                onSave={(vegas) => set({ vegas })}
              />
            </>
          }
        >
          {vegas && settings && <Ribbon instances={instances} settings={settings} />}
        </Section>
      )}
    </Loaded>
  );
}

function Ribbon({ instances, settings }: VegasProps & { readonly settings: VegasSettings }): ReactNode {
  const { mutate, mutateAsync } = useSaveSignSettings();
  const isManaged = useIsManaged();
  const setting = <Key extends keyof VegasSettings>(
    key: Key,
  ): { value: VegasSettings[Key]; disabled: boolean; onSave: (value: VegasSettings[Key]) => Promise<unknown> } => ({
    value: settings[key],
    disabled: isManaged("display", "vegas_scroll", key),
    onSave: (value) => mutateAsync({ display: { vegas_scroll: { [key]: value } } }),
  });
  const { shown: excluded, save: exclude } = useInstant(setting("excluded_plugins"));
  const dropOwnOrder = (
    <Button size="xs" variant="default" onClick={() => mutate({ display: { vegas_scroll: { plugin_order: null } } })}>
      Use the playlist's order
    </Button>
  );

  return (
    <Stack gap="lg">
      <div className={classes.sliders}>
        <InstantSlider
          label="Speed"
          min={1}
          max={200}
          format={(n) => `${n} pixels a second`}
          {...setting("scroll_speed")}
        />
        <InstantSlider label="Gap" min={0} max={128} format={(n) => `${n} pixels`} {...setting("separator_width")} />
        <InstantSlider
          label="Smoothness"
          min={1}
          max={250}
          format={(n) => `${n} frames a second`}
          {...setting("target_fps")}
        />
      </div>
      {instances.length > 0 && (
        <div>
          <Input.Label labelElement="div">In the ribbon</Input.Label>
          <Group gap={6} mt={6} role="group" aria-label="In the ribbon">
            {/* A mode that is left out by name is listed too, so that it can be let back in. */}
            {[...new Set([...instances, ...settings.excluded_plugins])].map((name) => (
              <Chip
                key={name}
                disabled={setting("excluded_plugins").disabled}
                checked={!excluded.includes(name)}
                onChange={(isIn) => exclude(isIn ? excluded.filter((other) => other !== name) : [...excluded, name])}
              >
                {name}
              </Chip>
            ))}
          </Group>
        </div>
      )}
      {settings.plugin_order.length > 0 && (
        <ProblemAlert
          severity="note"
          problem={{ message: `The ribbon has an order of its own, which begins ${settings.plugin_order.join(", ")}.` }}
          action={dropOwnOrder}
        />
      )}
      <div className={classes.sliders}>
        <InstantSwitch
          size="sm"
          label="Keep live content in the ribbon"
          description="It comes round more often, instead of interrupting."
          {...setting("live_in_ticker")}
        />
        {settings.live_in_ticker && (
          <InstantSlider
            label="Live content"
            min={1}
            max={10}
            format={(n) => `${n} × a round`}
            {...setting("live_weight")}
          />
        )}
      </div>
    </Stack>
  );
}
