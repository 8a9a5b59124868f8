import type { RstExtension } from "../rst/directive.js";
import { namespaceDirectives, namespacesOf } from "./namespaces.js";
import { objectDirectives } from "./objects.js";
import { cRoles } from "./roles.js";

/** Sphinx's C domain, with the spellings that older kernels used. */
export const cDomain: RstExtension = {
  directives: { ...objectDirectives, ...namespaceDirectives },
  roles: cRoles,
  finish(root, parser) {
    root.automaticLinks = { namespace: namespacesOf(parser).first ?? "" };
  },
};
