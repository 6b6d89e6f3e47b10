/** Surface characteristics, from a file beside station.json or from land use by sector. */
import type { Field } from '../description/fields.ts';
import type { GivenGround, Land } from '../description/ground.ts';
import { groundOf, usualSeasons } from '../description/land-use.ts';
import { usesAirportWind } from './methods.ts';
import type { Contribution, Source, StationYear } from './source.ts';
import { from, type Generated } from './statements.ts';

/** '2' marks the airport's keywords, in a job that has a tower too. */
type Suffix = '' | '2';

function landStatements(land: Land, field: Field, suffix: Suffix, latitude: number): Generated[] {
  const { sectors, seasons = usualSeasons(latitude) } = land;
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

function groundStatements(given: GivenGround, field: Field, suffix: Suffix, year: StationYear): Generated[] {
  if (typeof given === 'string') return from(field, `AERSURF${suffix} ${year.beside(given, field)}`);
  return landStatements(given, field, suffix, year.station.surface.latitude);
}

/** A tower's ground comes first, and the airport's is then needed only with the airport's wind. */
function statements(year: StationYear): Generated[] {
  const { tower, surfaceCharacteristics } = year.station;
  const airport = (suffix: Suffix): Generated[] =>
    groundStatements(surfaceCharacteristics, 'surfaceCharacteristics', suffix, year);
  if (!tower) return airport('');
  const own = groundStatements(tower.surfaceCharacteristics, 'tower.surfaceCharacteristics', '', year);
  return usesAirportWind(year) ? [...own, ...airport('2')] : own;
}

function contribute(year: StationYear): Contribution {
  const prepare = statements(year);
  return { statements: () => ({ prepare }) };
}

export const GROUND: Source = { contribute };
