/** Tables for a spreadsheet. */

type Cell = string | number | null | undefined;

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
function csvCell(value: Cell): string {
  if (typeof value !== 'string') return String(value ?? '');
  return `"${(/^[\s]*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value).replaceAll('"', '""')}"`;
}

/** The heading is our own words, without commas. By the byte-order mark, spreadsheets know UTF-8. */
export function csvText(heading: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const lines = rows.map((row) => row.map(csvCell).join(','));
  return `\ufeff${[heading.join(','), ...lines].join('\r\n')}\r\n`;
}
