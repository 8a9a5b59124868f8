/** An event on the window, by which `kerndoc serve` tells that this page or others may have changed. */
export const siteChanged = "kerndoc-changed";
