/** A year's moisture and snow months: as station.json gives them, or else from GHCN-Daily. */

import type { Diagnostic } from '../../messages/message.ts';
import { dayNumber } from '../../observations/calendar.ts';
import { excerptOf } from '../catalogue/excerpt.ts';
import type { Piece, YearClimate } from '../catalogue/piece.ts';
import { yearReached } from '../catalogue/piece.ts';
import type { Shelved } from '../catalogue/selection.ts';
import { within } from '../catalogue/selection.ts';
import type { Rasters } from '../description/ground.ts';
import { rastersIn } from '../description/ground.ts';
import type { GroundMoisture } from '../description/land-use.ts';
import type { GroundSite, GroundYear } from './ground-site.ts';
import { describeSnow, labelAt } from './ground-site.ts';
import type { Contribution, StationYear, Supply } from './source.ts';
import { suppliedPieces } from './supply.ts';

/** A year is ranked among this many, of which it is the last, so that later years leave its choice alone. */
const RANKED_YEARS = 30;
const LEAST_YEARS = 10;
/** With fewer days a year would look dry. */
const LEAST_DAYS = 350;
/** The driest and the wettest, in per cent of the years. */
const EXTREME_SHARE = 30;
const LEAST_DEPTH_DAYS = 15;

export interface YearWeather {
  /** Of each month, from January. */
  readonly moistures: readonly GroundMoisture[];
  readonly snow: readonly number[];
  readonly part: Pick<Contribution, 'choices' | 'cautions' | 'excerpts'>;
}

interface Choice<T> {
  readonly value: T;
  readonly ground: string;
  /** Nothing spoke for it. */
  readonly isAssumed?: boolean;
}

export function climateSupply(site: GroundSite): Supply {
  return {
    field: `${site.field}.climate.archives`,
    noun: 'daily records',
    formats: ['GHCN-Daily'],
    excerpt: `${site.stem}-DAILY.CSV`,
    given: (station) => rastersIn(site.given(station))?.climate?.archives,
    id: ({ surface }) => surface?.id ?? '',
  };
}

/** Each year once: of two downloads, the one with more days. */
function recordOf(supply: Supply, year: StationYear): Shelved[] {
  const ranked = { first: dayNumber(year.number - RANKED_YEARS + 1, 1, 1), last: year.days.last };
  const fullness = ({ climate }: Piece): number => climate?.precipitationDays ?? 0;
  const pieces = within(suppliedPieces(supply, year), ranked).sort(
    (one, other) => one.part - other.part || fullness(one) - fullness(other),
  );
  return [...new Map(pieces.map((piece) => [piece.part, piece])).values()];
}

function rankMoisture(own: YearClimate | undefined, all: readonly YearClimate[]): Choice<GroundMoisture> {
  const totals = all.filter(({ precipitationDays }) => precipitationDays >= LEAST_DAYS).map(({ precipitation }) => precipitation);
  const assumed = (ground: string): Choice<GroundMoisture> => ({ value: 'average', ground, isAssumed: true });
  if (!own || own.precipitationDays < LEAST_DAYS) return assumed('there is no whole record of the precipitation of the year');
  if (totals.length < LEAST_YEARS) return assumed(`the record of precipitation has under ${LEAST_YEARS} whole years`);
  const asDry = totals.filter((total) => total <= own.precipitation).length;
  const asWet = totals.filter((total) => total >= own.precipitation).length;
  const ground = `${Math.round(own.precipitation)} mm fell, which ranks ${asDry} from the driest of ${totals.length} years`;
  if (100 * asDry <= EXTREME_SHARE * totals.length) return { value: 'dry', ground };
  return { value: 100 * asWet <= EXTREME_SHARE * totals.length ? 'wet' : 'average', ground };
}

function findSnow(own: YearClimate | undefined): Choice<number[]> {
  const { depthDays = [], snowDays = [] } = own ?? {};
  const measured = depthDays.flatMap((days, index) => (days >= LEAST_DEPTH_DAYS ? index + 1 : []));
  if (measured.length === 0) return { value: [], ground: 'there is no record of the snow depth of the year', isAssumed: true };
  const value = measured.filter((month) => 2 * (snowDays[month - 1] ?? 0) > (depthDays[month - 1] ?? 0));
  const rule = 'a month counts when 25 mm lay on over half of its days';
  const unmeasured = depthDays.flatMap((days, index) => (days < LEAST_DEPTH_DAYS ? index + 1 : []));
  if (unmeasured.length === 0) return { value, ground: rule };
  return { value, ground: `${rule}, and there is no snow depth for ${describeSnow(unmeasured)}`, isAssumed: true };
}

function givenMoisture({ moisture, climate }: Rasters, number: number): Choice<GroundMoisture | GroundMoisture[]> | undefined {
  if (moisture === undefined && !climate) return { value: 'average', ground: 'by default' };
  const value = typeof moisture === 'string' || Array.isArray(moisture) ? moisture : moisture?.[number];
  return value && { value, ground: 'as station.json says' };
}

function givenSnow({ snow }: Rasters, number: number): Choice<number[]> | undefined {
  const value = Array.isArray(snow) ? snow : snow?.[number];
  return value && { value, ground: 'as station.json says' };
}

export function weatherOf(rasters: Rasters, { site, year }: GroundYear): YearWeather {
  const supply = climateSupply(site);
  const [saidMoisture, saidSnow] = [givenMoisture(rasters, year.number), givenSnow(rasters, year.number)];
  const record = saidMoisture && saidSnow ? [] : recordOf(supply, year);
  const own = record.find((piece) => yearReached(piece) === year.number)?.climate;
  const climates = record.flatMap(({ climate }) => climate ?? []);
  const moisture = saidMoisture ?? rankMoisture(own, climates);
  const snow = saidSnow ?? findSnow(own);
  const [moistureText, snowText] = [[moisture.value].flat().join(', '), describeSnow(snow.value)];
  const doubt = (key: string, taken: string, { ground, isAssumed }: Choice<unknown>): Diagnostic[] =>
    isAssumed
      ? [year.warning(`${site.field}.${key}`, `${taken}: ${ground}. Give ${site.field}.${key}, or a GHCN-Daily record.`)]
      : [];
  return {
    moistures: Array.isArray(moisture.value) ? moisture.value : Array(12).fill(moisture.value),
    snow: snow.value,
    part: {
      choices: {
        [labelAt(site, 'Moisture')]: `${moistureText} (${moisture.ground})`,
        [labelAt(site, 'Snow cover')]: `${snowText} (${snow.ground})`,
      },
      cautions: [
        ...doubt('moisture', 'The moisture is taken as average', moisture),
        ...doubt('snow', `Snow is taken to lie ${snow.value.length > 0 ? `only in ${snowText}` : snowText}`, snow),
      ],
      excerpts: record.length > 0 ? [excerptOf(supply.excerpt, 'GHCN-Daily', record)] : [],
    },
  };
}
