import type { ReactNode } from "react";
import type { FleetSignReply } from "@glowsign/api";
import { day, dayAndTime } from "../../ui/dates.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { Facts } from "../parts/facts.js";
import { Drift } from "../signs/standing.js";
import { revisionName } from "../words.js";
import { SignPicture } from "./sign-picture.js";

export function SignStatus({ sign }: { readonly sign: FleetSignReply }): ReactNode {
  const { online, since, width, height, problems } = sign;
  return (
    <>
      <SignPicture sign={sign} />
      <ProblemAlert title="It rejected its new settings, and runs what it ran before" problem={sign.rejection} />
      {problems.map(({ subject, error }, index) => (
        <ProblemAlert
          key={index}
          severity={online ? "error" : "warning"}
          title={`${subjectName(subject)}${online ? "" : ", when the sign was last online"}`}
          problem={error}
        />
      ))}
      <Section title="Details" actions={<Drift sign={sign} />}>
        <Facts
          facts={{
            Runs: revisionName(sign.running_revision),
            "Should run": revisionName(sign.wanted_revision),
            Overrides: sign.override_revision > 0 ? revisionName(sign.override_revision) : "None",
            Version: sign.version,
            Panel: width > 0 && `${width} × ${height}`,
            [online ? "Online since" : "Offline since"]: since ? dayAndTime(since) : "It has never connected",
            Address: sign.address,
            Enrolled: day(sign.enrolled_at),
            Id: sign.id,
          }}
        />
      </Section>
    </>
  );
}

/** "instance:weather" is "Instance weather". */
function subjectName(subject: string): string {
  return subject.charAt(0).toUpperCase() + subject.slice(1).replace(":", " ");
}
