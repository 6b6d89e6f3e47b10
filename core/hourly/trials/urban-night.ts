/** Appendix E.4: the city's heat keeps a layer mixed at night. */

import { SPECIFIC_HEAT } from '../../boundary-layer/air.ts';
import { GREATEST_MIXING_HEIGHT } from '../../boundary-layer/mixing-height.ts';
import { urbanNightDepth } from '../../boundary-layer/urban.ts';
import type { Site } from '../../deck/site.ts';
import type { UrbanTrial } from '../../deck/trials.ts';
import { isPresent } from '../../text/numbers.ts';
import type { PreparedHour, ReferenceWind } from '../prepared-hour.ts';
import { sectorUpwind } from '../sectors.ts';

/** A wind without a direction has the mean of all sectors' fetches. A sector without a fetch is rural. */
function fetchOf({ direction }: ReferenceWind, site: Site, fetches: UrbanTrial['fetches']): number {
  const all = site.sectors.map((_, index) => fetches.get(index + 1) ?? 0);
  if (!isPresent(direction)) return all.reduce((total, fetch) => total + fetch, 0) / all.length;
  const upwind = sectorUpwind(site, direction);
  return (upwind && all[site.sectors.indexOf(upwind)]) ?? 0;
}

/** Raises the mechanical height of a stable hour to that layer's depth, where it is lower. */
export function applyUrbanNight(
  hours: readonly PreparedHour[],
  anthropogenicHeat: number,
  fetches: UrbanTrial['fetches'],
  site: Site,
): void {
  for (const hour of hours) {
    const { wind, density, heatFlux, frictionVelocity, obukhovLength: length } = hour;
    if (!(length > 0 && heatFlux < 0 && wind.speed > 0)) continue;
    const flow = { anthropogenicHeat, fetch: fetchOf(wind, site, fetches), speed: wind.speed, density };
    const depth = urbanNightDepth(flow, -heatFlux / (density * SPECIFIC_HEAT * frictionVelocity), length);
    if (depth > hour.mechanicalHeight) hour.mechanicalHeight = Math.min(depth, GREATEST_MIXING_HEIGHT);
  }
}
