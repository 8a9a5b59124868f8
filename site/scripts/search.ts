// The search engine, which a page fetches only once its dialog is opened.
import { search } from "../../src/site/search/query.js";
import { scriptLoader } from "./search/load.js";

window.kerndocSearchIn = (release) => {
  const load = scriptLoader(release);
  return (query) => search(query, load);
};
