import type { PagePlace } from "../../model/model.js";
import type { Rule } from "../rule.js";

/** The documentation describes a name that no exported header defines. */
export const unknownName: Rule = ({ documentation, definitions }, report) => {
  const check = (
    what: string,
    documented: ReadonlyMap<string, { at: PagePlace }[]>,
    isDefined: (name: string) => boolean,
  ) => {
    for (const [name, places] of documented) {
      if (isDefined(name)) continue;
      const message = `${what} ${name} is documented, but no exported header defines it`;
      for (const { at } of places) report("drift-unknown-name", at, message);
    }
  };
  check("struct", documentation.records, (name) => definitions.recordsCalled(name).length > 0);
  check("enum", documentation.enums, (name) => definitions.enumsCalled(name).length > 0);
  check("typedef", documentation.typedefs, (name) => definitions.typedefs.has(name));
  check("ioctl", documentation.ioctls, (name) => definitions.hasValue(name));
  check("constant", documentation.values, (name) => definitions.hasValue(name));
};
