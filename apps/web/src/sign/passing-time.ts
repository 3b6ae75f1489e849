import { useDocumentVisibility } from "@mantine/hooks";
import { useEffect, useState } from "react";

const TICK_MS = 500;

/** The seconds since a value arrived, counted here: the sign does not tell of time passing. */
export function useSecondsSince(epochMs: number): number {
  const [now, setNow] = useState(Date.now);
  const isVisible = useDocumentVisibility() === "visible";
  useEffect(() => {
    const timer = isVisible ? window.setInterval(() => setNow(Date.now()), TICK_MS) : undefined;
    return () => clearInterval(timer);
  }, [isVisible]);
  return Math.max(0, now - epochMs) / 1000;
}

/** 0:07, or 1:02:03. */
export function clockTime(seconds: number): string {
  const whole = Math.max(0, Math.floor(seconds));
  const [hours, minutes, rest] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const [first, ...others] = hours > 0 ? [hours, minutes, rest] : [minutes, rest];
  return [first, ...others.map((part) => `${part}`.padStart(2, "0"))].join(":");
}
