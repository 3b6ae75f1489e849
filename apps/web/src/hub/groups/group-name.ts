/** For a field in which a group's name is typed. */
export const GROUP_NAME_INPUT = {
  required: true,
  withAsterisk: false,
  pattern: "[\\w\\-]+",
  title: "Letters, digits, _ and -",
  maxLength: 64,
  autoCapitalize: "none",
  autoComplete: "off",
};
