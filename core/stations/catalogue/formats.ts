/** The formats that a station's archives may have, and what cutting each into pieces must know of it. */
import { FORMATS } from '../../archives/formats.ts';
import { isKeyOf } from '../../text/keys.ts';

/** Those that a deck reads. */
export type DeckFormat = 'ISHD' | 'GHCN' | 'FSL' | 'IGRA' | 'AERMINUTE';
/** Raw ASOS records, by NOAA's numbers for them: one-minute and five-minute. */
export type MinuteFormat = 'DSI-6405' | 'DSI-6401';
export type StationFormat = DeckFormat | MinuteFormat | 'GHCN-Daily' | 'GeoTIFF';

interface Cutting {
  /** A day counts from this many records. A yearly file of reports starts with midnight, which alone makes no day. */
  readonly leastRecords: number;
  /** Whether a line is needed by all the records after it. */
  readonly isHeading?: (line: string) => boolean;
  /** Whether a line belongs to the next record, though it comes before the line that names its station. */
  readonly isLeading?: (line: string) => boolean;
}

export const CUTTING: Readonly<Record<DeckFormat, Cutting>> = {
  ISHD: { leastRecords: 2 },
  GHCN: { leastRecords: 2, isHeading: FORMATS.GHCN.recognises },
  FSL: { leastRecords: 1, isLeading: (line) => line.trimStart().startsWith('254 ') },
  IGRA: { leastRecords: 1 },
  AERMINUTE: { leastRecords: 1, isHeading: FORMATS.AERMINUTE.recognises },
};

export function isDeckFormat(format: string): format is DeckFormat {
  return isKeyOf(CUTTING, format);
}

export function isMinuteFormat(format: StationFormat): format is MinuteFormat {
  return format === 'DSI-6405' || format === 'DSI-6401';
}
