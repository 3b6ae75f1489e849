import { type DescEnumValue, type DescField, getOption } from "@bufbuild/protobuf";
import { rest_name, rest_value } from "@glowsign/public-proto/shared";

// What REST calls the parts of a message. The rules are in glowsign/v1/rest.proto.

/** The name of a field that stands for the whole of its message's value. */
export const WHOLE = "*";

export const restNameOf = remembered(
  (field: DescField) => getOption(field, rest_name) || field.name.replace(/_seconds$/, ""),
);

export const restValueOf = remembered(
  (value: DescEnumValue) => getOption(value, rest_value) || value.localName.toLowerCase().replaceAll("_", "-"),
);

/** An option is decoded each time that it is read. */
function remembered<Part extends object>(nameOf: (part: Part) => string): (part: Part) => string {
  const names = new WeakMap<Part, string>();
  return (part) => {
    const name = names.get(part) ?? nameOf(part);
    names.set(part, name);
    return name;
  };
}
