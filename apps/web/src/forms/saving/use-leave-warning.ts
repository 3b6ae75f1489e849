import { useEffect } from "react";
import { confirm } from "../../ui/confirm.js";

/** Asks before a link, the back button or a closing tab takes unsaved changes away. */
export function useLeaveWarning(isChanged: boolean): void {
  useEffect(() => {
    if (!isChanged) return;
    const listening = new AbortController();
    const { signal } = listening;
    const ask = async (leave: () => void): Promise<void> => {
      const message = "Your changes have not been saved, and will be lost.";
      if (!(await confirm({ title: "Leave without saving?", message, action: "Leave", danger: true }))) return;
      listening.abort();
      leave();
    };
    const onClick = (event: MouseEvent): void => {
      const link = event.target instanceof Element ? event.target.closest("a") : null;
      const staysOpen = event.ctrlKey || event.metaKey || event.shiftKey || link?.target === "_blank";
      if (!link?.href || link.hasAttribute("download") || link.pathname === location.pathname || staysOpen) return;
      event.preventDefault();
      event.stopPropagation();
      // A link in a drawer may be gone by the time of the answer.
      const { href } = link;
      void ask(() => (link.isConnected ? link.click() : location.assign(href)));
    };
    const onNavigate = (event: NavigateEvent): void => {
      if (event.navigationType !== "traverse" || !event.cancelable) return;
      event.preventDefault();
      void ask(() => navigation.traverseTo(event.destination.key));
    };
    addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
    addEventListener("click", onClick, { signal, capture: true });
    if ("navigation" in window) navigation.addEventListener("navigate", onNavigate, { signal });
    return () => listening.abort();
  }, [isChanged]);
}
