import { Button, PasswordInput, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { ScanEye } from "lucide-react";
import type { ReactNode } from "react";
import type { ClaimCodeReply } from "@glowsign/api";
import { callApi } from "../api/call-api.js";
import { SERVER_NOUN } from "../api/site.js";
import { useAction } from "../api/use-action.js";
import { useSession } from "../shell/session.js";
import { Form } from "../ui/form.js";
import { ProblemAlert } from "../ui/problem-alert.js";
import { Doorway } from "./doorway.js";
import { adoptSession } from "./sign-in.js";

const SHORTEST_PASSWORD = 8;

interface FirstAccountPageProps {
  /** The steps of the first run that follow this one. */
  readonly steps: readonly string[] | undefined;
  readonly onStart: () => void;
  readonly onLeave: (isNewOwner: boolean) => void;
}

/** Makes the owner's account. Whoever came by the printed link has proved enough; anyone else needs the sign's code. */
export default function FirstAccountPage({ steps, onStart, onLeave }: FirstAccountPageProps): ReactNode {
  const needsCode = !useSession().signed_in;
  const [code, setCode] = useInputState("");
  const [name, setName] = useInputState("");
  const [password, setPassword] = useInputState("");
  const showCode = useAction(() => callApi<ClaimCodeReply>("POST", "/auth/claim/code"), {
    showsProblem: true,
    onDone: onStart,
  });
  const claim = useAction(
    async () => {
      await callApi("POST", "/auth/claim", { name, password, code: needsCode ? code : undefined });
      await adoptSession();
    },
    { showsProblem: true, onDone: () => onLeave(true) },
  );
  const progress = steps && { steps: ["Account", ...steps], current: 0 };
  const required = { required: true, withAsterisk: false, size: "md" };

  if (needsCode && showCode.isIdle) {
    return (
      <Doorway
        title="Welcome"
        description="First, prove that this sign is yours: it shows a code, and you type it in."
        progress={progress}
      >
        <Button size="md" leftSection={<ScanEye size={18} />} onClick={() => showCode.mutate()}>
          Show a code on the sign
        </Button>
        <Button variant="subtle" color="gray" onClick={() => onLeave(false)}>
          The panel is dark: use the printed link
        </Button>
      </Doorway>
    );
  }
  return (
    <Doorway
      title="Make your account"
      description={`It is the owner's account, and signs you in to this ${SERVER_NOUN} from any device.`}
      progress={progress}
    >
      <Form onSubmit={() => claim.mutate()}>
        {needsCode && (
          <TextInput
            {...required}
            label="Code on the sign"
            value={code}
            onChange={setCode}
            autoComplete="one-time-code"
            autoCapitalize="characters"
            spellCheck={false}
            autoFocus
          />
        )}
        <TextInput
          {...required}
          label="Name"
          value={name}
          onChange={setName}
          autoComplete="username"
          autoCapitalize="none"
          autoFocus={!needsCode}
        />
        <PasswordInput
          {...required}
          label="Password"
          description={`${SHORTEST_PASSWORD} characters or more.`}
          minLength={SHORTEST_PASSWORD}
          value={password}
          onChange={setPassword}
          autoComplete="new-password"
        />
        <ProblemAlert problem={claim.error ?? showCode.error} />
        <Button type="submit" size="md" loading={claim.isPending}>
          Make the account
        </Button>
      </Form>
      <Button variant="subtle" color="gray" onClick={() => (needsCode ? showCode.mutate() : onLeave(false))}>
        {needsCode ? "Show the code again" : "Not now"}
      </Button>
    </Doorway>
  );
}
