import { z } from "zod";
import { type Code, codes } from "../diagnostics/diagnostic.js";
import { folderInTree, folderInTreeRule } from "../source/project.js";

const path = z.string().min(1);
const code = z.enum(Object.keys(codes) as Code[]);

/** One value or a list of them: nobody should need brackets around a single path. */
function oneOrMany<T extends z.ZodType>(item: T) {
  return z.union([item, z.array(item)]);
}

const aliases = z.record(z.string().min(1), z.string().min(1));

/** `kerndoc.config.json` as it is written. The package ships this as a JSON Schema. */
export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  schema: z.literal(1).optional(),
  sources: oneOrMany(path)
    .optional()
    .describe("The releases, oldest first, each as SOURCE or LABEL=SOURCE."),
  patch: oneOrMany(path)
    .optional()
    .describe("Patches, mailboxes or folders of them, to lay over the last of the sources."),
  documentation: z
    .string()
    .regex(folderInTree, folderInTreeRule)
    .optional()
    .describe("The documentation folder, from the top of each source."),
  aliases: z
    .strictObject({
      directives: aliases.optional().describe("For each directive, the one that it stands for."),
      roles: aliases.optional().describe("For each role, the one that it stands for."),
    })
    .optional(),
  only: oneOrMany(path).optional().describe("Read only these folders under Documentation."),
  arch: z.string().min(1).optional().describe("The architecture of layouts and ioctl numbers."),
  out: path.optional().describe("The folder to write to."),
  jobs: z.int().min(1).optional().describe("The number of threads."),
  strict: z.boolean().optional().describe("Exit with 1 after any warning."),
  silence: z
    .array(z.union([code, z.strictObject({ code, paths: oneOrMany(path).optional() })]))
    .optional()
    .describe("Diagnostics to leave out: a code, or a code with globs of the files it covers."),
  accepted: path.optional().describe("The file of accepted changes, for diff."),
  site: z
    .strictObject({
      title: z.string().optional().describe("The title of the site."),
      logo: path.optional().describe("An image for the header."),
      css: path.optional().describe("A stylesheet, loaded after the built-in one."),
      templates: path.optional().describe("A folder of layouts that replace the built-in ones."),
      sourceUrl: z
        .string()
        .min(1)
        .optional()
        .describe("The address of a line of source, with {label}, {path} and {line} in it."),
    })
    .optional(),
});

export type WrittenConfig = z.infer<typeof configSchema>;
