/* eslint-disable @typescript-eslint/no-unnecessary-type-arguments -- without it, a NumberInput may give a bigint */
import { NativeSelect, NumberInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { SETTINGS_ROUTES, type SignSettingsNow, useSignSettings } from "../use-settings.js";
import classes from "./setup.module.css";
import { StepButtons, StepCard, type StepProps } from "./step.js";
import { TownSearch } from "./town-search.js";
import type { Town } from "./towns.js";

const DEVICE_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = [...Intl.supportedValuesOf("timeZone"), "UTC"];

export function PlaceStep(step: StepProps): ReactNode {
  return (
    <StepCard
      index={step.index}
      title="Where is the sign?"
      description="For the clock, the weather, and dimming at sunset. The search asks no outside service."
    >
      <Loaded query={useSignSettings()}>{(settings) => <Place settings={settings} step={step} />}</Loaded>
    </StepCard>
  );
}

function Place({ settings, step }: { readonly settings: SignSettingsNow; readonly step: StepProps }): ReactNode {
  const { config, effective } = settings;
  // A new Pi is seldom set to its zone, and the phone beside it always is.
  const [timezone, setTimezone] = useInputState(config.timezone ? effective.timezone : DEVICE_ZONE);
  const [latitude, setLatitude] = useState<number | string>(effective.location?.latitude ?? "");
  const [longitude, setLongitude] = useState<number | string>(effective.location?.longitude ?? "");
  const [isTried, setTried] = useState(false);
  const isHalfGiven = (latitude === "") !== (longitude === "");
  const location = latitude === "" ? null : { latitude: Number(latitude), longitude: Number(longitude) };
  const save = useAction(() => callApi("POST", "/config/main", { config: { timezone, location } }), {
    refreshes: SETTINGS_ROUTES,
    showsProblem: true,
    onDone: step.onNext,
  });
  const takeTown = (town: Town): void => {
    setLatitude(town.latitude);
    setLongitude(town.longitude);
    setTimezone(town.timezone ?? timezone);
  };
  const degrees = (most: number, value: number | string): object => ({
    value,
    min: -most,
    max: most,
    hideControls: true,
    // A phone's keypad for numbers has no minus.
    inputMode: "text",
    error: isTried && isHalfGiven && value === "" && "Give both, or neither.",
  });

  return (
    <>
      <TownSearch onChoose={takeTown} />
      <div className={classes.place}>
        <NumberInput<number>
          label="Latitude"
          placeholder="South is negative"
          {...degrees(90, latitude)}
          onChange={setLatitude}
        />
        <NumberInput<number>
          label="Longitude"
          placeholder="West is negative"
          {...degrees(180, longitude)}
          onChange={setLongitude}
        />
        <NativeSelect
          label="Time zone"
          description={`It is ${timeIn(timezone)} there.`}
          inputWrapperOrder={["label", "input", "description"]}
          data={[...new Set([...ZONES, timezone])]
            .sort()
            .map((value) => ({ value, label: value.replaceAll("_", " ") }))}
          value={timezone}
          onChange={setTimezone}
        />
      </div>
      <ProblemAlert problem={save.error} />
      <StepButtons {...step} isBusy={save.isPending} onNext={() => (isHalfGiven ? setTried(true) : save.mutate())} />
    </>
  );
}

function timeIn(timeZone: string): string {
  try {
    return new Date().toLocaleTimeString(undefined, { timeZone, timeStyle: "short" });
  } catch {
    // The zone is newer than the browser.
    return "an unknown time";
  }
}
