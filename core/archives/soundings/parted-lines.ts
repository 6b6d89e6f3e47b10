/**
 * Scripts write FSL and IGRA with their numbers parted by blanks, tabs or commas, and EPA's later programs read that. Such a
 * line is set into the format's columns. A line that is padded as the format pads it is left alone, so its damage still shows.
 */
import type { Line } from '../../text/line.ts';

const WHOLE = /^-?\d+$/;
const EVENLY_PARTED = /^\s*\S+(\s+)(\S+\1)*\S+\s*$/;
const [FSL_WIDTH, IGRA_WIDTH] = [49, 51];
const IGRA_HEADER = /^#\S{11} \d{4}( \d\d){3} \d{4} [ \d]{3}\d( |$)/;

function wordsOf(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function inColumns(words: readonly string[], widths: readonly number[]): string {
  return widths.map((width, index) => (words[index] ?? '').padStart(width)).join('');
}

function fslColumns(text: string): string | undefined {
  const words = wordsOf(text);
  const [kind, , , month = '', year = ''] = words;
  if (kind === '254')
    return words.length === 5 && year.length === 4
      ? `${inColumns(words, [7, 7, 7])}      ${month.padEnd(4)}${year.padStart(7)}`
      : undefined;
  if (kind === '3') return `${'3'.padStart(7)}${(words.at(-1) ?? '').padStart(42)}`;
  if (kind === '1') {
    const [, latitude = '', longitude = ''] = /([\d.]+[NS])\s*([\d.]+[EW])/.exec(text) ?? [];
    const ids = words.slice(0, 3).filter((word) => WHOLE.test(word));
    return inColumns([ids[0] ?? '', ids[1] ?? '', ids[2] ?? '99999', latitude, longitude], [7, 7, 7, 8, 7]);
  }
  return words.length === 7 && words.every((word) => WHOLE.test(word)) ? inColumns(words, [7, 7, 7, 7, 7, 7, 7]) : undefined;
}

/** Whether a line is padded, and as long as the format's own but for a slip of a few characters. */
function isPadded(line: Line, width: number): boolean {
  if (Math.abs(line.length - width) > 3) return false;
  const text = line.toString();
  return text.includes('  ') && !EVENLY_PARTED.test(text);
}

export function alignFsl(line: Line): void {
  const startsInColumns =
    line.character(4) === ' ' && line.character(7) !== ' ' && line.character(8) === ' ' && line.character(9) === ' ';
  if (
    (startsInColumns && line.length <= FSL_WIDTH && (line.length === FSL_WIDTH || isAlignedFsl(line))) ||
    isPadded(line, FSL_WIDTH)
  )
    return;
  const aligned = fslColumns(line.toString());
  if (aligned) line.rewrite(aligned);
}

/** A heading, or a line that is cut short, has its second and third fields in place. */
function isAlignedFsl(line: Line): boolean {
  return line.length < 21 || /^ {4}[ \d]{3}( {7}| [ \d]{5}\d) [ \w-]{5}\w( |$)/.test(line.toString());
}

function igraHeader(text: string): string | undefined {
  const words = wordsOf(text);
  const [id = '', year = '', ...rest] = words;
  if (words.length < 7 || !words.slice(1, 7).every((word) => WHOLE.test(word))) return undefined;
  const [month, day, hour, release] = rest.map((word, index) => word.padStart(index === 3 ? 4 : 2, '0'));
  const position = words
    .slice(7)
    .filter((word) => WHOLE.test(word))
    .slice(-2);
  return `${id} ${year} ${month} ${day} ${hour} ${release}${inColumns([rest[4] ?? '', ...(position.length === 2 ? position : [])], [5, 26, 9])}`;
}

function igraLevel(text: string): string | undefined {
  const words = wordsOf(text.replace(/[AB]/g, ' '));
  return words.length === 9 && words.every((word) => WHOLE.test(word))
    ? inColumns(words, [2, 6, 7, 6, 6, 6, 6, 6, 6])
    : undefined;
}

export function alignIgra(line: Line): void {
  const isHeader = line.character(1) === '#';
  if (isHeader ? IGRA_HEADER.test(line.toString()) : isAlignedIgra(line) || isPadded(line, IGRA_WIDTH)) return;
  const aligned = (isHeader ? igraHeader : igraLevel)(line.toString());
  if (aligned) line.rewrite(aligned);
}

function isAlignedIgra(line: Line): boolean {
  return line.length === IGRA_WIDTH && line.character(3) === ' ' && line.character(9) === ' ' && line.character(46) === ' ';
}
