// The public API. Whatever is exported here is promised to every later release.
export { type BuildOptions, buildSite, type ReadOptions, readModel } from "./api/commands.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { InputError } from "./diagnostics/input-error.js";
export type { Change, Detail, Diff } from "./diff/diff.js";
export { diffModels } from "./diff/index.js";
export type { Verdict } from "./diff/verdict.js";
export { emitTypes, type GeneratedFile, type TypesOptions } from "./emit/typescript/index.js";
export { type History, historyOf } from "./history/symbol.js";
export type { ApiRecord, Constant, Enum, Field, Ioctl, Model } from "./model/model.js";
