/** The last stage: works out the boundary layer for each hour, and writes AERMOD's files. */

import { meteorologyPathway } from '../aermod/meteorology-pathway.ts';
import { companionFiles } from '../deck/files.ts';
import type { Preparation } from '../deck/preparation.ts';
import type { Source } from '../deck/source.ts';
import type { Log } from '../messages/log.ts';
import { type AsosStation, findAsosStation } from '../observations/asos.ts';
import { includesDay, isoDate } from '../observations/calendar.ts';
import { spanOf } from '../observations/coverage.ts';
import { stationNumber } from '../observations/station.ts';
import { pageFacts } from '../report/facts.ts';
import type { Prepared, Summary } from '../report/manifest.ts';
import { checkShortfalls } from '../report/shortfalls.ts';
import { preparationSections } from '../report/text/sections.ts';
import { elevationInHeader } from '../stage-files/header.ts';
import { isPresent, MISSING, orElse } from '../text/numbers.ts';
import { linesToBytes } from '../text/writer.ts';
import { fromMergeFile, fromSources } from './days.ts';
import type { Held } from './gather.ts';
import type { Result } from './result.ts';
import { checkCentres, loadSites } from './sites.ts';
import type { Work } from './work.ts';

function checkAnemometer(asos: AsosStation | undefined, { anemometerHeight }: Preparation, log: Log): void {
  if (!asos || !isPresent(asos.anemometerHeight + anemometerHeight)) return;
  const differs = Math.abs(anemometerHeight / asos.anemometerHeight - 1) > 0.05;
  log.note(
    differs ? 'W83' : 'I83',
    `NWS_HGT is ${anemometerHeight} m, and the list of ASOS stations has ${asos.anemometerHeight} m`,
  );
}

/** Of the mast whose heights the profile file gives. */
function baseElevation({ setting: { tower, airport, place }, header }: Result, log: Log): number {
  const elevation = tower ? tower.elevation : orElse(airport?.elevation ?? MISSING, elevationInHeader(header));
  if (!isPresent(elevation)) {
    const text = `LOCATION under ${tower ? 'ONSITE' : 'SURFACE'} gives no elevation, so PROFBASE in the ME pathway is 0. Add it, in m, after the clock shift.`;
    log.tell('W51', (tower ?? airport ?? place).place, text);
  }
  return elevation;
}

export async function prepare(
  preparation: Preparation,
  sources: readonly Source[],
  held: Held,
  deckWork: Work,
): Promise<Prepared> {
  const work = { ...deckWork, log: deckWork.log.about('METPREP', 'PREPARE') };
  const { files, log } = work;
  const sites = await loadSites(preparation, work);
  const { merged, dates } = preparation;
  const result = await (merged
    ? fromMergeFile(merged, preparation, sites, work)
    : fromSources(sources, held, preparation, sites, work));
  const { setting, preparer, counter } = result;
  preparer.finish();
  const period = spanOf([...result.days].filter((day) => !dates || includesDay(dates, day)));
  const asos = setting.airport && findAsosStation(stationNumber(setting.airport.id), setting.airport.id);
  checkAnemometer(asos, preparation, log);
  checkCentres(sites, setting, log);
  checkShortfalls(counter, preparer.counts, setting, log);
  log.note('I79', `Days prepared: ${counter.completeness.hours / 24}`);
  const companions = companionFiles(preparation);
  const pair = {
    surface: await files.write(preparation.surfaceFile.name, result.surface.finish()),
    profile: await files.write(preparation.profileFile.name, result.profile.finish()),
  };
  const pathway = linesToBytes(meteorologyPathway(pair, setting, period, baseElevation(result, log)));
  work.report.push(...preparationSections(setting, result.years, period, preparer.counts, counter.completeness, asos));
  const summary: Summary = {
    files: {
      ...pair,
      meteorologyPathway: await files.write(companions.meteorologyPathway, pathway),
      report: (await files.resolve(companions.report)).name,
      manifest: (await files.resolve(companions.manifest)).name,
    },
    period: { first: isoDate(period.first), last: isoDate(period.last) },
    stations: { surface: setting.airport?.id ?? null, upperAir: setting.upperAir?.id ?? null, onsite: setting.tower?.id ?? null },
    options: {
      ...preparation.methods,
      cavokClear: work.options.cavokClear ?? false,
      keepFlagged: work.options.keepFlagged ?? false,
      cloudFilling: setting.cloudFilling,
      temperatureFilling: setting.temperatureFilling,
      anemometerHeight: preparation.anemometerHeight || null,
      oneMinuteThreshold: preparation.oneMinuteThreshold ?? null,
      oneMinuteWinds: result.hasOneMinuteWinds,
      soundingWindow: preparation.soundingWindow,
    },
    completeness: counter.completeness,
  };
  return { summary, figures: result.figures, facts: pageFacts(setting, work.options, result.hasOneMinuteWinds) };
}
