/** All that a station's year is made of. A new kind of source needs its fields in description/, a module here, and a place in this list. */

import { AIRPORT } from './airport.ts';
import { GROUND } from './ground.ts';
import { METHODS } from './methods.ts';
import { ONE_MINUTE } from './one-minute.ts';
import { SOUNDING_SUBSTITUTION } from './second-soundings.ts';
import { SOUNDING_STATION } from './soundings.ts';
import type { Source, Supply } from './source.ts';
import { TOWER } from './tower.ts';
import { NON_REGULATORY } from './trials.ts';

/** The names of runs depend on the order of those that are here. */
export const SOURCES: readonly Source[] = [
  AIRPORT,
  SOUNDING_STATION,
  SOUNDING_SUBSTITUTION,
  ONE_MINUTE,
  TOWER,
  METHODS,
  GROUND,
  NON_REGULATORY,
];

export const SUPPLIES: readonly Supply[] = SOURCES.flatMap(({ supplies }) => supplies ?? []);
