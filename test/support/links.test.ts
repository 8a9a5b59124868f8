// The check of links can fail.
import { expect, test } from "vitest";
import { checkLinks } from "./links.js";

function faultsWith(html: string) {
  const site = { "a/here.html": `<p id="top">${html}`, "b c.html": '<p id="é">', "logo.svg": "" };
  return checkLinks(Object.keys(site), (file) => site[file]).faults;
}

test.each([
  '<a href="#top">',
  '<a href="../b%20c.html?mark=x&amp;y#%C3%A9">',
  '<img src="../logo.svg">',
  '<a href="https://example.org/gone#gone">',
  '<pre>&lt;a href="gone.html" id="top"&gt;</pre>',
])("%s is sound", (html) => {
  expect(faultsWith(html)).toEqual([]);
});

test.each([
  ['<a href="gone.html">', "gone.html"],
  ['<a href="#gone">', "#gone"],
  ['<a href="../b%20c.html#top">', "../b%20c.html#top"],
  ['<a href="/here.html">', "/here.html"],
  ['<a href="../../logo.svg">', "../../logo.svg"],
  ['<img src="logo.svg">', "logo.svg"],
  ['<p id="top">', "top"],
])("%s is a fault", (html, fault) => {
  expect(faultsWith(html)).toEqual([`a/here.html: ${fault}`]);
});
