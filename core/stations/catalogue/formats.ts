/** The formats that a station's archives may have, and what cutting each into pieces must know of it. */
import { FORMATS } from '../../archives/formats.ts';

export type StationFormat = 'ISHD' | 'GHCN' | 'FSL' | 'IGRA' | 'AERMINUTE';

interface Cutting {
  /** A day counts from this many records. A yearly file of reports starts with midnight, which alone makes no day. */
  readonly leastRecords: number;
  /** Whether a line is needed by all the records after it. */
  readonly isHeading?: (line: string) => boolean;
  /** Whether a line belongs to the next record, though it comes before the line that names its station. */
  readonly isLeading?: (line: string) => boolean;
}

export const CUTTING: Readonly<Record<StationFormat, Cutting>> = {
  ISHD: { leastRecords: 2 },
  GHCN: { leastRecords: 2, isHeading: FORMATS.GHCN.recognises },
  FSL: { leastRecords: 1, isLeading: (line) => line.trimStart().startsWith('254 ') },
  IGRA: { leastRecords: 1 },
  AERMINUTE: { leastRecords: 1, isHeading: FORMATS.AERMINUTE.recognises },
};

export function isStationFormat(format: string): format is StationFormat {
  return Object.hasOwn(CUTTING, format);
}
