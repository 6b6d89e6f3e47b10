/** Reads study.json, which says whose weather a study runs on. */

import * as z from 'zod/mini';
import { InputError, inputError } from '../messages/message.ts';
import type { Fault } from '../stations/description/fields.ts';
import { logFaults, readJson } from '../stations/description/json.ts';
import type { TextFile } from '../text/lines.ts';

export interface Study {
  readonly station: string;
  readonly variant?: string | undefined;
  /** In order, and without a gap. */
  readonly years?: readonly number[] | undefined;
}

const MOST_YEARS = 50;

/** From 2024, "2020-2024" or [2023, 2024]. */
function yearsMeant(given: number | string | number[]): number[] {
  if (Array.isArray(given)) return given.toSorted((one, other) => one - other);
  const [, first, last = first] = /^\s*(\d{4})\s*(?:[-–]\s*(\d{4})\s*)?$/.exec(String(given)) ?? [];
  return Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index);
}

function isSpan(years: readonly number[]): boolean {
  const [first = 0] = years;
  return first >= 1900 && years.length <= MOST_YEARS && years.every((year, index) => year === first + index);
}

const YEARS = z.pipe(z.union([z.int(), z.string(), z.array(z.int())]), z.transform(yearsMeant)).check(z.refine(isSpan));

const STUDY = z.strictObject({
  $schema: z.optional(z.string()),
  version: z.literal(1),
  station: z.pipe(z.union([z.string(), z.int()]), z.transform(String)).check(z.regex(/^[^/\\\p{Cc}]{1,150}$/u)),
  variant: z.nullish(z.string()),
  years: z.nullish(YEARS),
});

const CURES: Readonly<Record<string, string>> = {
  version: 'must be 1.',
  station: 'must be the name of a folder under stations/, such as "kdsm".',
  variant: 'must be the name of one of the station\'s variants, such as "default".',
  years: `must be a year, or up to ${MOST_YEARS} without a gap, such as "2020-2024".`,
};

function faultsIn(issue: z.core.$ZodIssue): Fault[] {
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((field) => ({ field, text: `is no field of a study, which has ${Object.keys(CURES).join(', ')}.` }));
  const field = String(issue.path[0]);
  return [{ field, text: CURES[field] ?? 'must be text.' }];
}

export async function readStudy(file: TextFile): Promise<Study> {
  const json = await readJson(file).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    const place = error.diagnostics[0]?.place ?? { file: file.name };
    throw inputError('E02', place, 'The file is not a study in JSON. Write it as: { "version": 1, "station": "kdsm" }');
  });
  const parsed = STUDY.safeParse(json.value);
  const log = logFaults(json, parsed.error?.issues.flatMap(faultsIn) ?? []);
  if (!parsed.success || log.failed) throw log.errors();
  const { station, variant, years } = parsed.data;
  return { station, variant: variant ?? undefined, years: years ?? undefined };
}
