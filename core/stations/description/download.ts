/** How station.json asks for its archives to be downloaded. An id goes into an address, so each is held to its own pattern. */
import * as z from 'zod/mini';
import { about, matching, optional } from './values.ts';

export const NOAA_ID: RegExp = /^[A-Z]{2}[A-Z\d-]{9}$/;
export const ISD_ID: RegExp = /^[A-Z\d]{6}-\d{5}$/;
export const CALL_SIGN: RegExp = /^[A-Z][A-Z\d]{3}$/;

const noaaId = (example: string): z.ZodMiniType<string> => matching(NOAA_ID, `an id of 11 characters, such as ${example}`);

const IDS = z.strictObject({
  ghcnh: optional(about(noaaId('USW00014933'), 'Into surface.archives')),
  isd: optional(
    about(
      z.array(matching(ISD_ID, 'a USAF and a WBAN number, such as 725460-14933')).check(z.maxLength(10)),
      'Where GHCNh lacks a year',
    ),
  ),
  soundings: optional(about(noaaId('USM00072558'), "IGRA's id, into upperAir.archives")),
  secondSoundings: optional(about(noaaId('USM00074455'), 'Likewise, into secondUpperAir.archives')),
  minutes: optional(about(matching(CALL_SIGN, 'a call sign, such as KDSM'), 'Into oneMinute.archives')),
  daily: optional(about(noaaId('USW00014933'), "GHCN-Daily's id, into surfaceCharacteristics.climate.archives")),
  landCover: optional(about(z.boolean(), "NLCD 2021, into surfaceCharacteristics' rasters")),
});

export const DOWNLOAD = about(
  z.union([IDS, z.boolean()]),
  "What fetch, get and the yearly run download, by NOAA's ids. With true, the ids are looked up",
);

export type DownloadIds = z.infer<typeof IDS>;
