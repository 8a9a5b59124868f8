import type { Entry, Field, Storage } from "../../../src/model/model.js";
import { goldenTests } from "../../support/golden.js";
import { ioctlMacros, readFiles } from "./read.js";

// A case is named `topic.h`, or `topic.ARCH.h` for another architecture than x86_64.
goldenTests(new URL("golden", import.meta.url), (file, files) => {
  const archName = /\.([\w-]+)\.h$/.exec(file)?.[1];
  const facts = readFiles({ "linux/ioctl.h": ioctlMacros(), ...files }, archName, [file]);
  const line = (entry: Entry, text: string) => {
    const elsewhere = entry.header === file ? "" : ` in ${entry.header}`;
    return `${text}${elsewhere}${remark(entry)}`;
  };
  const lines = [
    ...facts.records.flatMap((record) => [
      line(record, `${record.kind} ${record.name}: size ${record.size}, align ${record.align}`),
      ...fieldLines(record.fields, "  "),
    ]),
    ...facts.enums.flatMap((entry) => [
      line(entry, `enum ${entry.name}: size ${entry.size}`),
      ...entry.members.map((member) => `  ${member.name} = ${member.value}${remark(member)}`),
    ]),
    ...facts.typedefs.map((entry) =>
      line(entry, `typedef ${entry.name}: ${entry.type} ${stored(entry.storage)}`),
    ),
    ...facts.ioctls.map((ioctl) => {
      const { name, parameters, number, direction, argument, argumentSize, aliasOf } = ioctl;
      const head = `ioctl ${name}${parameters ? `(${parameters})` : ""} = ${number?.toString(16) ?? null}`;
      const alias = aliasOf ? `, alias of ${aliasOf}` : "";
      return line(ioctl, `${head}: ${direction}, ${argument}, ${argumentSize} bytes${alias}`);
    }),
    ...facts.constants.map((constant) => {
      const { name, text, value, enumerator } = constant;
      return line(
        constant,
        `${name} = ${JSON.stringify(text ?? value)}${enumerator ? ` (${enumerator})` : ""}`,
      );
    }),
    ...facts.messages,
  ];
  return `${lines.join("\n")}\n`;
});

function fieldLines(fields: Field[], indent: string): string[] {
  return fields.flatMap((field) => {
    const dimensions = field.dimensions.map(
      (length, index) => `[${field.flexible && index === 0 ? "" : length}]`,
    );
    const bits = field.bitWidth === undefined ? "" : `.${field.bitOffset}:${field.bitWidth}`;
    const declaration = `${field.name ?? "-"}${dimensions.join("")}: ${field.type}`;
    return [
      `${indent}${field.offset}${bits} ${declaration} ${stored(field.storage)}${remark(field)}`,
      ...fieldLines(field.fields ?? [], `${indent}  `),
    ];
  });
}

function stored(storage: Storage | null): string {
  return `<${Object.entries(storage ?? { kind: "unknown" })
    .flatMap(word)
    .join(" ")}>`;
}

function word([key, value]: [string, unknown]): string[] {
  if (value === false || key === "header") return [];
  if (value === true) return [key];
  if (key === "element") return [stored(value as Storage)];
  return [key === "to" ? `to ${(value as Entry).name}` : String(value)];
}

function remark({ description }: { description: string }): string {
  return description === "" ? "" : `  // ${JSON.stringify(description)}`;
}
