/** Writes a study's control files as AERMOD is to read them: with our ME pathway, and the study's other ME statements. */

import type { Output } from '../stages/work/workspace.ts';
import { linesToBytes } from '../text/writer.ts';
import type { Control } from './control.ts';
import { isWeather } from './control.ts';
import { CONTROL_FILE, FOLDER_LIST } from './names.ts';
import type { ControlLine } from './statements.ts';

const says = (line: ControlLine, pathway: string, keyword: string): boolean =>
  line.pathway === pathway && line.keyword === keyword;

/** Our own statements take the place of those that become comments. */
function kept(lines: readonly ControlLine[], indent: string): string[] {
  return lines.map((line) => (isWeather(line) ? `${indent}** Replaced: ${line.text.trim()}` : line.text));
}

/** `ours` runs from ME STARTING to ME FINISHED. In a study that has no ME pathway, it comes after the receptors. */
function withWeather(lines: readonly ControlLine[], ours: readonly string[], indent: string): string[] {
  const texts = kept(lines, indent);
  const start = lines.findIndex((line) => says(line, 'ME', 'STARTING'));
  if (start >= 0) return texts.toSpliced(start, 1, ...ours.slice(0, -1));
  const next = lines.findIndex((line) => says(line, 'EV', 'STARTING') || says(line, 'OU', 'STARTING'));
  return texts.toSpliced(next < 0 ? lines.length : next, 0, ...ours);
}

function fileOf(name: string, lines: readonly string[]): Output {
  return { name, chunks: linesToBytes(lines) };
}

/** `pathway` is the text of the joined years' .me.inp. */
export function controlOutputs({ texts, folders, shift }: Control, pathway: string): Output[] {
  const indent = ' '.repeat(shift);
  const ours = pathway
    .trimEnd()
    .split('\n')
    .map((line) => indent + line);
  const controls = [...texts].map(([name, lines]) =>
    fileOf(name, name === CONTROL_FILE ? withWeather(lines, ours, indent) : kept(lines, indent)),
  );
  return [...controls, fileOf(FOLDER_LIST, [...folders])];
}
