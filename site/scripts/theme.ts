import { recall, remember } from "./storage.js";

const { dataset } = document.documentElement;

/** "system" leaves the choice to the browser. */
export function applyTheme(): void {
  dataset.theme = recall("localStorage", "theme") ?? "system";
}

export function enableThemeSwitch(): void {
  document.querySelector("button.theme")?.addEventListener("click", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const shown = dataset.theme === "system" ? system : dataset.theme;
    const other = shown === "dark" ? "light" : "dark";
    dataset.theme = other === system ? "system" : other;
    remember("localStorage", "theme", dataset.theme);
  });
}
