// Directives that show nothing: they change how the rest of the page is read, or serve print.
import { type Directive, directive, MarkupError } from "../directive.js";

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

const notForHtml = directive({
  content: "optional",
  run: () => [],
});

export const settingDirectives: Record<string, Directive> = {
  codeauthor: metadata,
  "default-domain": defaultDomain,
  "default-role": defaultRole,
  meta: notForHtml,
  moduleauthor: metadata,
  sectionauthor: metadata,
  tabularcolumns: directive({ arguments: { required: 1, spaces: true }, run: () => [] }),
  "target-notes": notForHtml,
  title: metadata,
};
