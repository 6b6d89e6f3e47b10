/** A job's stations: where they stand, for the manifest, and in words for the head of the page. */

import type { Setting } from '../hourly/setting.ts';
import type { Position, Station } from '../observations/station.ts';
import { describePosition, distanceKm } from '../observations/station.ts';
import { isPresent } from '../text/numbers.ts';

type Role = 'surface' | 'upperAir' | 'secondUpperAir' | 'onsite';

export interface StationPlace extends Position {
  readonly id: string;
  /** m */
  readonly elevation: number | null;
  /** Of an airport that is in the list of ASOS stations. */
  readonly callSign?: string;
  /** It is a weather model's cell, and no tower. */
  readonly isModel?: true;
}

export type Places = { readonly [Key in Role]?: StationPlace };

/** As station.json gives them. `station` is the name of the whole. */
export type StationNames = { readonly [Key in Role | 'station']?: string | undefined };

function stationPlace({ id, latitude, longitude, elevation }: Station): StationPlace {
  return { id, latitude, longitude, elevation: isPresent(elevation) ? elevation : null };
}

export function placesOfJob({ airport, upperAir, tower, prognostic }: Setting, second?: Station, callSign?: string): Places {
  return {
    ...(airport && { surface: { ...stationPlace(airport), ...(callSign && { callSign }) } }),
    ...(upperAir && { upperAir: stationPlace(upperAir) }),
    ...(second && { secondUpperAir: stationPlace(second) }),
    ...(tower && { onsite: { ...stationPlace(tower), ...(prognostic && { isModel: true }) } }),
  };
}

/** Distances are from the airport, or from the tower where there is none. */
function distanceOf(place: StationPlace, { surface, onsite }: Places): string | undefined {
  const home = surface ?? onsite;
  if (!home || home === place) return undefined;
  const km = distanceKm(place, home);
  const from = surface ? 'the airport' : 'the site';
  return km < 0.05 ? `at ${from}` : `${km.toFixed(km < 10 ? 1 : 0)} km from ${from}`;
}

/** By their labels on the page. Of a result of the first release, only the ids are known. */
export function stationFacts(
  ids: { readonly [Key in Role]?: string | null },
  places: Places = {},
  names: StationNames = {},
): Record<string, string> {
  const describe = (role: Role): string | null | undefined => {
    const place = places[role];
    if (!place) return ids[role];
    const name = names[role] ?? place.callSign;
    const elevation = place.elevation !== null && `${place.elevation} m`;
    const who = [name ? `${name} (${place.id})` : place.id, distanceOf(place, places)];
    return [who, [describePosition(place), elevation]].map((parts) => parts.filter(Boolean).join(', ')).join('\n');
  };
  const facts = {
    Station: names.station,
    Airport: describe('surface'),
    Soundings: describe('upperAir'),
    'Second soundings': describe('secondUpperAir'),
    [places.onsite?.isModel ? 'Weather model' : 'Tower']: describe('onsite'),
  };
  return Object.fromEntries(Object.entries(facts).flatMap(([label, fact]) => (fact ? [[label, fact]] : [])));
}
