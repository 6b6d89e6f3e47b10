/** How station.json describes a tower and its file. */

import * as z from 'zod/mini';
import { SEA_HEIGHTS, SEA_ROUGHNESS } from '../../deck/coare.ts';
import { keysOf } from '../../text/keys.ts';
import { DATE_ORDERS } from '../../tower/date-order.ts';
import { QUANTITIES } from '../../tower/quantities.ts';
import { GROUND } from './ground.ts';
import { about, between, matching, optional, PLACE, path, whole } from './values.ts';

const RECORD = z.strictObject({
  variables: z.array(matching(/^\w{4}$/, 'a variable, such as WS01')).check(z.minLength(1)),
  format: optional(matching(/^[ -~]+$/, 'FREE or a Fortran format')),
});

const LAYER = z.strictObject({ lower: between(0, 50000), upper: between(0, 50000) });
const VARIABLE = z.string().check(z.regex(/^\w{2,4}$/, 'must be a variable, such as WS'));

const COLUMN = z.strictObject({
  variable: z.enum(keysOf(QUANTITIES)),
  column: about(matching(/\S/, 'a heading'), "Its heading, or AQS's parameter code"),
  height: optional(about(between(0.1, 50000), 'Metres above the ground. Of a temperature difference, the upper height')),
  lowerHeight: optional(about(between(0.1, 50000), 'Of a temperature difference')),
  unit: optional(about(z.string(), 'Such as m/s, mph, knots, C, F or hPa. AQS gives its own')),
});

const TIME = z.strictObject({
  columns: about(
    z.array(matching(/\S/, 'a heading')).check(z.minLength(1), z.maxLength(5)),
    'A timestamp; a date and a time; or year, month, day, hour and perhaps minute',
  ),
  dates: optional(about(z.enum(keysOf(DATE_ORDERS)), 'The order in a date such as 4/5/2020')),
  clock: about(
    z.union([z.string(), between(-12, 14)]),
    '"standard" for local standard time, "UTC", hours ahead of UTC, or a zone with daylight saving such as "America/Chicago"',
  ),
  stamps: about(z.enum(['end', 'begin']), 'Whether a time ends or begins its period'),
});

const COARE = z.strictObject({
  roughness: about(z.enum(keysOf(SEA_ROUGHNESS)), 'As METHOD COARE'),
  mixingHeights: about(
    z.enum(keysOf(SEA_HEIGHTS)),
    'As METHOD COARE. All but CALC_ZI_NS and CALC_ZI_SM need a mixingHeight column',
  ),
  coolSkin: optional(about(z.boolean(), 'As METHOD COARE COOL')),
  warmLayer: optional(about(z.boolean(), 'As METHOD COARE WARM')),
  gustDepth: optional(about(between(1, 10_000), 'As ZI_GUST')),
  leastHeight: optional(about(between(0, 4000), 'As ZI_MIN')),
  leastLength: optional(about(between(0, 8888), 'As MIN_MOL')),
});

export const TOWER = z.strictObject({
  ...PLACE,
  data: about(
    z.union([path(), z.array(path()).check(z.minLength(1))]),
    'A file beside station.json; with columns, any number, also by *. {year} stands for the year',
  ),
  columns: optional(
    about(z.array(COLUMN).check(z.minLength(1), z.maxLength(200)), 'What is measured, by the names of the columns'),
  ),
  time: optional(about(TIME, 'Goes with columns. AQS gives its own')),
  aqsSite: optional(about(matching(/^\d+-\d+-\d+$/, 'a site such as 19-153-0030'), 'Where an export of AQS has several')),
  records: optional(
    about(z.array(RECORD).check(z.minLength(1)), 'In place of columns: as READ and FORMAT, for a file in local standard time'),
  ),
  threshold: about(between(0, 1), 'm/s'),
  heights: optional(about(z.array(between(0, 50000)), 'As OSHEIGHTS')),
  observationsPerHour: optional(whole(1, 12)),
  temperatureLayers: optional(about(z.array(LAYER), 'As DELTA_TEMP')),
  missingCodes: optional(
    about(
      z.union([z.record(VARIABLE, z.number()), z.array(z.number())]),
      "The logger's code for a missing value, by variable; with columns, also a list for all",
    ),
  ),
  surfaceCharacteristics: optional(GROUND),
  overWater: optional(about(z.union([z.boolean(), COARE]), "COARE's choices; or true to use the file's own fluxes")),
  useAirport: optional(about(z.boolean(), 'False leaves out REFLEVEL SUBNWS')),
});

export type Tower = z.infer<typeof TOWER>;
