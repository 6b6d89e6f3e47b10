/** The ways in which station.json gives surface characteristics. */
import * as z from 'zod/mini';
import { GROWING_SEASONS, LAND_USES, MOISTURES } from './land-use.ts';
import { about, archives, between, optional, PLACE, path, whole } from './values.ts';

const BOUNDS = { from: between(0, 360), to: between(0, 360) };

const twelve = <T>(value: z.ZodMiniType<T>): z.ZodMiniType<T[]> => z.array(value).check(z.length(12));
const months = (): z.ZodMiniType<number[]> => z.array(whole(1, 12)).check(z.maxLength(12));

function byYear<T>(value: z.ZodMiniType<T>): z.ZodMiniType<Record<string, T>> {
  return z.record(z.string().check(z.regex(/^\d{4}$/)), value, 'must be a year, such as "2024"');
}

const LAND = z.strictObject({
  sectors: z
    .array(z.strictObject({ ...BOUNDS, landUse: z.enum(LAND_USES), moisture: optional(z.enum(MOISTURES)) }))
    .check(z.minLength(1), z.maxLength(16)),
  seasons: optional(about(twelve(z.enum(GROWING_SEASONS)), "Each month's, from January. Winter means snow cover")),
  snow: optional(about(months(), 'The months with snow cover, from 1 to 12. The rest of winter then counts as autumn')),
});

const MOISTURE = z.union([z.enum(MOISTURES), twelve(z.enum(MOISTURES))]);
const SECTORS = z.array(z.strictObject({ ...BOUNDS, airport: optional(z.boolean()) })).check(z.minLength(1), z.maxLength(16));

const RASTERS = z.strictObject({
  landCover: about(path(), 'A GeoTIFF of NLCD classes, beside station.json or under archives/'),
  impervious: optional(about(path(), 'Likewise, of per cent impervious')),
  canopy: optional(about(path(), 'Likewise, of per cent tree canopy')),
  year: optional(about(whole(1985, 2100), 'Of the rasters; 2021 by default. 1992 has its own classes')),
  centre: optional(
    about(z.strictObject({ latitude: PLACE.latitude, longitude: PLACE.longitude }), "By default the station's place"),
  ),
  radius: optional(about(between(0.5, 5), 'Of the circle that gives the roughness, in km; 1 by default')),
  sectors: optional(about(z.union([SECTORS, whole(1, 16)]), 'A list, or a number of equal ones; 12 by default')),
  airport: optional(about(z.boolean(), "For sectors that do not say. By default true, and false for a tower's")),
  seasons: optional(
    about(twelve(z.enum(GROWING_SEASONS)), "Each month's, from January. Winter is leafless; snow says where it is white"),
  ),
  arid: optional(z.boolean()),
  moisture: optional(about(z.union([MOISTURE, byYear(MOISTURE)]), "One word, or each month's; or either of those by year")),
  snow: optional(about(z.union([months(), byYear(months())]), 'The months with snow cover, from 1 to 12; or those by year')),
  climate: optional(
    about(z.strictObject({ archives: archives() }), 'GHCN-Daily, which chooses the moisture and snow that are not given'),
  ),
  standIn: optional(
    about(z.enum(LAND_USES), 'A land use for the whole circle while landCover is absent. No year then waits for a raster'),
  ),
});

export const GROUND = about(
  z.union([path(), LAND, RASTERS]),
  'An AERSURFACE file beside station.json, in whose name {year} stands for the year; land use by sector; or rasters',
);

export type Land = z.infer<typeof LAND>;
export type Rasters = z.infer<typeof RASTERS>;
export type GivenGround = z.infer<typeof GROUND>;

export function rastersIn(given: GivenGround | undefined): Rasters | undefined {
  return typeof given === 'object' && 'landCover' in given ? given : undefined;
}
