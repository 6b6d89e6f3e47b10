/** Lays the methods of appendix E over a job. Two change what a day is worked out from, and two its finished hours. */

import { urbanHeatFlux } from '../../boundary-layer/urban.ts';
import type { UrbanMonth } from '../../deck/trials.ts';
import type { Log } from '../../messages/log.ts';
import { inputError } from '../../messages/message.ts';
import { calendarDate } from '../../observations/calendar.ts';
import type { MergedDay } from '../../observations/merged-day.ts';
import type { PreparedHour } from '../prepared-hour.ts';
import type { Setting } from '../setting.ts';
import { applyAfternoon } from './afternoon.ts';
import type { ExtremeSites } from './rainfall.ts';
import { rainOf, wetnessOf, withWetness } from './rainfall.ts';
import { applyUrbanNight } from './urban-night.ts';

export interface TrialRun {
  /** The setting for one day. */
  before(day: number, setting: Setting): Setting;
  after(merged: MergedDay, hours: readonly PreparedHour[], setting: Setting): void;
  /** Says what the methods could not do. */
  finish(): void;
}

const MOST_UNKNOWN = 0.1;

function checkTrials({ preparation: { trials, coare }, site }: Setting): void {
  const place = (trials.afternoon ?? trials.rainfall ?? trials.urban)?.place;
  if (place && coare) throw inputError('E06', place, 'This method is for land, and cannot go with COARE. Remove one of them.');
  const beyond = [...(trials.urban?.fetches.keys() ?? [])].find((sector) => sector > site.sectors.length);
  if (trials.urban && beyond)
    throw inputError(
      'E15',
      trials.urban.place,
      `URBAN_FETCH names sector ${beyond}, and the site has ${site.sectors.length}. Renumber or remove it.`,
    );
}

function urbanSetting(setting: Setting, month: UrbanMonth | undefined): Setting {
  if (!month) return setting;
  const { anthropogenicHeat, groundFraction } = month;
  return {
    ...setting,
    energyBalance: (radiation, bowenRatio) => urbanHeatFlux(radiation, bowenRatio, anthropogenicHeat, groundFraction),
  };
}

/** Undefined for a job that uses none of them. */
export function trialRun(days: readonly MergedDay[], whole: Setting, extremes: ExtremeSites, log: Log): TrialRun | undefined {
  const { afternoon, rainfall, urban } = whole.preparation.trials;
  if (!(afternoon ?? rainfall ?? urban)) return undefined;
  checkTrials(whole);
  const rain = new Map(rainfall && days.map((merged) => [merged.day, rainOf(merged, whole.layout)]));
  const soundings = new Map(days.map((merged) => [merged.day, merged.soundings]));
  const counts = { dry: 0, normal: 0, wet: 0, unknown: 0, adjusted: 0 };
  const urbanMonth = (day: number): UrbanMonth | undefined => urban?.months[calendarDate(day).month - 1];
  return {
    before(day, setting) {
      const inCity = urbanSetting(setting, urbanMonth(day));
      if (!rainfall) return inCity;
      const wetness = wetnessOf(day, rain, rainfall.averages);
      // Both are made on every day, so that a missing ratio is found whatever the weather.
      const [dry, wet] = [withWetness(setting, 'dry', rainfall, extremes), withWetness(setting, 'wet', rainfall, extremes)];
      counts[wetness]++;
      return { ...inCity, site: { dry, wet, normal: setting.site, unknown: setting.site }[wetness] };
    },
    after(merged, hours, setting) {
      const around = [...merged.soundings, ...(soundings.get(merged.day + 1) ?? [])];
      if (afternoon && applyAfternoon(hours, merged, around, afternoon, setting)) counts.adjusted++;
      const month = urbanMonth(merged.day);
      if (urban && month) applyUrbanNight(hours, month.anthropogenicHeat, urban.fetches, setting.site);
    },
    finish() {
      if (afternoon) log.note('I79', `Days adjusted to the afternoon sounding: ${counts.adjusted} of ${days.length}`);
      if (afternoon && counts.adjusted === 0)
        log.tell(
          'W73',
          afternoon.place,
          'No day has an afternoon sounding with an elevated inversion, so no height is adjusted. Check that the soundings have the afternoon.',
        );
      if (!rainfall) return;
      log.note(
        'I79',
        `Days by their rain: ${counts.dry} dry, ${counts.normal} normal, ${counts.wet} wet, ${counts.unknown} unknown`,
      );
      if (counts.unknown > Math.min(days.length - 1, 4 + days.length * MOST_UNKNOWN))
        log.tell(
          'W73',
          rainfall.place,
          `${counts.unknown} of ${days.length} days have too few records of rain before them, and get the normal Bowen ratio. Use a station that reports rain each hour.`,
        );
    },
  };
}
