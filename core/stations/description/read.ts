/** Reads station.json, and says each of its mistakes with its line and field. */
import type { TextFile } from '../../text/lines.ts';
import { contradictions } from './contradictions.ts';
import type { FieldLines } from './fields.ts';
import { logFaults, readJson } from './json.ts';
import { DESCRIPTION, type Description } from './schema.ts';
import { schemaFaults } from './schema-faults.ts';

export interface Described {
  readonly station: Description;
  readonly fields: FieldLines;
}

export async function readDescription(file: TextFile): Promise<Described> {
  const json = await readJson(file);
  const parsed = DESCRIPTION.safeParse(json.value, { reportInput: true });
  const faults = parsed.success ? contradictions(parsed.data) : parsed.error.issues.flatMap((issue) => schemaFaults(issue));
  const log = logFaults(json, faults);
  if (!parsed.success || log.failed) throw log.errors();
  return { station: parsed.data, fields: json.fields };
}
