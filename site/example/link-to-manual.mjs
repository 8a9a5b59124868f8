// A rehype plugin that leads from the first page of the example's site to the manual.
import { h } from "hastscript";

const find = (node, tagName) =>
  node.tagName === tagName ? node : node.children?.map((one) => find(one, tagName)).find(Boolean);

export default () => (tree, file) => {
  if (file.path !== "index.html") return;
  const invitation = h("p", [
    "kerndoc built this site from its example, an invented subsystem. To build your own, read ",
    h("a", { href: "manual/index.html" }, "the kerndoc manual"),
    ".",
  ]);
  // It goes below the title and the line that follows it.
  find(tree, "article").children.splice(2, 0, invitation);
};
