export const FIRST_RUN = { path: "/setup", steps: ["Panel", "Place", "Content"] };
