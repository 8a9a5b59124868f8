// `kerndoc/unified`: the readers, for other people's pipelines. Promised as src/index.ts is.
export {
  commentsParse,
  docbookParse,
  kerndocRehype,
  markdownParse,
  type ReaderOptions,
  rstParse,
} from "./api/plugins.js";
export type { Node, Root } from "./tree/nodes.js";
