/** How station.json describes a tower and its file. */
import * as z from 'zod/mini';
import { GROUND } from './ground.ts';
import { about, between, matching, optional, PLACE, path, whole } from './values.ts';

const RECORD = z.strictObject({
  variables: z.array(matching(/^\w{4}$/, 'a variable, such as WS01')).check(z.minLength(1)),
  format: optional(matching(/^[ -~]+$/, 'FREE or a Fortran format')),
});

const LAYER = z.strictObject({ lower: between(0, 50000), upper: between(0, 50000) });
const VARIABLE = z.string().check(z.regex(/^\w{2,4}$/, 'must be a variable, such as WS'));

export const TOWER = z.strictObject({
  ...PLACE,
  data: about(path(), 'A file beside station.json, in local standard time. {year} stands for the year'),
  records: about(z.array(RECORD).check(z.minLength(1)), 'As READ and FORMAT; the format is FREE by default'),
  threshold: about(between(0, 1), 'm/s'),
  heights: optional(about(z.array(between(0, 50000)), 'As OSHEIGHTS')),
  observationsPerHour: optional(whole(1, 12)),
  temperatureLayers: optional(about(z.array(LAYER), 'As DELTA_TEMP')),
  missingCodes: optional(about(z.record(VARIABLE, z.number()), "The logger's code for a missing value, by variable")),
  surfaceCharacteristics: GROUND,
  useAirport: optional(about(z.boolean(), 'False leaves out REFLEVEL SUBNWS')),
});

export type Tower = z.infer<typeof TOWER>;
