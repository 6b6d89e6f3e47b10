/** The layouts of the files that one stage hands to the next, ours or EPA's. */

import { inputError } from '../messages/message.ts';
import type { Period } from '../observations/calendar.ts';
import type { Rules } from '../rules.ts';
import type { LineParser } from '../text/lines.ts';
import type { ContentsByKind, StageFile, StageLayout } from './common/contents.ts';
import { parseStageFile } from './common/faults.ts';
import { NAMED_LAYOUT } from './named/layout.ts';
import { SCALED_LAYOUT } from './scaled/layout.ts';

/** A file is read in the first layout that recognises it. */
export const STAGE_LAYOUTS: Readonly<Record<Rules['stageFiles'], StageLayout>> = { named: NAMED_LAYOUT, scaled: SCALED_LAYOUT };

/** Reads an EXTRACT or QAOUT file, whatever its layout. */
export function readStageFile<Kind extends keyof ContentsByKind>(
  file: StageFile,
  kind: Kind,
  deckDates: Period | undefined,
): Promise<ContentsByKind[Kind]> {
  function* parse(): LineParser<ContentsByKind[Kind]> {
    let first = yield;
    while (first?.length === 0) first = yield;
    const layout = Object.values(STAGE_LAYOUTS).find(({ recognises }) => recognises(first)) ?? SCALED_LAYOUT;
    const contents = yield* layout.codecs[kind].read(first, file, deckDates);
    if (contents.records.length === 0)
      throw inputError('E62', { file: file.name }, 'The file has no observations. Run the stage that writes it again.');
    return contents;
  }
  // A tower's FORMAT may call for blank lines.
  return parseStageFile(file, parse(), kind === 'tower');
}
