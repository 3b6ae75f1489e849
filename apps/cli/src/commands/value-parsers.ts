import { InvalidArgumentError } from "commander";

/** Only that it is a number: whether it is in range is for the sign to say. */
export function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It has to be a number.");
  return Number(text);
}

/** An empty value is usually a script's unset variable. It would stand for the current folder, or for every address. */
export function notEmpty(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It may not be empty.");
  return text;
}
