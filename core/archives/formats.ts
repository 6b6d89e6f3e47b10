/** The table of archive formats, and how a file's format is told from its first lines. */

import type { Stamp } from '../observations/calendar.ts';
import type { Sounding } from '../observations/sounding.ts';
import type { SurfaceHour } from '../observations/surface-hour.ts';
import { keysOf } from '../text/keys.ts';
import { findLookalike } from './lookalikes.ts';
import type { ArchiveFormat } from './reading/format.ts';
import { FSL } from './soundings/fsl.ts';
import { IGRA } from './soundings/igra.ts';
import { td6201 } from './soundings/td6201.ts';
import { AERMINUTE } from './surface/aerminute.ts';
import { CD144, SCRAM } from './surface/cd144.ts';
import { GHCNH } from './surface/ghcnh.ts';
import { HUSWO } from './surface/huswo.ts';
import { ISD } from './surface/isd.ts';
import { SAMSON } from './surface/samson.ts';
import { td3280 } from './surface/td3280.ts';

/** By the word that DATA uses. */
export const SOUNDING_FORMATS = {
  FSL,
  IGRA,
  '6201FB': td6201('fixed'),
  '6201VB': td6201('variable'),
} satisfies Record<string, ArchiveFormat<Sounding, unknown>>;

export const SURFACE_FORMATS = {
  ISHD: ISD,
  GHCN: GHCNH,
  SAMSON,
  HUSWO,
  '3280FB': td3280('fixed'),
  '3280VB': td3280('variable'),
  SCRAM,
  CD144,
} satisfies Record<string, ArchiveFormat<SurfaceHour, unknown>>;

export type SoundingFormatName = keyof typeof SOUNDING_FORMATS;
export type SurfaceFormatName = keyof typeof SURFACE_FORMATS;
export type FormatName = SoundingFormatName | SurfaceFormatName;

export const FORMATS: Readonly<Record<FormatName | 'AERMINUTE', ArchiveFormat<Stamp, unknown>>> = {
  ...SOUNDING_FORMATS,
  ...SURFACE_FORMATS,
  AERMINUTE,
};

/** The format of the first of these lines that has a known one. */
export function recogniseFormat(lines: readonly string[]): keyof typeof FORMATS | undefined {
  const names = keysOf(FORMATS);
  return lines.map((line) => names.find((name) => FORMATS[name].recognises(line))).find(Boolean);
}

/** What a file looks like, in words, from its first lines. */
export function describeContent(lines: readonly string[]): string | undefined {
  return recogniseFormat(lines) ?? findLookalike(lines)?.content;
}
