import { useDocumentVisibility } from "@mantine/hooks";
import { useEffect } from "react";

/** Runs a stream only while the tab can be seen, so that a hidden one costs the server nothing. Memoise `follow`. */
export function useWhileVisible(follow: (signal: AbortSignal) => Promise<void> | undefined): void {
  const isVisible = useDocumentVisibility() === "visible";
  useEffect(() => {
    if (!isVisible || document.visibilityState !== "visible") return;
    const following = new AbortController();
    void follow(following.signal);
    return () => following.abort();
  }, [follow, isVisible]);
}
