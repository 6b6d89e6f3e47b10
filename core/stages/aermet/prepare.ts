/** The last stage: works out the boundary layer for each hour, and writes AERMOD's files. */

import { meteorologyPathway } from '../../aermod/meteorology-pathway.ts';
import { companionFiles } from '../../deck/files.ts';
import type { Preparation } from '../../deck/preparation.ts';
import type { Sources } from '../../deck/sources.ts';
import { trialNames } from '../../deck/trials.ts';
import type { Setting } from '../../hourly/setting.ts';
import { settle } from '../../hourly/setting.ts';
import { checkOverWater, fitCoare } from '../../hourly/water/fit-coare.ts';
import type { Log } from '../../messages/log.ts';
import { type AsosStation, findAsosStation } from '../../observations/asos.ts';
import type { Period } from '../../observations/calendar.ts';
import { spanOf } from '../../observations/coverage.ts';
import { METRES_PER_FOOT } from '../../observations/units.ts';
import { listDepartures } from '../../report/departures.ts';
import { describeJob, pageFacts } from '../../report/facts.ts';
import type { Prepared, Summary } from '../../report/manifest.ts';
import { placesOfJob } from '../../report/places.ts';
import { checkShortfalls } from '../../report/shortfalls.ts';
import { preparationSections } from '../../report/text/sections.ts';
import { accountOfTower, checkTowerWinds } from '../../report/tower-account.ts';
import { checkComparison } from '../../report/tower-comparison.ts';
import type { Header } from '../../stage-files/common/header.ts';
import { elevationInHeader, recallDepartures, wbanOf } from '../../stage-files/common/remarks.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import { linesToBytes } from '../../text/writer.ts';
import type { Work } from '../work/work.ts';
import type { Weather } from './days.ts';
import { fromMergeFile, fromSources } from './days.ts';
import type { Assessed } from './extract.ts';
import type { Hours } from './hours.ts';
import { stationsOf, writeHours } from './hours.ts';
import type { Sites } from './sites.ts';
import { checkCentres, checkGrounds, loadSites } from './sites.ts';

/** Masts of 6.1, 7.9 and 10 m have replaced one another, so a height must be further off than that to be doubted. */
const FAR_RATIO = 1.75;

function checkAnemometer(
  asos: AsosStation | undefined,
  { anemometerHeight, anemometerPlace, methods }: Preparation,
  log: Log,
): void {
  if (!asos || !isPresent(asos.anemometerHeight + anemometerHeight)) return;
  const ratio = anemometerHeight / asos.anemometerHeight;
  const seen = `NWS_HGT is ${anemometerHeight} m, and the list of ASOS stations has ${asos.anemometerHeight} m`;
  if (!anemometerPlace || !methods.useAirport || (ratio < FAR_RATIO && ratio > 1 / FAR_RATIO)) {
    log.note(Math.abs(ratio - 1) > 0.05 ? 'W83' : 'I83', seen);
    return;
  }
  const isInFeet = Math.abs(ratio * METRES_PER_FOOT - 1) < 0.05;
  const cure = isInFeet ? 'That is the same height in feet. Give metres.' : "Check the mast's height for these years, in metres.";
  log.tell('W83', anemometerPlace, `${seen}, so every wind counts as ${ratio > 1 ? 'weaker' : 'stronger'} than it was. ${cure}`);
}

/** Of the mast whose heights the profile file gives. */
function baseElevation({ tower, airport, place }: Setting, header: Header, log: Log): number {
  const elevation = tower ? tower.elevation : orElse(airport?.elevation ?? MISSING, elevationInHeader(header));
  if (!isPresent(elevation)) {
    const text = `LOCATION under ${tower ? 'ONSITE' : 'SURFACE'} gives no elevation, so PROFBASE in the ME pathway is 0. Add it, in m, after the clock shift.`;
    log.tell('W51', (tower ?? airport ?? place).place, text);
  }
  return elevation;
}

async function writeFiles(
  hours: Hours,
  setting: Setting,
  period: Period,
  header: Header,
  { files, log }: Work,
): Promise<Summary['files']> {
  const { preparation } = setting;
  const companions = companionFiles(preparation);
  const pair = {
    surface: await files.write(preparation.surfaceFile.name, hours.surface),
    profile: await files.write(preparation.profileFile.name, hours.profile),
  };
  const pathway = linesToBytes(meteorologyPathway(pair, setting, period, baseElevation(setting, header, log)));
  return {
    ...pair,
    meteorologyPathway: await files.write(companions.meteorologyPathway, pathway),
    report: (await files.resolve(companions.report)).name,
    manifest: (await files.resolve(companions.manifest)).name,
  };
}

/** Whether COARE can run, and so whether the surface characteristics are wanted, shows only in the data. */
async function loadInputs(
  asked: Preparation,
  sources: Sources,
  held: Assessed,
  work: Work,
): Promise<[Preparation, Sites, Weather]> {
  const early = asked.coare ? undefined : await loadSites(asked, work);
  const weather = await (asked.merged ? fromMergeFile(asked.merged, asked, work) : fromSources(sources, held, asked, work));
  if (weather.tower) checkOverWater(weather.tower.layout, weather.tower.station, work.rules);
  const preparation = fitCoare(asked, weather.tower?.layout, work.log);
  return [preparation, early ?? (await loadSites(preparation, work)), weather];
}

export async function prepare(asked: Preparation, sources: Sources, held: Assessed, deckWork: Work): Promise<Prepared> {
  const work = { ...deckWork, log: deckWork.log.about('METPREP', 'PREPARE') };
  const { rules, options, log } = work;
  const [preparation, sites, weather] = await loadInputs(asked, sources, held, work);
  const firstSites = { site: sites.own[0].given, airportSite: sites.airport[0]?.given };
  const setting = settle(preparation, stationsOf(weather, rules), firstSites, rules, log);
  const hours = writeHours(weather, setting, sites, work);
  const { counter, counts, years, figures } = hours;
  const period = spanOf(weather.days.map(({ day }) => day));
  const asos = setting.airport && findAsosStation(wbanOf(weather.header, setting.airport), setting.airport.id);
  recallDepartures(weather.header, period, log);
  checkAnemometer(asos, preparation, log);
  checkCentres(sites, setting, log);
  checkGrounds(years, period, log);
  checkShortfalls(counter, counts, weather.days, setting, log);
  const tower = weather.prognostic ? undefined : accountOfTower(weather.days, setting);
  if (tower) checkTowerWinds(weather.days, setting, log);
  if (tower?.besideAirport) checkComparison(tower.besideAirport, setting, log);
  log.note('I79', `Days prepared: ${weather.days.length}`);
  const files = await writeFiles(hours, setting, period, weather.header, work);
  work.report.push(...preparationSections(setting, years, period, counts, counter.completeness, asos));
  const hasMinutes = weather.days.some(({ oneMinute }) => oneMinute.length > 0);
  const summary = {
    files,
    ...describeJob(setting, period, options, hasMinutes),
    places: placesOfJob(setting, weather.second?.station, asos?.callSign),
    completeness: counter.completeness,
    departures: listDepartures(log, period, rules),
    substitutedMornings: hours.standIns,
    nonRegulatory: trialNames(preparation.trials),
    ...(tower && { tower }),
    ...(hours.water.length > 0 && { water: hours.water }),
  };
  return { summary, figures, facts: pageFacts(setting, options, hasMinutes) };
}
