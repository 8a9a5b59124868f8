import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { Root } from "hast";
import { unreadable } from "../../source/system-error.js";
import { InputError } from "../../tree/input-error.js";
import { packageFile } from "../package-file.js";
import type { SiteFile } from "./files.js";
import { parseTemplate } from "./template.js";

/** What the user may set of a site's appearance. All but the title are paths. */
export interface SiteLook {
  readonly title?: string | undefined;
  readonly logo?: string | undefined;
  readonly css?: string | undefined;
  /** A folder whose layouts take the place of ours of the same name. */
  readonly templates?: string | undefined;
}

export const templateNames = ["page", "landing"] as const;

export type TemplateName = (typeof templateNames)[number];

/** What surrounds every page of a site. Paths count from the top of the site. */
export interface Chrome {
  readonly title: string;
  readonly logo: string;
  readonly stylesheets: readonly string[];
  readonly scripts: readonly string[];
  readonly templates: Readonly<Record<TemplateName, Root>>;
}

/** A site's chrome, and the stylesheets, scripts and logo that it refers to. */
export async function loadLook(look: SiteLook): Promise<{ chrome: Chrome; files: SiteFile[] }> {
  const files = readdirSync(packageFile("dist/static")).map((name) =>
    staticFile(name, packageFile(`dist/static/${name}`)),
  );
  const css = look.css === undefined ? [] : [staticFile("custom.css", look.css)];
  const logo = look.logo === undefined ? [] : [logoFile(look.logo)];
  const chrome: Chrome = {
    title: look.title ?? "Kernel documentation",
    logo: logo[0]?.path ?? "_static/logo.svg",
    stylesheets: ["_static/site.css", ...css.map(({ path }) => path)],
    scripts: ["_static/site.js"],
    templates: {
      page: await loadTemplate("page", look.templates),
      landing: await loadTemplate("landing", look.templates),
    },
  };
  return { chrome, files: [...files, ...css, ...logo] };
}

function staticFile(name: string, from: string): SiteFile {
  return { path: `_static/${name}`, maker: "verbatim", input: read(from).toString("base64") };
}

function logoFile(path: string): SiteFile {
  const extension = extname(path).toLowerCase();
  if (![".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp"].includes(extension)) {
    throw new InputError("a logo must be SVG, PNG, JPEG, GIF or WebP", { file: path, line: 0 });
  }
  return staticFile(`custom-logo${extension}`, path);
}

function loadTemplate(name: TemplateName, folder: string | undefined): Promise<Root> {
  const file = `${name}.html`;
  const replaced =
    folder !== undefined && reading(folder, () => readdirSync(folder).includes(file));
  const path = replaced ? join(folder, file) : packageFile(`templates/${file}`);
  return parseTemplate(read(path).toString(), path);
}

function read(path: string): Buffer {
  return reading(path, () => readFileSync(path));
}

function reading<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw unreadable(error, path);
  }
}
