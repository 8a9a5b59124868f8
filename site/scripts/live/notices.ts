import type { PageState } from "../../../src/serve/protocol.js";
import { counted } from "../../../src/text/counted.js";
import { create } from "../create.js";
import { recall, remember } from "../storage.js";

const summary = create("summary", {});
const list = create("ul", { tabIndex: 0 });
const details = create("details", { open: recall("sessionStorage", "notices") !== "closed" });
const panel = create("aside", { className: "live-notices", ariaLabel: "Diagnostics" }, details);
details.append(summary, list);
details.addEventListener("toggle", () => {
  remember("sessionStorage", "notices", details.open ? "open" : "closed");
});

/** Shows the page's diagnostics in a corner of the window, or nothing if there are none. */
export function showNotices({ notices, building }: PageState): void {
  if (notices.length === 0) {
    panel.remove();
    return;
  }
  const count = counted(notices.length, "diagnostic");
  summary.textContent = building ? `${count}, checking again…` : count;
  list.replaceChildren(
    ...notices.map(({ severity, text }) => create("li", { className: `live-${severity}` }, text)),
  );
  document.body.append(panel);
}
