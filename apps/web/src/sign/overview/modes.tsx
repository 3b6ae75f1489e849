import { ActionIcon, Badge, Button, NativeSelect } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { ListVideo, Pin, Play } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { ModeStanding } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useMay } from "../../shell/session.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import { useTopic } from "../use-topic.js";
import { ModeIcon } from "./mode-icon.js";
import classes from "./overview.module.css";

const SECONDS = [
  { value: "", label: "For one turn" },
  { value: "30", label: "For 30 seconds" },
  { value: "300", label: "For 5 minutes" },
  { value: "3600", label: "For an hour" },
];

const STANDINGS: Readonly<Record<ModeStanding, string>> = {
  ready: "",
  disabled: "Switched off",
  loading: "Loading",
  failing: "Failing",
  empty: "Nothing to show",
  "out-of-hours": "Outside its hours",
};

/** Every mode, with why it is not in the rotation if it is not, and the buttons that put it on. */
export function Modes(): ReactNode {
  const [mayShow, isAdmin] = [useMay("operator"), useMay("admin")];
  const current = useTopic("display").data?.mode;
  const [seconds, setSeconds] = useInputState("");
  const show = useAction((wish: object) => callApi("POST", "/display/show", wish));
  const toPlaylist = (
    <Button component={Link} href="/playlist">
      Add something
    </Button>
  );
  const howLong = (
    <NativeSelect aria-label="How long to show it" data={SECONDS} value={seconds} onChange={setSeconds} />
  );

  return (
    <Loaded query={useTopic("modes")} height={240}>
      {({ modes }) => (
        <Section title={mayShow ? "Show now" : "Modes"} actions={mayShow && modes.length > 0 && howLong} flush>
          {modes.length === 0 ? (
            <Empty icon={ListVideo} title="Nothing to show yet" action={isAdmin && toPlaylist}>
              The sign shows a dim clock until the playlist has something in it.
            </Empty>
          ) : (
            <ul className={classes.modes}>
              {modes.map(({ name, standing, live }) => (
                <li key={name}>
                  <ModeIcon mode={name} size={36} />
                  <div className={classes.words}>
                    <div className={classes.modeName}>
                      {name}
                      {live && <Badge color="red">Live</Badge>}
                      {name === current && <Badge>Showing</Badge>}
                    </div>
                    <small data-standing={standing}>{STANDINGS[standing]}</small>{" "}
                  </div>
                  {mayShow && standing !== "empty" && (
                    <>
                      <Button
                        variant="default"
                        px="sm"
                        leftSection={<Play size={14} />}
                        aria-label={`Show ${name}`}
                        onClick={() => show.mutate({ mode: name, duration: seconds ? Number(seconds) : null })}
                      >
                        Show
                      </Button>
                      <ActionIcon
                        variant="default"
                        size={36}
                        aria-label={`Pin ${name}`}
                        title="Pin: keep it on until it is cleared"
                        onClick={() => show.mutate({ mode: name, pinned: true })}
                      >
                        <Pin size={16} />
                      </ActionIcon>
                    </>
                  )}
                </li>
              ))}
            </ul>
          )}
        </Section>
      )}
    </Loaded>
  );
}
