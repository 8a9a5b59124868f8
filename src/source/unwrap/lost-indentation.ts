// A view that drops leading spaces takes the structure out of reStructuredText. Most of it can be
// guessed again from what the lines begin with: a directive's options and body, the rows and
// cells of a list table, list items and definitions. Deeper nesting cannot, hence the warning.

const directive = /^\.\. +([\w:-]+)::/;
const option = /^:[\w-]+:(?: |$)/;
const rowStart = /^(?:\* +-|[*-] +\.\. (?:row\b|_)|\*$)/;
const cellStart = /^-(?: |$)/;
const underline = /^([=*~^#"-])\1{2,}$/;
const listItem = /^(?:[*+-]|\d+\.|#\.) +/;
const term = /^(?:``[^`]+``|[A-Z][A-Z0-9_]+)$/;
const listTables = new Set(["flat-table", "list-table"]);
const needsBody =
  /^(?:note|warning|attention|caution|important|tip|hint|code|code-block|raw|toctree)$/;

/** Whether nothing is indented although something must be. */
export function hasLostIndentation(lines: readonly string[]): boolean {
  if (lines.some((line) => /^(?: {2}| ?\t)\s*\S/.test(line))) return false;
  return lines.some((line, index) => {
    const name = directive.exec(line)?.[1];
    if (name === undefined) return false;
    return listTables.has(name) || option.test(lines[index + 1]?.trim() ?? "");
  });
}

export function restoreIndentation(flat: readonly string[]): string[] {
  const blocks = paragraphs(flat.map((line) => line.trim()));
  const restored: string[][] = [];
  let isBody = false;
  for (let index = 0; index < blocks.length; ) {
    const block = blocks[index] ?? [];
    const name = directive.exec(block[0] ?? "")?.[1] ?? "";
    restored.push(isBody && !isTopLevel(block) ? indent(block, 4) : restoreBlock(block));
    index++;
    if (listTables.has(name)) {
      const end = endOfTable(blocks, index);
      for (; index < end; index++) restored.push((blocks[index] ?? []).map(indentTableLine));
    }
    const hasText = name !== "" && !/^code|^raw/.test(name) && !block[0]?.endsWith("::");
    const lastLine = block.findLast((line) => line !== "") ?? "";
    isBody = name === "" ? lastLine.endsWith("::") : needsBody.test(name) && !hasText;
  }
  return restored.flat();
}

/** Each paragraph with the blank lines after it, so that line numbers are kept. */
function paragraphs(lines: readonly string[]): string[][] {
  const blocks: string[][] = [];
  for (const [index, line] of lines.entries()) {
    if (index === 0 || (line !== "" && lines[index - 1] === "")) blocks.push([]);
    blocks.at(-1)?.push(line);
  }
  return blocks;
}

function restoreBlock(block: readonly string[]): string[] {
  const [first = ""] = block;
  if (block.some((line) => underline.test(line))) return [...block];
  const opener = first.startsWith("..") ? /^\.\.(?: |$)/ : listItem.test(first) ? listItem : term;
  if (!opener.test(first)) return [...block];
  let width = 0;
  return block.flatMap((line, index) => {
    const opens = index === 0 || (opener !== term && opener.test(line));
    if (opens) width = listItem.exec(line)?.[0].length ?? 4;
    return opens ? line : indent([line], width);
  });
}

function isTopLevel(block: readonly string[]): boolean {
  const [first = "", second = ""] = block;
  return first.startsWith(".. ") || underline.test(first) || underline.test(second);
}

/** A table runs to its last row or cell before the next title, label or directive. */
function endOfTable(blocks: readonly string[][], start: number): number {
  let end = start;
  for (let index = start; index < blocks.length; index++) {
    const block = blocks[index] ?? [];
    const isNestedNote = needsBody.test(directive.exec(block[0] ?? "")?.[1] ?? "");
    if (isTopLevel(block) && !isNestedNote) break;
    if (block.some((line) => rowStart.test(line) || cellStart.test(line))) end = index + 1;
  }
  return end;
}

function indentTableLine(line: string): string {
  if (line === "") return line;
  const single = line.replace(/^([*-]) +(?:(-) +)?/, (_, row, cell) =>
    cell ? `${row} - ` : `${row} `,
  );
  if (rowStart.test(line)) return `    ${single}`;
  return cellStart.test(line) ? `      ${single}` : `        ${line}`;
}

function indent(lines: readonly string[], width: number): string[] {
  return lines.map((line) => line && " ".repeat(width) + line);
}
