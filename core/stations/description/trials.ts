/** How station.json asks for the methods of the guide's appendix E. */

import * as z from 'zod/mini';
import { about, between, optional, path } from './values.ts';

function byMonth(value: z.ZodMiniType<number>): z.ZodMiniType<number | number[]> {
  return z.union([value, z.array(value).check(z.length(12))]);
}

const INVERSION = z.strictObject({ depth: between(10, 2000), gradient: between(0.0001, 0.1) });

const URBAN = z.strictObject({
  heat: about(byMonth(between(0, 2000)), "Anthropogenic, in W/m2: one value, or each month's"),
  groundFraction: about(byMonth(between(0, 1)), "Of the net radiation: one value, or each month's"),
  fetch: optional(
    about(z.array(between(0, 200_000)).check(z.minLength(1), z.maxLength(16)), "Metres of city upwind: each sector's"),
  ),
});

const RAINFALL = z.strictObject({
  averages: about(z.array(between(0, 5000)).check(z.length(12)), "Each month's usual rain, in mm"),
  dry: optional(about(path(), 'Where surfaceCharacteristics is a file: the same for a dry year')),
  wet: optional(about(path(), 'Likewise, for a wet year')),
});

export const TRIALS = about(
  z.strictObject({
    afternoonSounding: optional(about(z.union([z.boolean(), INVERSION]), 'As METHOD CBL_ADJ AFTERNOON, and INVERSION')),
    rainfallBowen: optional(about(RAINFALL, 'As METHOD BOWEN RAINFALL')),
    urban: optional(about(URBAN, 'As URBAN_HEAT and URBAN_FETCH')),
  }),
  "Methods that no version of EPA's program has. They are for study, not for permits",
);
