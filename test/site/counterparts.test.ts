import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/cli.js";
import { build } from "../support/site.js";

const page = (title: string, body = "") => `${title}\n${"=".repeat(60)}\n\n${body}\n`;
const labelled = (label: string, text: string) => `.. _${label}:\n\n${text}`;
const ioctl = (title: string, name: string) =>
  page(title, `Synopsis\n--------\n\n\`\`int ioctl(int fd, ${name}, struct lamp *argp)\`\``);

const standards = ["e14", "e27", "gu10"].map((name) => labelled(name, `${name}.\n`)).join("\n");

const tree = (pages: Record<string, string>) =>
  scratch(
    Object.fromEntries(
      Object.entries(pages).map(([name, text]) => [`Documentation/${name}.rst`, text]),
    ),
  );

test("a page is followed where it went, and never to a mere namesake", () => {
  const before = tree({
    same: page("Old title"),
    "lamps/wiring": page("Wiring a lamp"),
    "lamps/a": labelled("lamp_colours", page("Lamp colours")),
    "lamps/b": ioctl("ioctl LAMP_DIM", "LAMP_DIM"),
    "lamps/c": page("The history of lamps"),
    "lamps/d": labelled("lamp-bulbs", page("Spare bulbs")),
    "lamps/intro": page("Introduction"),
    "sockets/begin": page("Introduction"),
    "lamps/power": page("Mains voltage"),
    "lamps/e": labelled("limits", page("Brightest settings")),
    "lamps/safety": page("Safety notes"),
    "lamps/faq": page("Common questions"),
    "lamps/references": page("References", standards),
  });
  const after = tree({
    same: page("New heading"),
    "light/wiring": page("Wiring a lamp safely"),
    "light/colours": labelled("lamp-colours", page("Colours of a lamp")),
    "light/dim": ioctl("ioctl LAMP_DIM and its friends", "LAMP_DIM"),
    "light/past": page("The history of lamps"),
    "light/care": page("Care", labelled("lamp-bulbs", "Spare bulbs\n-----------\n\nKeep two.")),
    "fans/intro": page("Introduction"),
    "fans/power": page("Saving energy"),
    "fans/speed": labelled("limits", page("Top speeds")),
    "translations/it_IT/safety": page("Safety notes"),
    "fans/faq": page("Common questions"),
    "pumps/faq": page("Common questions"),
    "light/biblio": page("References", standards),
  });
  const out = scratch();
  build([`1=${before}`, `2=${after}`], out);
  const counterpart = (name: string) => {
    const html = readFileSync(`${out}/1/${name}.html`, "utf8");
    const [, url = "", absent] = /<li><a href="([^"]*)">2( <small>)?/.exec(html) ?? [];
    return absent ? "none" : posix.join("1", name, "..", url);
  };
  const expected = {
    same: "2/same.html",
    "lamps/wiring": "2/light/wiring.html",
    "lamps/a": "2/light/colours.html",
    "lamps/b": "2/light/dim.html",
    "lamps/c": "2/light/past.html",
    "lamps/d": "2/light/care.html#lamp-bulbs",
    "lamps/intro": "none",
    "lamps/power": "none",
    "lamps/e": "none",
    "lamps/safety": "none",
    "lamps/faq": "none",
    "lamps/references": "2/light/biblio.html",
  };
  const found = Object.keys(expected).map((name) => [name, counterpart(name)]);
  expect(Object.fromEntries(found)).toEqual(expected);
});
