// What a worker thread starts with, dist/worker.js. Like the command, it prefers the one script.
import { canRunScript, loadScript } from "./script.js";

await (canRunScript ? loadScript("worker").runWorker() : import("../pipeline/worker.js"));
