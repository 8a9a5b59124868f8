// Directives that show nothing: they change how the rest of the page is read, or serve print.
import { Cursor } from "../blocks/cursor.js";
import { takeField } from "../blocks/field-list.js";
import { type Directive, directive, MarkupError } from "../directive.js";
import { joinLines } from "../lines.js";

const defaultRole = directive({
  arguments: { optional: 1 },
  run({ arguments: [name = "title-reference"] }, parser) {
    if (!parser.findRole(name)) throw new MarkupError(`unknown role "${name}"`, "unknown-role");
    parser.settings.defaultRole = name;
    return [];
  },
});

const defaultDomain = directive({
  arguments: { required: 1 },
  run({ arguments: [name = ""] }, parser) {
    parser.settings.defaultDomain = name.toLowerCase();
    return [];
  },
});

/** Its argument goes in the page's metadata, under the directive's name. */
const metadata = directive({
  arguments: { required: 1, spaces: true },
  run({ name, arguments: [value = ""] }, parser) {
    parser.metadata[name] = value;
    return [];
  },
});

const meta = directive({
  content: "required",
  run({ content }, parser) {
    const cursor = new Cursor(content);
    for (let line = cursor.skipBlankLines(); line; line = cursor.skipBlankLines()) {
      const field = takeField(line, cursor);
      if (!field) throw new MarkupError("its content must be a field list");
      const [, ...attributes] = field.name.split(/\s+/);
      if (attributes.some((word) => !word.includes("="))) {
        throw new MarkupError(`after its first word, "${field.name}" needs the form name=value`);
      }
      parser.metadata[field.name] = joinLines(field.lines).trim();
    }
    return [];
  },
});

export const settingDirectives: Record<string, Directive> = {
  codeauthor: metadata,
  "default-domain": defaultDomain,
  "default-role": defaultRole,
  meta,
  moduleauthor: metadata,
  sectionauthor: metadata,
  tabularcolumns: directive({ arguments: { required: 1, spaces: true }, run: () => [] }),

  title: metadata,
};
