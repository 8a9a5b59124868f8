// The kernel's own Sphinx extensions, and the settings of its conf.py.
import type { RstExtension } from "../rst/directive.js";
import { figure, image } from "../rst/directives/images.js";
import { kernelAbi } from "./abi/directive.js";
import { kernelFeat } from "./features.js";
import { kernelInclude } from "./include.js";
import { maintainersInclude } from "./maintainers.js";
import { netlinkFamily } from "./netlink/family.js";
import { prompt } from "./prompt.js";
import { automodule, promoteModuleAnchors } from "./python/automodule.js";
import { kernelRender } from "./render.js";
import { configValue, kernelSetup } from "./setup.js";
import { languageMenu } from "./translations.js";

export const kernelExtensions: RstExtension = {
  directives: {
    automodule,
    "kernel-abi": kernelAbi,
    "kernel-feat": kernelFeat,
    // The kernel's versions add only conversion between formats, which the site does for any image.
    "kernel-figure": figure,
    "kernel-image": image,
    "kernel-include": kernelInclude,
    "kernel-render": kernelRender,
    "maintainers-include": maintainersInclude,
    "netlink-family": netlinkFamily,
    prompt,
  },
  start({ settings, context }) {
    settings.defaultDomain = kernelSetup.primaryDomain;
    settings.sectionLabelDepth = kernelSetup.sectionLabelDepth;
    settings.configValues = { get: (name) => configValue(name, context) };
    settings.smartPunctuation = context.settings.smartPunctuation;
    settings.manpagesUrl = context.settings.manpagesUrl;
  },
  finish(root, parser) {
    const { context } = parser;
    promoteModuleAnchors(root, parser);
    if (context.settings.listsDeclarations) root.listsDeclarations = true;
    const menu = languageMenu(context);
    if (menu) root.children.unshift(menu);
  },
};
