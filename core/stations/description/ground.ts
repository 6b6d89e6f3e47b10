/** The ways in which station.json gives surface characteristics. */
import * as z from 'zod/mini';
import { GROWING_SEASONS, LAND_USES, MOISTURES } from './land-use.ts';
import { about, between, optional, path } from './values.ts';

const SECTOR = z.strictObject({
  from: between(0, 360),
  to: between(0, 360),
  landUse: z.enum(LAND_USES),
  moisture: optional(z.enum(MOISTURES)),
});

const LAND = z.strictObject({
  sectors: z.array(SECTOR).check(z.minLength(1), z.maxLength(16)),
  seasons: optional(
    about(z.array(z.enum(GROWING_SEASONS)).check(z.length(12)), "Each month's, from January. Winter means snow cover"),
  ),
});

export const GROUND = about(
  z.union([path(), LAND]),
  'An AERSURFACE file beside station.json, in whose name {year} stands for the year; or land use by sector',
);

export type Land = z.infer<typeof LAND>;
export type GivenGround = z.infer<typeof GROUND>;
