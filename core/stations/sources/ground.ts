/** Surface characteristics: from a file beside station.json, from land use by sector, or from rasters. */

import { keysOf } from '../../text/keys.ts';
import { climateSupply } from './climate.ts';
import { groundFromRasters, rasterSupply } from './ground-rasters.ts';
import type { GroundPart, GroundYear } from './ground-site.ts';
import { AIRPORT_SITE, TOWER_SITE } from './ground-site.ts';
import { groundFromTables } from './ground-tables.ts';
import { RASTER_LAYERS } from './land-control.ts';
import { usesAirportWind } from './methods.ts';
import type { Contribution, Source, StationYear } from './source.ts';
import { from } from './statements.ts';

function partsOf(ground: GroundYear): GroundPart[] {
  const { site, suffix, year } = ground;
  const given = site.given(year.station);
  if (given === undefined) return [];
  if (typeof given === 'string') return [{ prepare: from(site.field, `AERSURF${suffix} ${year.beside(given, site.field)}`) }];
  return 'landCover' in given ? groundFromRasters(given, ground) : [groundFromTables(given, ground)];
}

/** A tower's ground comes first, and the airport's is then needed only with the airport's wind. */
function groundsOf(year: StationYear): GroundYear[] {
  if (!year.station.tower) return [{ site: AIRPORT_SITE, suffix: '', year }];
  const own: GroundYear = { site: TOWER_SITE, suffix: '', year };
  return usesAirportWind(year) ? [own, { site: AIRPORT_SITE, suffix: '2', year }] : [own];
}

function contribute(year: StationYear): Contribution[] {
  return groundsOf(year)
    .flatMap(partsOf)
    .map(({ prepare, ...rest }) => ({ ...rest, statements: () => ({ prepare }) }));
}

const supplies = [AIRPORT_SITE, TOWER_SITE].flatMap((site) => [
  ...keysOf(RASTER_LAYERS).map((layer) => rasterSupply(site, layer)),
  climateSupply(site),
]);

export const GROUND: Source = { supplies, contribute };
