// What every page loads. All of it is comfort: a page reads well without it.
import { enableArchChoice } from "./arches.js";
import { followHeadings } from "./contents.js";
import { enableSearch } from "./search/index.js";
import { keepSidebarPlace } from "./sidebar.js";
import { closeSwitcherWhenLeft } from "./switcher.js";
import { applyTheme, enableThemeSwitch } from "./theme.js";

const ownUrl = (document.currentScript as HTMLScriptElement).src;

applyTheme();
document.addEventListener("DOMContentLoaded", () => {
  enableThemeSwitch();
  enableArchChoice();
  enableSearch(ownUrl);
  keepSidebarPlace();
  followHeadings();
  closeSwitcherWhenLeft();
});
