// Directives and roles that the configuration declares as other names for ones that we have.
import { type Directive, MarkupError, type Role } from "./directive.js";

/**
 * The alias is some extension's directive, whose arguments and options are not known. So it takes
 * any, and passes on those that `target` has.
 */
export function aliasDirective(target: Directive): Directive {
  const { required = 0, optional = 0, spaces } = target.arguments ?? {};
  const lenient: Directive = {
    ...target,
    options: target.options ?? {},
    ignoresOtherOptions: true,
  };
  if (!target.arguments || spaces) return lenient;
  const most = required + optional;
  return {
    ...lenient,
    arguments: { required, optional: optional + 1, spaces: true },
    run: (call, parser) =>
      target.run({ ...call, arguments: call.arguments.slice(0, most) }, parser),
  };
}

/** Stands for an alias of something that we do not have. */
export function unknownDirective(target: string): Directive {
  return {
    content: "optional",
    run() {
      throw new MarkupError(unknownTarget("directive", target), "unknown-directive");
    },
  };
}

export function unknownRole(target: string): Role {
  return () => {
    throw new MarkupError(unknownTarget("role", target), "unknown-role");
  };
}

function unknownTarget(noun: string, target: string): string {
  return `the configuration makes it an alias of "${target}", and there is no such ${noun}`;
}
