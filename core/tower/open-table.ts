/** Opens a tower's file, whether it is text or a workbook, with its first lines at hand to show how it is written. */

import type { Log } from '../messages/log.ts';
import { peek, streamOf } from '../text/bytes.ts';
import type { LineParser, TextFile } from '../text/lines.ts';
import { parseLines } from '../text/lines.ts';
import { unpack } from '../text/unpack.ts';
import { workbookAsText } from '../text/workbook.ts';

const HEAD_BYTES = 32 * 1024;

export interface OpenTable extends TextFile {
  /** Blank ones too, so that an index gives a line's number. */
  readonly firstLines: readonly string[];
}

function* allLines(): LineParser<string[]> {
  const lines: string[] = [];
  for (let line = yield; line; line = yield) lines.push(line.unicode ?? line.withPadding());
  return lines;
}

export async function openTable(file: TextFile, log: Log): Promise<OpenTable> {
  const { name, bytes: packed } = await workbookAsText(file, log);
  const { head, bytes } = await peek(unpack(packed, name), HEAD_BYTES);
  const lines = await parseLines({ name, bytes: streamOf([head.subarray(0, HEAD_BYTES)]) }, allLines(), { blankLines: true });
  return { name, bytes, firstLines: head.length > HEAD_BYTES ? lines.slice(0, -1) : lines };
}
