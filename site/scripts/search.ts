// The search engine, which a page fetches only once its dialog is opened or a result leads to it.
import { search } from "../../src/site/search/query.js";
import { showArrival } from "./search/arrival.js";
import { scriptLoader } from "./search/load.js";

window.kerndocSearch = {
  searchIn(release) {
    const load = scriptLoader(release);
    const { lang } = document.documentElement;
    return (query, group) => search(query, load, { group, language: lang === "en" ? "" : lang });
  },
  showArrival,
};
