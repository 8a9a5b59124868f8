// Shows a picture or a table in the whole window.
import { create } from "./create.js";

export function enlargePicture({ src, alt, naturalWidth }: HTMLImageElement): void {
  const img = create("img", { src, alt });
  if (naturalWidth > 0) img.style.setProperty("--natural", `${naturalWidth}px`);
  const frame = create("div", { className: "picture", tabIndex: 0 }, img);
  const zoom = create("button", { type: "button", ariaPressed: "false" }, "Zoom");
  const toggle = (): void => {
    zoom.ariaPressed = `${frame.classList.toggle("zoomed")}`;
    frame.scrollLeft = (frame.scrollWidth - frame.clientWidth) / 2;
  };
  zoom.addEventListener("click", toggle);
  img.addEventListener("click", toggle);
  show("Picture", frame, zoom);
}

export function enlargeTable(wrapper: HTMLElement): void {
  const copy = wrapper.cloneNode(true) as HTMLElement;
  copy.querySelector(".tools")?.remove();
  for (const part of copy.querySelectorAll("[id]")) part.removeAttribute("id");
  show("Table", copy);
}

function show(ariaLabel: string, content: HTMLElement, ...buttons: HTMLButtonElement[]): void {
  const close = create("button", { type: "button" }, "Close");
  const head = create("div", {}, ...buttons, close);
  const dialog = create("dialog", { className: "enlarged", ariaLabel }, head, content);
  dialog.addEventListener("click", ({ target }) => {
    if (target === close || (target instanceof Element && target.closest("a"))) dialog.close();
  });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  // So that the arrow keys scroll it.
  content.focus();
}
