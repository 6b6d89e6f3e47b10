/** The places where we knowingly give another .SFC or .PFL value than EPA's program. docs/differences.md shows this table. */
import type { RulesVersion } from '../rules.ts';

export interface DepartureKind {
  /** The versions of EPA's program that it holds for. */
  readonly versions: readonly RulesVersion[];
  /** What EPA's program does, and what we do. Each goes on from its subject. */
  readonly theirs: string;
  readonly ours: string;
}

const ALL = ['21112', '24142', '26135'] as const;
const OLDER = ['21112'] as const;
const LATER = ['24142', '26135'] as const;

function kind(versions: readonly RulesVersion[], theirs: string, ours: string): DepartureKind {
  return { versions, theirs, ours };
}

// biome-ignore format: a table
export const DEPARTURES = {
  'bare-isd-record': kind(ALL, 'stops at an ISD record that ends with its mandatory section', 'read it'),
  'records-out-of-order': kind(ALL, 'loses or misplaces records that are out of order', 'sort them'),
  'unreadable-value': kind(ALL, 'drops or misreads a report with an unreadable value', 'use its other values'),
  'impossible-value': kind(ALL, 'uses an impossible value', 'make it missing'),
  'two-digit-year': kind(OLDER, 'puts a year before 1950 or after 2049 in another century', 'take the century from XDATES'),
  'unknown-elevation': kind(ALL, "takes ISD's elevation of +9999 for metres", "use the file's last known one"),
  'cavok-as-clear': kind(ALL, 'has no cloud cover for CAVOK or NSC', 'read a clear sky, as asked'),
  'flagged-value': kind(ALL, 'uses a value that NOAA flags', 'leave it out'),
  'contradicted-wind': kind(ALL, 'uses a wind that its own METAR or SYNOP contradicts', 'leave it out'),
  'lettered-id': kind(['26135'], 'stops at a GHCNh id with letters', 'read the file'),
  'substituted-sounding': kind(['21112', '24142'], 'has no METHOD UPP_SUB', 'let a sounding stand in, as asked'),
  'huswo-speed': kind(LATER, "reads HUSWO's missing speed as 99.9 m/s", 'make it missing'),
  'huswo-layers': kind(LATER, "drops HUSWO's ASOS cloud layers", 'use them'),
  'tower-export': kind(ALL, "misreads a tower's semicolons, empty cells or timestamps", 'read them'),
  'tower-year': kind(OLDER, 'stops at a four-digit year in a sub-hourly tower file', 'read it'),
  'tower-gap': kind(OLDER, 'adds a sub-hourly record to the wrong hour after a gap', 'put it in its own'),
  'tower-first-hour': kind(OLDER, "miscounts the values of a sub-hourly tower's first hour", 'count what is summed'),
  'sum-equals-code': kind(OLDER, 'drops a sigma of 9.95, whose square is the code 99', 'keep it'),
  'tower-shifted-twice': kind(LATER, "shifts a tower's clock twice in two decks", 'shift it once'),
  'sigmas-without-wind': kind(LATER, 'leaves out the sigmas of a tower that has no wind', 'print them'),
  'direction-code': kind(OLDER, "prints RANGE's code for a missing WDIR as a direction", 'print 999'),
  'cloud-code': kind(OLDER, "reads RANGE's code for a missing TSKC as a cover", 'take it as missing'),
  'speed-code': kind(LATER, "takes RANGE's negative code for WSPD for a light wind", 'take it as missing'),
  'unread-range': kind(LATER, 'ignores the RANGE of a variable that is not read', "print that RANGE's code"),
  'merging-range': kind(OLDER, 'lets a RANGE in the merging deck change a code', 'take RANGE from stage 1'),
  'ignored-location': kind(OLDER, "ignores METPREP's LOCATION after an empty UPPERAIR", 'use it'),
  'tower-pressure': kind(OLDER, 'may give over 9000 hPa where a tower has no elevation', "use the tower's pressure"),
  'airport-at-sea-level': kind(LATER, 'puts an airport without an elevation at 0 m in two decks', 'leave it unknown'),
  'outside-airport-dates': kind(LATER, "drops one-minute winds outside SURFACE's XDATES", 'use them'),
  'wind-without-direction': kind(LATER, 'writes NaN for a stronger wind without a direction', 'make the wind missing'),
  'variable-wind': kind(LATER, 'writes NaN for a variable wind under ADJ_U*', 'compute its u*'),
  'no-wind-profile': kind(ALL, 'writes NaN for a low anemometer over rough ground', 'make the hour missing'),
  'between-sectors': kind(ALL, 'has no ground for a wind between two sectors', 'take the sector before'),
  'zero-measurement': kind(LATER, 'mistreats a mixing height of 0, or a u* in a wind of 0', 'write what was measured'),
  'charnock-in-gales': kind(LATER, "lets the sea's Charnock parameter grow past 18 m/s", 'level it off, as COARE does'),
  'sky-radiation': kind(LATER, 'gives COOL a wrong long-wave flux where RDOW is missing', 'estimate it rightly'),
  'humidity-height': kind(LATER, 'gives COARE a stray value as the height of the humidity', 'take its real height'),
    'own-fluxes-lost': kind(LATER, 'may lose values over water where cloud or MHGT is missing', 'keep them'),
  'stable-convective-height': kind(LATER, 'gives stable hours a convective height under CALC_ZI_NS', 'give them none'),
} as const satisfies Record<string, DepartureKind>;

export type DepartureName = keyof typeof DEPARTURES;

export function describeDeparture(name: DepartureName): string {
  return `EPA's program ${DEPARTURES[name].theirs}. We ${DEPARTURES[name].ours}.`;
}
