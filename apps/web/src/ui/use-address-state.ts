import { useSearchParams } from "wouter";

/** Choices that are kept in the page's address, so that a link or the back button brings them back. */
export function useAddressState<Name extends string>(
  ...names: readonly Name[]
): [Record<Name, string>, (changes: Partial<Record<Name, string>>) => void] {
  const [params, setParams] = useSearchParams();
  const values = Object.fromEntries(names.map((name) => [name, params.get(name) ?? ""])) as Record<Name, string>;
  const change = (changes: Partial<Record<Name, string>>): void => {
    const all = Object.entries({ ...Object.fromEntries(new URLSearchParams(location.search)), ...changes });
    setParams(new URLSearchParams(all.filter(([, value]) => value !== "")), { replace: true });
  };
  return [values, change];
}
