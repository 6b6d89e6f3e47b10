/** Makes the plain file of a tower that station.json describes by its columns. */

import { Log } from '../messages/log.ts';
import type { Diagnostic } from '../messages/message.ts';
import type { Output } from '../stages/work/workspace.ts';
import type { Bytes } from '../text/bytes.ts';
import type { TextFile } from '../text/lines.ts';
import { linesToBytes } from '../text/writer.ts';
import { convertTower } from '../tower/table/convert.ts';
import { placeOf } from './description/fields.ts';
import { PLAIN_TOWER } from './sources/tower.ts';
import type { YearPlan } from './year-plan.ts';

/** Its messages are at the user's own files and lines. */
export async function plainTower(
  { conversion, copies, origins }: YearPlan,
  readBeside: (name: string) => Bytes,
): Promise<{ outputs: Output[]; cautions: Diagnostic[] }> {
  if (!conversion || !origins) return { outputs: [], cautions: [] };
  const { fields } = origins;
  const folder = fields.file.replace(/[^/]*$/, '');
  const files = conversion.files
    .map((name) => copies[name] ?? name)
    .map((name) => (): TextFile => ({ name: folder + name, bytes: readBeside(name) }));
  const log = new Log();
  const lines = await convertTower(files, conversion, placeOf(fields, 'tower.data'), log);
  return { outputs: [{ name: PLAIN_TOWER, chunks: linesToBytes(lines) }], cautions: log.diagnostics };
}
