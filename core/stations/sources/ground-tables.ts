/** Surface characteristics from a land use for each sector. */

import type { Diagnostic } from '../../messages/message.ts';
import type { Land } from '../description/ground.ts';
import type { GrowingSeason } from '../description/land-use.ts';
import { groundOf, usualSeasons } from '../description/land-use.ts';
import { homeOf } from '../description/schema.ts';
import type { GroundPart, GroundYear } from './ground-site.ts';
import { describeSnow, labelAt, wantsBowenRange } from './ground-site.ts';
import type { Generated } from './statements.ts';
import { from } from './statements.ts';

/** The tables' winter is under snow, and their autumn is bare. */
function seasonsOf({ seasons, snow }: Land, latitude: number): GrowingSeason[] {
  const given = seasons ?? usualSeasons(latitude);
  if (!snow) return given;
  return given.map((season, index) => {
    if (snow.includes(index + 1)) return 'winter';
    return season === 'winter' ? 'autumn' : season;
  });
}

function statements({ sectors }: Land, seasons: readonly GrowingSeason[], { site: { field }, suffix }: GroundYear): Generated[] {
  const characteristics = seasons.flatMap((season, month) =>
    sectors.flatMap(({ landUse, moisture = 'average' }, index) => {
      const { albedo, bowenRatio, roughness } = groundOf(landUse, moisture, season);
      const text = `SITE_CHAR${suffix} ${month + 1} ${index + 1} ${albedo} ${bowenRatio} ${roughness}`;
      return from(`${field}.sectors.${index}.landUse`, text);
    }),
  );
  return [
    ...from(`${field}.sectors`, `FREQ_SECT${suffix} MONTHLY ${sectors.length}`),
    ...sectors.flatMap((sector, index) =>
      from(`${field}.sectors.${index}`, `SECTOR${suffix} ${index + 1} ${sector.from} ${sector.to}`),
    ),
    ...characteristics,
  ];
}

function assumedSnow(months: readonly number[], { site, year }: GroundYear): Diagnostic {
  const seen = `The land-use tables put snow on the ground in ${describeSnow(months)}, with an albedo of up to 0.6.`;
  const cure = `Add "snow": [] to ${site.field} if none lies, or "snow": [${months.join(', ')}] to keep it.`;
  return year.warning(`${site.field}.snow`, `${seen} ${cure}`);
}

function bowenRanges({ sectors }: Land, seasons: readonly GrowingSeason[], { site }: GroundYear): Generated[] {
  const lines = seasons.flatMap((season, month) =>
    sectors.map(({ landUse }, index) => {
      const [dry, wet] = [groundOf(landUse, 'dry', season), groundOf(landUse, 'wet', season)];
      return `BOWEN_RANGE ${month + 1} ${index + 1} ${dry.bowenRatio} ${wet.bowenRatio}`;
    }),
  );
  return from(`${site.field}.sectors`, ...lines);
}

export function groundFromTables(land: Land, ground: GroundYear): GroundPart {
  const seasons = seasonsOf(land, homeOf(ground.year.station).latitude);
  const snow = seasons.flatMap((season, index) => (season === 'winter' ? index + 1 : []));
  return {
    prepare: [...statements(land, seasons, ground), ...(wantsBowenRange(ground) ? bowenRanges(land, seasons, ground) : [])],
    cautions: land.seasons || land.snow ? [] : [assumedSnow(snow, ground)],
    choices: { [labelAt(ground.site, 'Snow cover')]: describeSnow(snow) },
  };
}
