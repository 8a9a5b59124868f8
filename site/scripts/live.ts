// What `kerndoc serve` adds to a page. It is no part of a built site.
import { eventsPath, type PageState } from "../../src/serve/protocol.js";
import { showNotices } from "./live/notices.js";
import { keepScrollPosition } from "./live/scroll.js";

const { version } = (document.currentScript as HTMLScriptElement).dataset;
const reloadInPlace = keepScrollPosition();
let events: EventSource | undefined;

/** A browser opens only six connections to a server, so a hidden tab gives up its own. */
function listenWhileVisible(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(`/${eventsPath}?page=${encodeURIComponent(location.pathname)}`);
  events.onmessage = ({ data }) => {
    const state = JSON.parse(data) as PageState;
    if (state.version === version) showNotices(state);
    else {
      events?.close();
      reloadInPlace();
    }
  };
}

document.addEventListener("visibilitychange", listenWhileVisible);
listenWhileVisible();
