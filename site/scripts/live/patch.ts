// Brings the open page up to date by changing only the nodes that differ, so that the browser has
// little to lay out again. The new page is compared with a copy of the old one as it was served,
// and not with the open page. So whatever the reader or a script has done there stays: an open
// dialog, the focus, the marked line of the contents. Libraries that morph a DOM compare with the
// open page, and must be told of each such thing.

/** For each node of the copy, its counterpart in the open page. */
const shown = new WeakMap<Node, ChildNode>();

/**
 * Another script may have worked on the old text, and would not see the new. The content of the
 * other two elements is not where a comparison looks for it.
 */
const needsLoading = 'script:not([src$="_static/site.js"]), noscript, template';

/**
 * Copies the page, without `ownScript`, before other scripts change it. Returns the way to patch it
 * to new HTML, which tells whether that could be done.
 */
export function pagePatcher(ownScript: Element): (html: string) => boolean {
  ownScript.remove();
  // A document without a window loads no pictures.
  const served = document.implementation.createHTMLDocument();
  served.documentElement.replaceWith(served.importNode(document.documentElement, true));
  pair(served.documentElement, document.documentElement);
  return (html) => {
    const next = new DOMParser().parseFromString(html, "text/html");
    if (served.querySelector(needsLoading) || next.querySelector(needsLoading)) return false;
    patch(served.head, next.head);
    patch(served.body, next.body);
    return true;
  };
}

function pair(copy: Node, open: ChildNode): void {
  shown.set(copy, open);
  let [a, b] = [copy.firstChild, open.firstChild];
  for (; a && b; [a, b] = [a.nextSibling, b.nextSibling]) pair(a, b);
}

/** A node for the open page, as the counterpart of one that joins the copy. */
function show(copy: ChildNode): ChildNode {
  const open = document.importNode(copy, true);
  pair(copy, open);
  return open;
}

/** Makes `old`, and its counterpart, equal to `next`. */
function patch(old: ChildNode, next: ChildNode): void {
  const open = shown.get(old);
  if (old instanceof Element && next instanceof Element && isSameKind(old, next)) {
    patchAttributes(old, next);
    patchChildren(old, next);
  } else {
    open?.replaceWith(show(next));
    old.replaceWith(next);
  }
}

function isSameKind(a: Element, b: Element): boolean {
  return a.nodeName === b.nodeName && a.getAttribute("class") === b.getAttribute("class");
}

function patchAttributes(old: Element, next: Element): void {
  const both = [old, shown.get(old) as Element];
  for (const name of new Set([...old.getAttributeNames(), ...next.getAttributeNames()])) {
    const attribute = next.getAttributeNode(name);
    if (attribute?.value === old.getAttribute(name)) continue;
    for (const element of both) {
      if (attribute) element.setAttributeNode(attribute.cloneNode() as Attr);
      else element.removeAttribute(name);
    }
  }
}

/** An edit is in one place as a rule, so the children that are equal at either end are passed over. */
function patchChildren(parent: Element, next: Element): void {
  const [olds, news] = [[...parent.childNodes], [...next.childNodes]];
  let following: ChildNode | undefined;
  while (olds.at(-1)?.isEqualNode(news.at(-1) ?? null)) {
    following = olds.pop();
    news.pop();
  }
  for (const [n, old] of olds.entries()) {
    const counterpart = news[n];
    if (!counterpart) {
      shown.get(old)?.remove();
      old.remove();
    } else if (!old.isEqualNode(counterpart)) patch(old, counterpart);
  }
  for (const added of news.slice(olds.length)) {
    if (following) shown.get(following)?.before(show(added));
    else shown.get(parent)?.appendChild(show(added));
    parent.insertBefore(added, following ?? null);
  }
}
