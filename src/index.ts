export type { Model } from "./model/model.js";
