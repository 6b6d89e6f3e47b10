/** Finds the ground that a wind has come over. */

import type { Ground, Sector, Site } from '../deck/site.ts';
import { LEAST_ROUGHNESS } from '../deck/site.ts';
import type { WaterHour } from '../observations/tower-hour.ts';
import type { Precision } from '../rules.ts';
import { orElse } from '../text/numbers.ts';
import type { ReferenceWind } from './prepared-hour.ts';
import type { Setting } from './setting.ts';

function groundOf(sector: Sector | undefined, month: number): Ground {
  const ground = sector?.months[month - 1];
  if (!ground) throw new RangeError(`A site has no ground for month ${month}`);
  return ground;
}

/** A sector holds its start but not its end, save the end at 360. */
export function isWithin({ from, to }: Sector, bearing: number): boolean {
  return from < to ? bearing >= from && (bearing < to || to === 360) : bearing >= from || bearing < to;
}

/** A direction in a slit between two sectors belongs to the one before it. */
export function sectorUpwind({ sectors }: Site, direction: number): Sector | undefined {
  const bearing = direction < 0 || direction > 360 ? direction - 360 * Math.floor(direction / 360) : direction;
  const holds = (sector: Sector): boolean => isWithin(sector, bearing);
  const endsJustBefore = ({ to }: Sector): boolean => (bearing - to + 360) % 360 <= 1;
  return sectors.find(holds) ?? sectors.find(endsJustBefore) ?? sectors[0];
}

export function groundUpwind(site: Site, month: number, direction: number): Ground {
  return groundOf(sectorUpwind(site, direction), month);
}

function groundAllRound({ sectors }: Site, month: number, precision: Precision): Ground {
  let albedo = 0;
  let bowenRatio = 0;
  let roughness = 0;
  for (const sector of sectors) {
    const ground = groundOf(sector, month);
    albedo = precision(albedo + precision(ground.albedo));
    bowenRatio = precision(bowenRatio + precision(ground.bowenRatio));
    roughness = precision(roughness + precision(ground.roughness));
  }
  const count = sectors.length;
  return {
    albedo: precision(albedo / count),
    bowenRatio: precision(bowenRatio / count),
    roughness: precision(roughness / count),
  };
}

/** A wind without a direction gets the mean of all sectors. The roughness is that of the site where the wind was measured. */
export function groundFor(wind: ReferenceWind, month: number, { site, airportSite, layout, rules }: Setting): Ground {
  const directed = wind.speed > 0 && !Number.isNaN(wind.direction) && !wind.unusable;
  const at = (place: Site): Ground =>
    directed ? groundUpwind(place, month, wind.direction) : groundAllRound(place, month, rules.precision);
  const offSite = layout && airportSite && !wind.overOwnGround && (wind.source === 'airport' || wind.source === 'one-minute');
  return offSite ? { ...at(site), roughness: at(airportSite).roughness } : at(site);
}

/** Over water, the file's own values hold in an hour that has its wind. */
export function withOwnSurface(ground: Ground, wind: ReferenceWind, water: WaterHour | undefined): Ground {
  if (!water || wind.source !== 'tower' || !(wind.speed > 0) || wind.unusable) return ground;
  return {
    albedo: orElse(water.albedo, ground.albedo),
    bowenRatio: orElse(water.bowenRatio, ground.bowenRatio),
    roughness: water.roughness ? Math.max(water.roughness, LEAST_ROUGHNESS) : ground.roughness,
  };
}
