/** What ISD and GHCNh have in common: reports at any minute, of which each hour gets one. */
import { pressureAbove, relativeHumidity, standardPressure } from '../../boundary-layer/air.ts';
import { isAfterCommissioning } from '../../observations/asos.ts';
import { hourEnding, instant } from '../../observations/calendar.ts';
import { emptySurfaceHour, FROZEN, LIQUID, type SurfaceHour, UNLIMITED_CEILING } from '../../observations/surface-hour.ts';
import { isPresent, MISSING, nearestInteger, orElse } from '../../text/numbers.ts';
import type { Entry } from '../reading/format.ts';
import { dropImpossible } from '../reading/impossible.ts';
import type { Survey } from '../reading/survey.ts';

/** A report in ISD's units and codes. NaN is missing. */
export interface Coded {
  /** Degrees. */
  readonly direction: number;
  readonly calm: boolean;
  /** Tenths of m/s, °C, hPa and mm. */
  readonly speed: number;
  readonly temperature: number;
  readonly dewPoint: number;
  readonly seaLevelPressure: number;
  readonly stationPressure: number;
  readonly altimeter: number;
  readonly precipitation: number;
  /** m */
  readonly ceiling: number;
  readonly visibility: number;
  /** Of the station, as this report gives it. */
  readonly elevation: number;
  /** Eighths of the sky: in all, opaque, and in the thickest layer. */
  readonly totalOktas: number;
  readonly opaqueOktas: number;
  readonly layerOktas: number;
  /** The cover up to the highest layer: 0 clear, 1 few, 2 scattered, 3 broken, 4 overcast, 5 and 6 obscured. */
  readonly summation: number;
  /** WMO code table 4677. */
  readonly weather: readonly [number, number];
  /** The report gives no cloud, but says CAVOK or NSC. */
  readonly noLowCloud: boolean;
}

export interface Report {
  /** Made between the regular reports, because the weather changed. */
  readonly special: boolean;
  readonly noLowCloud: boolean;
  readonly weather: SurfaceHour;
}

/** The kinds of report that are used, as ISD spells them, and whether each is a special one. */
export const REPORT_KINDS: ReadonlyMap<string, boolean> = new Map(
  'FM-12 FM-13 FM-14 FM-15 FM-16 FM-18 SAO SAOSP AERO AUTO SY-AE SY-SA SY-MT SY-AU SA-AU S-S-A SMARS'
    .split(' ')
    .map((kind) => [kind, kind === 'FM-16' || kind === 'SAOSP']),
);
export const NO_LOW_CLOUD = /\b(CAVOK|NSC)\b/;
const NO_CEILING = 22000;

/** Tenths of the sky for each count of eighths; 9 and 10 are an obscured sky. */
const TENTHS_FROM_OKTAS: readonly number[] = [0, 1, 3, 4, 5, 6, 8, 9, 10, 10, 10];
const TENTHS_FROM_SUMMATION: readonly number[] = [0, 2, 4, 7, 10, 10, 10, 10, 10];
/** A report from this minute on stands for the hour that follows. */
const EARLIEST_MINUTE = 30;
/** The share of hours that CAVOK and NSC may cost before the user hears of it. */
const MOST_WITHOUT_CLOUD = 0.05;

export function tenthsOfSky(oktas: number): number {
  return oktas >= 0 && oktas < TENTHS_FROM_OKTAS.length ? (TENTHS_FROM_OKTAS[oktas] ?? MISSING) : MISSING;
}

/** The day by which XDATES takes or leaves a report, from its minute since 1970 in UTC. */
export function dayOfReport(minute: number, { rules, clockShift }: Survey): number {
  return Math.floor((Math.ceil(minute / 60) - (rules.cutsByLocalDay ? clockShift : 0) - 1) / 24);
}

export function standsForAnHour(minute: number): boolean {
  const minuteOfHour = minute - 60 * Math.floor(minute / 60);
  return minuteOfHour === 0 || minuteOfHour >= EARLIEST_MINUTE;
}

function weatherKind(code: number): number {
  if (!(code > 19)) return 0;
  if (code === 22 || (code >= 36 && code <= 39) || (code >= 70 && code <= 79) || code === 85 || code === 86) return FROZEN;
  if (code === 21 || code === 25) return LIQUID;
  if (code <= 28) return LIQUID + FROZEN;
  if (code <= 49) return 0;
  const mixed = code === 56 || code === 57 || (code >= 66 && code <= 69) || (code >= 83 && code <= 90) || code >= 93;
  return mixed ? LIQUID + FROZEN : LIQUID;
}

function setPressures(coded: Coded, lastElevation: number | undefined, survey: Survey, hour: SurfaceHour): void {
  hour.seaLevelPressure = survey.rules.fromTenths(coded.seaLevelPressure);
  hour.stationPressure = survey.rules.fromTenths(coded.stationPressure);
  if (lastElevation !== undefined && !isPresent(hour.stationPressure + hour.seaLevelPressure))
    estimatePressures(coded, lastElevation, survey, hour);
}

/** Where only the archive knows the elevation, later stages cannot estimate a pressure, so it is done now. */
function estimatePressures(coded: Coded, lastElevation: number, { rules, givenElevation }: Survey, hour: SurfaceHour): void {
  const metres = orElse(coded.elevation, orElse(givenElevation, lastElevation));
  const moved = (pressure: number, rise: number): number => nearestInteger(pressureAbove(pressure, rise, rules));
  const seaLevel = hour.seaLevelPressure;
  if (!isPresent(hour.stationPressure) && !isPresent(seaLevel)) hour.stationPressure = moved(coded.altimeter / 10, metres);
  const station = hour.stationPressure;
  if (!isPresent(coded.elevation) || isPresent(givenElevation)) return;
  const standard = rules.estimatesPressureFreely ? nearestInteger(standardPressure(metres)) : standardPressure(metres);
  hour.stationPressure = orElse(station, orElse(moved(seaLevel, metres), standard));
  if (!rules.estimatesPressureFreely || isPresent(coded.stationPressure))
    hour.seaLevelPressure = orElse(seaLevel, moved(station, -metres));
}

/** `lastElevation` serves a report that gives none, if LOCATION does not either. Without it, no pressure is estimated. */
export function decodeReport(
  coded: Coded,
  minute: number,
  lastElevation: number | undefined,
  line: number,
  survey: Survey,
): SurfaceHour {
  const { fromTenths, directionsInTens } = survey.rules;
  const { day, hour: label } = hourEnding(Math.ceil(minute / 60) - survey.clockShift);
  const hour = emptySurfaceHour(day, label);
  hour.windDirection = orElse(
    directionsInTens ? Math.trunc(coded.direction / 10) * 10 : coded.direction,
    coded.calm ? 0 : MISSING,
  );
  hour.windSpeed = fromTenths(coded.speed);
  hour.ceiling =
    coded.ceiling === NO_CEILING ? UNLIMITED_CEILING : Math.trunc(Math.fround(Math.fround(coded.ceiling / 1000) * 10)) / 10;
  hour.visibility = Math.trunc(coded.visibility / 1000);
  hour.temperature = fromTenths(coded.temperature);
  hour.dewPoint = fromTenths(coded.dewPoint);
  hour.humidity = Math.trunc(relativeHumidity(coded.temperature / 10, coded.dewPoint / 10));
  hour.precipitation = coded.precipitation / 10;
  hour.weatherCode = coded.precipitation > 0 ? weatherKind(coded.weather[0]) | weatherKind(coded.weather[1]) : 0;
  hour.totalCloud = coded.noLowCloud && survey.request.cavokClear ? 0 : tenthsOfSky(coded.totalOktas);
  hour.opaqueCloud = tenthsOfSky(coded.opaqueOktas);
  if (!isPresent(hour.totalCloud) && !isPresent(hour.opaqueCloud)) {
    hour.asosCloud = coded.summation >= 0 ? (TENTHS_FROM_SUMMATION[coded.summation] ?? MISSING) : tenthsOfSky(coded.layerOktas);
  }
  setPressures(coded, lastElevation, survey, hour);
  dropImpossible(hour, line, survey);
  hour.asos = survey.request.declaredAsos === true;
  return hour;
}

function losesMeasurement(earlier: SurfaceHour, later: SurfaceHour): boolean {
  const loses = (before: number, after: number): boolean => isPresent(before) && !isPresent(after);
  return (
    loses(earlier.windSpeed, later.windSpeed) ||
    loses(earlier.windDirection, later.windDirection) ||
    loses(earlier.temperature, later.temperature)
  );
}

function tellCounts(reports: readonly Report[], offered: number, { log, request }: Survey): void {
  let [calm, variable, cloudless] = [0, 0, 0];
  reports.forEach(({ weather, noLowCloud }) => {
    if (weather.windDirection === 0) calm++;
    if (!isPresent(weather.windDirection) && isPresent(weather.windSpeed)) variable++;
    if (noLowCloud) cloudless++;
    if (noLowCloud && request.cavokClear) log.depart('cavok-as-clear', weather);
  });
  log.note('W48', `Reports that gave way to another of the same hour: ${offered - reports.length}`);
  log.note('W48', `Hours with a calm wind: ${calm}`);
  log.note('W48', `Hours with a variable wind: ${variable}`);
  const seen = `${cloudless} of ${reports.length} hours say CAVOK or NSC and give no cloud cover`;
  if (!request.cavokClear && cloudless > reports.length * MOST_WITHOUT_CLOUD) {
    log.tell(
      'W48',
      { file: request.file },
      `${seen}, so most of them will be missing. --cavok-clear reads them as a sky without cloud.`,
    );
  } else if (cloudless > 0) log.note('I48', request.cavokClear ? `${seen}, and are read as clear` : seen);
}

function hasCloud({ totalCloud, opaqueCloud, asosCloud }: SurfaceHour): boolean {
  return isPresent(totalCloud) || isPresent(opaqueCloud) || isPresent(asosCloud);
}

function keepEarlierValues(earlier: SurfaceHour, later: SurfaceHour): void {
  for (const key of ['stationPressure', 'seaLevelPressure', 'dewPoint', 'humidity'] as const)
    later[key] = orElse(later[key], earlier[key]);
  if (!hasCloud(later)) for (const key of ['totalCloud', 'opaqueCloud', 'asosCloud'] as const) later[key] = earlier[key];
}

/** An hour gets its last report. Once there is a regular one, a special or a poorer report does not replace what is there. */
export function chooseReports(entries: readonly Entry<Report>[], survey: Survey, byValue: boolean): SurfaceHour[] {
  const chosen: Report[] = [];
  let hasRegular = false;
  entries.forEach(({ station, value }) => {
    const { special, weather } = value;
    weather.asos ||= isAfterCommissioning(survey.asosStation(station), instant(weather));
    const earlier = chosen.at(-1)?.weather;
    const sameHour = earlier !== undefined && instant(earlier) === instant(weather);
    hasRegular = !special || (sameHour && hasRegular);
    if (!sameHour) chosen.push(value);
    else if (!hasRegular || !(special || losesMeasurement(earlier, weather))) {
      if (!(weather.precipitation > 0) && earlier.precipitation >= 0) weather.precipitation = earlier.precipitation;
      if (byValue) keepEarlierValues(earlier, weather);
      chosen[chosen.length - 1] = {
        ...value,
        noLowCloud: value.noLowCloud && (survey.request.cavokClear === true || !hasCloud(weather)),
      };
    }
  });
  tellCounts(chosen, entries.length, survey);
  return chosen.map(({ weather }) => weather);
}
