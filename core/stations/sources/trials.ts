/** The methods of the guide's appendix E. The ground's own module gives the dry and wet Bowen ratios. */

import type { Description } from '../description/schema.ts';
import type { Contribution, Source, StationYear } from './source.ts';
import type { Generated } from './statements.ts';
import { from } from './statements.ts';

type Asked = NonNullable<Description['nonRegulatory']>;

function afternoonStatements({ afternoonSounding: given }: Asked): Generated[] {
  const inversion = typeof given === 'object' ? [`INVERSION ${given.depth} ${given.gradient}`] : [];
  return given ? from('nonRegulatory.afternoonSounding', 'METHOD CBL_ADJ AFTERNOON', ...inversion) : [];
}

function rainfallStatements({ rainfallBowen: given }: Asked, { beside }: StationYear): Generated[] {
  if (!given) return [];
  const field = 'nonRegulatory.rainfallBowen';
  const files = (['dry', 'wet'] as const).flatMap((kind) => (given[kind] ? beside(given[kind], `${field}.${kind}`) : []));
  return from(
    field,
    'METHOD BOWEN RAINFALL',
    `PRECIP_AVG ${given.averages.join(' ')}`,
    ...(files.length > 0 ? [`BOWEN_FILES ${files.join(' ')}`] : []),
  );
}

function urbanStatements({ urban }: Asked): Generated[] {
  if (!urban) return [];
  const inMonth = (given: number | number[], month: number): number => (Array.isArray(given) ? (given[month] ?? 0) : given);
  const heats = Array.from(
    { length: 12 },
    (_, month) => `URBAN_HEAT ${month + 1} ${inMonth(urban.heat, month)} ${inMonth(urban.groundFraction, month)}`,
  );
  const fetches = (urban.fetch ?? []).map((metres, sector) => `URBAN_FETCH ${sector + 1} ${metres}`);
  return [...from('nonRegulatory.urban', ...heats), ...from('nonRegulatory.urban.fetch', ...fetches)];
}

function contribute(year: StationYear): Contribution | undefined {
  const asked = year.station.nonRegulatory;
  if (!asked) return undefined;
  const prepare = [...afternoonStatements(asked), ...rainfallStatements(asked, year), ...urbanStatements(asked)];
  return { statements: () => ({ prepare }) };
}

export const NON_REGULATORY: Source = { contribute };
