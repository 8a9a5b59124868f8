import type { RstExtension } from "../rst/directive.js";
import { kernelDocDirective } from "./directive.js";

export const kernelDoc: RstExtension = { directives: { "kernel-doc": kernelDocDirective } };
