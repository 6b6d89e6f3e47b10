/** station.json: a station, described once. docs/station.schema.json is made from this. */

import * as z from 'zod/mini';
import { METHODS } from '../../deck/methods.ts';
import type { Position } from '../../observations/station.ts';
import { DOWNLOAD } from './download.ts';
import { GROUND } from './ground.ts';
import { TOWER } from './tower.ts';
import { TRIALS } from './trials.ts';
import { about, archives, between, matching, optional, PLACE, quoted, whole, year } from './values.ts';

const METHOD = z.enum(
  Object.entries(METHODS)
    .flatMap(([process, options]) => Object.keys(options).map((option) => `${process} ${option}`))
    .filter((method) => !method.startsWith('UPP_SUB')),
);

const VARIANT = z.union([
  z.enum(['default', 'adjusted-ustar']),
  z.strictObject({ name: matching(/^[\w-]{1,30}$/, '1 to 30 letters, digits or hyphens'), methods: z.array(METHOD) }),
]);

const SURFACE = z.strictObject({
  ...PLACE,
  anemometerHeight: about(between(0.1, 999), 'Metres'),
  archives: archives(),
  asos: optional(about(z.boolean(), 'Every report is from ASOS, though the list of ASOS stations does not say so')),
});

const SOUNDING_PLACE = { ...PLACE, elevation: optional(PLACE.elevation), archives: archives() };

const UPPER_AIR = z.strictObject({
  ...SOUNDING_PLACE,
  window: optional(about(z.strictObject({ from: whole(-12, 12), to: whole(-12, 12) }), 'As UAWINDOW')),
  substitution: optional(
    about(
      z.enum(['SUBUA_SEC1', 'SUBUA', 'NO_SEC_UA', 'NOSUB_UA']),
      'As METHOD UPP_SUB. By default SUBUA_SEC1 with secondUpperAir, and NOSUB_UA without',
    ),
  ),
  days: optional(about(z.strictObject({ from: whole(-3, 0), to: whole(0, 3) }), 'As UADAYWIN')),
});

const ONE_MINUTE = z.strictObject({
  archives: archives(),
  threshold: optional(about(between(0, 1), 'As THRESH_1MIN')),
  firstYear: optional(year()),
  iceFreeDate: optional(
    about(
      matching(/^(\d{4}-\d\d-\d\d|never)$/, 'a date, such as "2009-05-28", or "never"'),
      'For raw minutes: when the ice-free sensor came. By default from our table',
    ),
  ),
  optional: optional(about(z.boolean(), 'A year that lacks these winds does not wait, and runs with a warning')),
});

export const DESCRIPTION = z.strictObject({
  $schema: optional(z.string()),
  version: about(z.literal(1), 'Of this format'),
  name: optional(about(quoted(z.string().check(z.maxLength(200))), 'For the report and the yearly summary')),
  utcOffset: about(whole(-12, 12), 'Hours by which local standard time is ahead of UTC: -6 in Iowa'),
  firstYear: year(),
  lastYear: optional(year()),
  rules: optional(
    about(quoted(z.enum(['21112', '24142', '26135'])), 'By default 26135 for a year of GHCNh, and otherwise 24142'),
  ),
  surface: optional(
    about(SURFACE, 'Required, as are upperAir and surfaceCharacteristics, but for a tower over water with COARE'),
  ),
  upperAir: optional(UPPER_AIR),
  secondUpperAir: optional(about(z.strictObject(SOUNDING_PLACE), 'Its soundings stand in on mornings that upperAir lacks')),
  oneMinute: optional(ONE_MINUTE),
  tower: optional(TOWER),
  surfaceCharacteristics: optional(GROUND),
  methods: optional(about(z.array(METHOD), 'METHOD statements for every variant')),
  variants: optional(z.array(VARIANT).check(z.minLength(1), z.maxLength(20))),
  nonRegulatory: optional(TRIALS),
  download: optional(DOWNLOAD),
  cavokClear: optional(about(z.boolean(), 'As --cavok-clear')),
  keepFlagged: optional(about(z.boolean(), 'As --keep-flagged')),
});

export type Description = z.infer<typeof DESCRIPTION>;

/** What a user may write, as a JSON Schema. */
export function publishedSchema(): object {
  return z.toJSONSchema(DESCRIPTION, { io: 'input' });
}

/** The airport, or the buoy of a station that has none. */
export function homeOf({ surface, tower }: Description): Position & { readonly id: string; readonly elevation: number } {
  const home = surface ?? tower;
  if (!home) throw new RangeError('A station that was checked has an airport or a tower.');
  return home;
}
