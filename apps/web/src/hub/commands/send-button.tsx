import { Button } from "@mantine/core";
import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { useMay } from "../../shell/session.js";
import { useDialog } from "../../ui/use-dialog.js";
import type { Subject } from "../wanted/subject.js";
import { SendDialog } from "./send-dialog.js";

/** Without `to`, the dialog asks to whom. */
export function SendButton({ to }: { readonly to?: Subject }): ReactNode {
  const sending = useDialog();
  if (!useMay("operator")) return null;
  return (
    <>
      <Button leftSection={<Send size={15} />} onClick={() => sending.open(true)}>
        Send a command
      </Button>
      {sending.subject && <SendDialog to={to} onClose={sending.close} />}
    </>
  );
}
