/** Reads station.json, and says each of its mistakes with its line and field. */
import { Log } from '../../messages/log.ts';
import type { TextFile } from '../../text/lines.ts';
import { contradictions } from './contradictions.ts';
import { type FieldLines, placeOf } from './fields.ts';
import { readJson } from './json.ts';
import { DESCRIPTION, type Description } from './schema.ts';
import { schemaFaults } from './schema-faults.ts';

export interface Described {
  readonly station: Description;
  readonly fields: FieldLines;
}

export async function readDescription(file: TextFile): Promise<Described> {
  const { value, fields, repeated } = await readJson(file);
  const parsed = DESCRIPTION.safeParse(value, { reportInput: true });
  const faults = [
    ...repeated.map((field) => ({ field, text: 'is given twice. Remove one.' })),
    ...(parsed.success ? contradictions(parsed.data) : parsed.error.issues.flatMap((issue) => schemaFaults(issue))),
  ];
  const log = new Log();
  for (const { field, text } of faults) log.tell('E06', placeOf(fields, field), `${field} ${text}`);
  if (!parsed.success || log.failed) throw log.errors();
  return { station: parsed.data, fields };
}
