// What `kerndoc serve` adds to a page. It is no part of a built site.
import { eventsPath, type PageState } from "../../src/serve/protocol.js";
import { showNotices } from "./live/notices.js";
import { pagePatcher } from "./live/patch.js";
import { keepScrollPosition } from "./live/scroll.js";
import { siteChanged } from "./site-changed.js";

const ownScript = document.currentScript as HTMLScriptElement;
const { resources } = ownScript.dataset;
let { version = "" } = ownScript.dataset;
const patchPage = pagePatcher(ownScript);
const scroll = keepScrollPosition();
let events: EventSource | undefined;

/** Whether the page could be brought to this state without loading it again. */
function catchUp(state: PageState): boolean {
  if (state.resources !== resources) return false;
  if (state.version === version) return true;
  const { html } = state;
  version = state.version;
  return html !== undefined && scroll.during(() => patchPage(html));
}

/** A browser opens only six connections to a server, so a hidden tab gives up its own. */
function listenWhileVisible(): void {
  events?.close();
  if (document.hidden) return;
  const query = new URLSearchParams({ page: location.pathname, version });
  events = new EventSource(`/${eventsPath}?${query}`);
  events.onmessage = ({ data }) => {
    const state = JSON.parse(data) as PageState;
    if (catchUp(state)) {
      showNotices(state);
      dispatchEvent(new Event(siteChanged));
    } else {
      events?.close();
      scroll.reload();
    }
  };
}

document.addEventListener("visibilitychange", listenWhileVisible);
listenWhileVisible();
