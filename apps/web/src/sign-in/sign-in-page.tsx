import { Button, Code, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { Problem, SessionReply } from "@glowsign/api";
import { SERVER_NOUN } from "../api/site.js";
import { useAction } from "../api/use-action.js";
import { useSession } from "../shell/session.js";
import { Form } from "../ui/form.js";
import { ProblemAlert } from "../ui/problem-alert.js";
import { Doorway } from "./doorway.js";
import { signIn, tokenIn } from "./sign-in.js";

interface SignInPageProps {
  /** Why the link that was opened did not work. */
  readonly linkProblem: Problem | null;
  readonly onSignedIn: (session: SessionReply) => void;
  readonly onClaim: () => void;
}

export default function SignInPage({ linkProblem, onSignedIn, onClaim }: SignInPageProps): ReactNode {
  const session = useSession();
  const [byToken, setByToken] = useState(!session.has_accounts);
  const [name, setName] = useInputState("");
  const [password, setPassword] = useInputState("");
  const [token, setToken] = useInputState("");
  const enter = useAction(signIn, { showsProblem: true, onDone: onSignedIn });
  const switchWay = (): void => {
    enter.reset();
    setByToken(!byToken);
  };
  const required = { required: true, withAsterisk: false, size: "md" };

  return (
    <Doorway
      title="Sign in"
      description={byToken && `Open the link that the ${SERVER_NOUN} printed when it started, or paste a token here.`}
    >
      <Form onSubmit={() => enter.mutate(byToken ? { token: tokenIn(token) ?? token } : { name, password })}>
        {byToken ? (
          <PasswordInput {...required} label="Token" value={token} onChange={setToken} autoComplete="off" autoFocus />
        ) : (
          <Stack gap="sm">
            <TextInput
              {...required}
              label="Name"
              value={name}
              onChange={setName}
              autoComplete="username"
              autoCapitalize="none"
              autoFocus
            />
            <PasswordInput
              {...required}
              label="Password"
              value={password}
              onChange={setPassword}
              autoComplete="current-password"
            />
          </Stack>
        )}
        <ProblemAlert problem={enter.isIdle ? linkProblem : enter.error} />
        <Button type="submit" size="md" loading={enter.isPending}>
          Sign in
        </Button>
      </Form>
      {session.has_accounts && (
        <Button variant="subtle" color="gray" onClick={switchWay}>
          {byToken ? "Use a name and password" : "Use a token"}
        </Button>
      )}
      {session.can_claim_by_code && (
        <Button variant="subtle" color="gray" onClick={onClaim}>
          Use a code shown on the {SERVER_NOUN}
        </Button>
      )}
      {!byToken && (
        <Text size="xs" c="dimmed" ta="center">
          Lost your password? On the {SERVER_NOUN}, run{" "}
          <Code display="inline-block">glowsign {SERVER_NOUN === "hub" && "fleet "}account reset-password NAME</Code>
        </Text>
      )}
    </Doorway>
  );
}
