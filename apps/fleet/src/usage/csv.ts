/** What makes a spreadsheet take a cell for a formula, in ASCII and in the wide forms that some read as the same. */
const FORMULA_START = /^[\s'"]*[=+\-@＝＋－＠]|^[\t\r\n]/;
/** Where a spreadsheet that splits on semicolons or tabs would start a cell within ours. */
const INNER_FORMULA_START = /([;\t\r\n])(?=[ '"]*[=+\-@＝＋－＠])/g;

export function csvLine(cells: readonly (string | number)[]): string {
  return `${cells.map((cell) => (typeof cell === "number" ? cell : csvText(cell))).join(",")}\r\n`;
}

/** An apostrophe in front keeps it text. */
function csvText(text: string): string {
  const inert = (FORMULA_START.test(text) ? `'${text}` : text).replace(INNER_FORMULA_START, "$1'");
  return `"${inert.replaceAll('"', '""')}"`;
}
