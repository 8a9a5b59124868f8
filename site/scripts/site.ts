// What every page loads. All of it is comfort: a page reads well without it.
import { followHeadings } from "./contents.js";
import { keepSidebarPlace } from "./sidebar.js";
import { closeSwitcherWhenLeft } from "./switcher.js";
import { applyTheme, enableThemeSwitch } from "./theme.js";

applyTheme();
document.addEventListener("DOMContentLoaded", () => {
  enableThemeSwitch();
  keepSidebarPlace();
  followHeadings();
  closeSwitcherWhenLeft();
});
