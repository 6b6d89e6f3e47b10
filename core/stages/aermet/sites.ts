/** A job's surface characteristics, from its deck or from files, for each of its years. */

import type { Preparation } from '../../deck/preparation.ts';
import type { Ground } from '../../deck/site.ts';
import { type Site, withSouthernSeasons } from '../../deck/site.ts';
import { type ForYears, readSiteFile } from '../../deck/site-years.ts';
import { readDeckLines } from '../../deck/statements.ts';
import type { Setting } from '../../hourly/setting.ts';
import type { ExtremeSites } from '../../hourly/trials/rainfall.ts';
import { OPEN_WATER } from '../../hourly/water/fit-coare.ts';
import type { Log } from '../../messages/log.ts';
import type { Place } from '../../messages/message.ts';
import { inputError } from '../../messages/message.ts';
import type { Period } from '../../observations/calendar.ts';
import { calendarDate } from '../../observations/calendar.ts';
import { describePosition, distanceKm, SAME_PLACE_KM } from '../../observations/station.ts';
import type { Work } from '../work/work.ts';

export interface Sites {
  readonly own: readonly [ForYears<Site>, ...ForYears<Site>[]];
  readonly airport: readonly ForYears<Site>[];
  readonly extremes: ExtremeSites;
}

/** Years on AERSURF hold over any in its file. */
export async function loadSites(
  { sites, airportSites, coare, trials, place }: Preparation,
  { files, log }: Pick<Work, 'files' | 'log'>,
): Promise<Sites> {
  if (coare) return { own: [{ given: OPEN_WATER, years: undefined, place }], airport: [], extremes: {} };
  const load = async (sets: Preparation['sites']): Promise<ForYears<Site>[]> => {
    const loaded: ForYears<Site>[] = [];
    for (const { given, years, place } of sets) {
      const found =
        'name' in given
          ? await files.read(given, async (file) => readSiteFile(file.name, await readDeckLines(file), log))
          : [{ given, years }];
      loaded.push(
        ...found.map((set) => ({
          given: set.given,
          place,
          years:
            years && set.years && found.length > 1
              ? new Set([...years].filter((year) => set.years?.has(year)))
              : (years ?? set.years),
        })),
      );
    }
    return loaded;
  };
  const [[first, ...others], airport] = [await load(sites), await load(airportSites)];
  const [dry, wet] = await load((trials.rainfall?.files ?? []).map((given) => ({ given, years: undefined, place })));
  if (!first || log.failed) throw log.errors();
  return { own: [first, ...others], airport, extremes: dry && wet ? { dry: dry.given, wet: wet.given } : {} };
}

/** Warns of surface characteristics that were worked out for a place far from every mast of the job. */
export function checkCentres({ own, airport }: Sites, setting: Setting, log: Log): void {
  const masts = [setting.tower, setting.airport].filter((station) => station !== undefined);
  for (const { given, place } of [...own, ...airport]) {
    const { centre } = given;
    if (!centre || masts.length === 0) continue;
    const distance = Math.min(...masts.map((mast) => distanceKm(mast, centre)));
    if (distance <= SAME_PLACE_KM) continue;
    const seen = `These surface characteristics were worked out for ${describePosition(centre)}, ${Math.round(distance)} km away from the station.`;
    log.tell('W06', place, `${seen} They are used all the same. Name this site's file, or correct LOCATION.`);
  }
}

export function inYear(setting: Setting, { own, airport }: Sites, year: number): Setting {
  const isSouthern = setting.rules.southernSeasons && setting.place.latitude < 0;
  const choose = (sets: readonly ForYears<Site>[], place: Place): Site => {
    const site = sets.find(({ years }) => !years || years.has(year))?.given;
    if (!site)
      throw inputError('E15', place, `No surface characteristics are given for ${year}. Add that year here, or shorten XDATES.`);
    return isSouthern ? withSouthernSeasons(site) : site;
  };
  return { ...setting, site: choose(own, own[0].place), airportSite: airport[0] && choose(airport, airport[0].place) };
}

/** Warns once of unlikely surface characteristics, if the job has hours in their months. */
export function checkGrounds(years: ReadonlyMap<number, Setting>, period: Period, log: Log): void {
  const doubts = new Set<NonNullable<Ground['doubt']>>();
  for (let day = period.first; day <= period.last; day++) {
    const { year, month, dayOfMonth } = calendarDate(day);
    if (dayOfMonth > 1 && day > period.first) continue;
    const { site, airportSite } = years.get(year) ?? {};
    for (const { months } of [...(site?.sectors ?? []), ...(airportSite?.sectors ?? [])]) {
      const doubt = months[month - 1]?.doubt;
      if (doubt) doubts.add(doubt);
    }
  }
  const [first] = doubts;
  if (!first) return;
  const others = doubts.size > 1 ? ` Such lines that the job uses: ${doubts.size}.` : '';
  log.tell(
    'W75',
    first.place,
    `These surface characteristics have ${first.text}.${others} Give the albedo, Bowen ratio and roughness of the site.`,
  );
}
