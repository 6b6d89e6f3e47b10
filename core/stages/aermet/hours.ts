/** Turns a job's days into the text of AERMOD's two files, and counts what the reports need on the way. */

import { CompletenessCounter } from '../../aermod/completeness.ts';
import { profileWriter } from '../../aermod/profile-writer.ts';
import { surfaceHeader, surfaceWriter } from '../../aermod/surface-writer.ts';
import { morningFinder } from '../../hourly/mornings.ts';
import type { Counts, StandIn } from '../../hourly/preparer.ts';
import { Preparer } from '../../hourly/preparer.ts';
import type { Setting, Stations } from '../../hourly/setting.ts';
import { trialRun } from '../../hourly/trials/trial-run.ts';
import { surfaceMethodOf } from '../../hourly/water/fit-coare.ts';
import { calendarDate } from '../../observations/calendar.ts';
import type { Figures } from '../../report/figures.ts';
import { addDay, emptyFigures } from '../../report/figures.ts';
import { debugRow } from '../../report/text/debug-file.ts';
import type { WaterMonth } from '../../report/water-account.ts';
import { addWaterDay } from '../../report/water-account.ts';
import type { Rules } from '../../rules.ts';
import { elevationInHeader } from '../../stage-files/common/remarks.ts';
import type { Chunk } from '../../text/chunks.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import { TextWriter } from '../../text/writer.ts';
import { towerHour } from '../../tower/layout.ts';
import { TOWER_RANGES } from '../../tower/variables.ts';
import type { Work } from '../work/work.ts';
import type { Weather } from './days.ts';
import { departureWatcher } from './departures.ts';
import type { Sites } from './sites.ts';
import { inYear } from './sites.ts';

export interface Hours {
  readonly surface: Chunk[];
  readonly profile: Chunk[];
  readonly counts: Counts;
  readonly standIns: readonly StandIn[];
  readonly counter: CompletenessCounter;
  readonly figures: Figures;
  readonly water: readonly WaterMonth[];
  /** With each year's surface characteristics. */
  readonly years: ReadonlyMap<number, Setting>;
}

export function stationsOf({ header, upperAir, airport, tower, prognostic, firstTowerRecord }: Weather, rules: Rules): Stations {
  const archiveElevation = rules.takesArchiveElevation ? elevationInHeader(header) : MISSING;
  return {
    upperAir: upperAir?.station,
    airport: airport && { ...airport.station, elevation: orElse(airport.station.elevation, archiveElevation) },
    tower: tower?.station,
    layout: tower?.layout,
    prognostic,
    usualHeights: towerHour(tower?.layout, firstTowerRecord).levels.map(({ height }) => height),
    hasSurfacePathway: header.some(({ pathway }) => pathway === 'SURFACE'),
  };
}

/** Each day is written as soon as it is prepared, so that no more than two days' hours are held. */
export function writeHours(weather: Weather, setting: Setting, sites: Sites, { log, debug, files }: Work): Hours {
  const { days, tower, second } = weather;
  const watch = departureWatcher(weather, setting, log);
  const [surface, profile] = [new TextWriter(files.spool).line(surfaceHeader(setting)), new TextWriter(files.spool)];
  const [writeSurface, writeProfile] = [surfaceWriter(setting), profileWriter(setting, tower?.checks.ranges ?? TOWER_RANGES)];
  const [counter, figures, years] = [new CompletenessCounter(), emptyFigures(), new Map<number, Setting>()];
  const trials = trialRun(days, setting, sites.extremes, log);
  const water: WaterMonth[] = [];
  const preparer = new Preparer(surfaceMethodOf(setting, log), morningFinder(days, second, setting), log, (merged, hours) => {
    const { day } = merged;
    trials?.after(merged, hours, years.get(calendarDate(day).year) ?? setting);
    if (setting.layout?.overWater) addWaterDay(water, merged, hours, setting.layout);
    watch(merged, hours);
    counter.addDay(day, hours);
    addDay(figures, day, hours);
    writeSurface(surface, day, hours);
    writeProfile(profile, day, hours);
    if (debug) for (const hour of hours) debug.line(debugRow(hour));
  });
  for (const merged of days) {
    const { year } = calendarDate(merged.day);
    const ofYear = years.get(year) ?? inYear(setting, sites, year);
    years.set(year, ofYear);
    preparer.add(merged, trials?.before(merged.day, ofYear) ?? ofYear);
  }
  preparer.finish();
  trials?.finish();
  return {
    surface: surface.finish(),
    profile: profile.finish(),
    counts: preparer.counts,
    standIns: preparer.standIns,
    counter,
    figures,
    water,
    years,
  };
}
