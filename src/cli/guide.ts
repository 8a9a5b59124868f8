/** What `kerndoc` alone prints. */
export const guide = `kerndoc reads the Linux kernel's documentation and headers.

If you write documentation:
  kerndoc serve ~/linux --only media          see each page as you save it
  kerndoc check --new                         list the faults that your edits add

If you review changes to the userspace API:
  kerndoc diff ~/linux --patch series.mbox    judge each change that a series makes
  kerndoc diff ~/linux#v6.1 ~/linux#v6.12     compare two releases

If you write programs for Linux:
  kerndoc show VIDIOC_QUERYCAP ~/linux        look up a name or a number
  kerndoc history v4l2_format ~/linux#v4.4..  see how it has changed
  kerndoc needs main.c --in ~/linux#v4.4..    find the oldest kernel for a program
  kerndoc types ~/linux --out src/kernel      write TypeScript definitions

If you host a site:
  kerndoc build ~/linux --out site            write it as static files

"kerndoc --help" lists every command, and "kerndoc COMMAND --help" its flags.`;
