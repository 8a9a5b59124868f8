// What every page loads. None of it is needed: a page reads well without scripts.
import { enableArchChoice } from "./arches.js";
import { equipBlocks } from "./blocks.js";
import { followReader } from "./contents.js";
import { followFormerAddress } from "./former-address.js";
import { enableSearch } from "./search/index.js";
import { keepSidebarPlace } from "./sidebar.js";
import { enableSwitcher } from "./switcher.js";
import { applyTheme, enableThemeSwitch } from "./theme.js";

const ownUrl = (document.currentScript as HTMLScriptElement).src;

applyTheme();
document.addEventListener("DOMContentLoaded", () => {
  followFormerAddress();
  enableThemeSwitch();
  enableArchChoice();
  enableSearch(ownUrl);
  keepSidebarPlace();
  equipBlocks();
  followReader();
  enableSwitcher();
});
