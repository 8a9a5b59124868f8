// Loaded with `--require`, it makes every read of the file at $FAILING_READ fail, as a bad disk would.
const fs = require("node:fs");

for (const name of ["openSync", "readFileSync"]) {
  const original = fs[name];
  fs[name] = (path, ...rest) => {
    if (path !== process.env.FAILING_READ) return original(path, ...rest);
    throw Object.assign(new Error("EIO: i/o error, open"), { code: "EIO", syscall: "open", path });
  };
}
require("node:module").syncBuiltinESMExports();
