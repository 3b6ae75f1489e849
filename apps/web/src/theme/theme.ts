import { createTheme, type CSSVariablesResolver, type MantineColorsTuple } from "@mantine/core";
import { ChevronDown } from "lucide-react";
import { createElement } from "react";

function shades(list: string): MantineColorsTuple {
  return list.split(" ") as unknown as MantineColorsTuple;
}

// Shade 6 fills, 9 is text on 1, and 4 is text in the dark. Each such pair has a contrast of 4.5 or more.
const amber = shades("#fff8e8 #ffefcc #ffe2a3 #ffd378 #ffc555 #ffbb3b #ffb224 #f2a00c #b86e00 #854a00");
const COLORS = {
  amber,
  yellow: amber,
  red: shades("#fff1f1 #ffe1e2 #ffc7ca #ffa6ab #ff8b92 #ec5560 #c92a37 #b3212d #a01c28 #8f1823"),
  green: shades("#ebfbf1 #d3f5e0 #aeebc6 #82dfa8 #5bd391 #2aab68 #167a46 #126b3d #0f6037 #0d5631"),
  blue: shades("#eef5ff #dceaff #bdd7ff #9cc3ff #82b2ff #4c8bf0 #2360cf #1d54b8 #194aa3 #164191"),
  gray: shades("#f8f7f5 #f1f0ec #e7e5e0 #dcdad4 #c9c7c1 #a3a29f #63656c #4b4d54 #33353b #222329"),
  dark: shades("#ececf0 #c3c5ce #9fa3af #737784 #3a3d48 #2c2f38 #23252d #1a1c22 #141519 #0f1014"),
};

const FONT = '"Inter Variable", system-ui, sans-serif';
const CLOSE = { closeButtonProps: { "aria-label": "Close" } };
const OVERLAY = { overlayProps: { backgroundOpacity: 0.55 } };

export const theme = createTheme({
  colors: COLORS,
  primaryColor: "amber",
  primaryShade: 6,
  autoContrast: true,
  black: "#1b1c20",
  fontFamily: FONT,
  fontSizes: { xs: "0.78125rem", sm: "0.875rem", md: "0.9375rem", lg: "1.0625rem", xl: "1.25rem" },
  headings: {
    fontFamily: FONT,
    fontWeight: "650",
    sizes: {
      h1: { fontSize: "clamp(1.5rem, 1.3rem + 0.8vw, 1.75rem)", lineHeight: "1.2" },
      h2: { fontSize: "1.0625rem", lineHeight: "1.35" },
      h3: { fontSize: "0.9375rem", lineHeight: "1.4" },
      h4: { fontSize: "0.875rem", lineHeight: "1.4" },
    },
  },
  radius: { md: "0.5625rem", lg: "0.875rem" },
  defaultRadius: "md",
  shadows: { xs: "0 1px 2px rgb(20 16 8 / 4%)" },
  cursorType: "pointer",
  respectReducedMotion: true,
  components: {
    Anchor: { defaultProps: { underline: "always" } },
    Badge: { defaultProps: { variant: "light", tt: "none", fw: 600, lts: 0, fz: "xs" } },
    Chip: { defaultProps: { variant: "light" } },
    Drawer: { defaultProps: { ...CLOSE, ...OVERLAY } },
    DrawerHeader: { defaultProps: { role: "presentation" } },
    Menu: { defaultProps: { shadow: "md", position: "bottom-end", withInitialFocusPlaceholder: false } },
    Modal: { defaultProps: { ...CLOSE, ...OVERLAY, centered: true, radius: "lg", padding: "lg" } },
    ModalHeader: { defaultProps: { role: "presentation" } },
    NativeSelect: { defaultProps: { rightSection: createElement(ChevronDown, { size: 16, "aria-hidden": true }) } },
    Switch: { defaultProps: { withThumbIndicator: false } },
  },
});

const eitherScheme = (shade: (color: string) => string): Record<string, string> =>
  Object.fromEntries(
    ["amber", "yellow", "red", "green", "blue"].flatMap((color) => [
      [`--mantine-color-${color}-text`, shade(color)],
      [`--mantine-color-${color}-outline`, shade(color)],
      [`--mantine-color-${color}-light-color`, shade(color)],
    ]),
  );

/** Mantine's own choices for quiet and coloured text are too faint to read. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    ...eitherScheme((color) => `var(--mantine-color-${color}-9)`),
    "--mantine-color-anchor": "var(--mantine-color-amber-9)",
    "--mantine-color-placeholder": "#72747b",
  },
  dark: {
    ...eitherScheme((color) => `var(--mantine-color-${color}-4)`),
    "--mantine-color-amber-light": "#3a2f1b",
    "--mantine-color-amber-light-hover": "#4a3a1d",
    "--mantine-color-gray-light": "var(--mantine-color-dark-5)",
    "--mantine-color-gray-light-hover": "var(--mantine-color-dark-4)",
    "--mantine-color-disabled": "var(--mantine-color-dark-5)",
    "--mantine-color-error": "var(--mantine-color-red-4)",
    "--mantine-color-placeholder": "#8c909c",
  },
});
