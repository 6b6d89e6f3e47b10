/** Warns of a job that ran, but whose result AERMOD can make little use of. */

import type { CompletenessCounter, Lack } from '../aermod/completeness.ts';
import { regularSoundingHour } from '../hourly/morning-sounding.ts';
import type { Counts } from '../hourly/preparer.ts';
import type { Setting } from '../hourly/setting.ts';
import type { Log } from '../messages/log.ts';
import { plural } from '../messages/message.ts';
import type { MergedDay } from '../observations/merged-day.ts';
import { measures } from '../tower/layout.ts';

/** Shares of the hours and of the days. */
const MOST_MISSING = 0.25;
const LEAST_WITH_SOUNDING = 0.5;

/** Each cure is one that the job has not taken already. */
function cureFor(
  lack: Lack,
  { layout, airport, preparation: { methods, coare }, prognostic }: Setting,
  hasMinutes: boolean,
): string {
  if (coare) return 'COARE needs a wind, both temperatures and the humidity. Check those in the file, and MHGT where it is used.';
  const orAirport = layout && !methods.useAirport && !prognostic ? ', or add METHOD REFLEVEL SUBNWS' : '';
  const cures: Record<Lack, string> = {
    'wind speed': `Check that the data cover XDATES.${layout ? ` Check that a level of the tower is below 100 m${orAirport}.` : ''}`,
    'wind direction': `Such winds are reported as variable. ${hasMinutes ? 'Check that the one-minute winds cover XDATES.' : "ASOS1MIN can give them AERMINUTE's directions."}`,
    temperature: layout
      ? `Check that a source measures it below 100 m${orAirport}.`
      : 'Check that the airport reports it, or take another.',
    'cloud cover': methods.bulkRichardson
      ? `Fill the gaps in DT01 and INSO, or use ${airport ? 'another' : 'an'} airport that reports cloud.`
      : 'Use an airport that reports cloud, or a tower with METHOD STABLEBL BULKRN.',
    turbulence: "Check the anemometer's height against the roughness length.",
    'convective height': 'Check that the soundings cover XDATES, and that cloud cover is reported in the mornings.',
  };
  return cures[lack];
}

/** A wider window helps only where there are soundings, at other hours. */
function cureForSoundings(all: readonly MergedDay[], { daysWithSounding }: Counts, { preparation }: Setting): string {
  const { methods, soundingWindow } = preparation;
  const days = all.filter(({ surface, tower }) => surface.length + tower.length > 0);
  const daysWithAny = days.filter(({ day, soundings }) => soundings.some((sounding) => sounding.day === day)).length;
  if (daysWithAny < days.length * LEAST_WITH_SOUNDING || daysWithAny <= daysWithSounding)
    return `The file has none at any hour on ${days.length - daysWithAny} days. Download it again, or take another sounding station.`;
  const cures = [
    soundingWindow.to - soundingWindow.from < 24 && 'widen UAWINDOW',
    !methods.soundingBySunrise && 'use METHOD UASELECT SUNRISE',
    "check the soundings' file",
  ].filter((cure) => cure !== false);
  const listed = new Intl.ListFormat('en', { type: 'disjunction' }).format(cures);
  return `${listed.charAt(0).toUpperCase()}${listed.slice(1)}.`;
}

export function checkShortfalls(
  { completeness, lacks }: CompletenessCounter,
  counts: Counts,
  days: readonly MergedDay[],
  setting: Setting,
  log: Log,
): void {
  const { place, methods, soundingWindow } = setting.preparation;
  const fewSoundings = !measures(setting.layout, 'MHGT') && counts.daysWithSounding < counts.days * LEAST_WITH_SOUNDING;
  if (fewSoundings) {
    const target = methods.soundingBySunrise
      ? 'sunrise'
      : `${Math.abs(regularSoundingHour(setting.soundingPlace.longitude))} UTC`;
    const seen = `Only ${counts.daysWithSounding} of ${counts.days} days have a sounding from ${soundingWindow.from} to ${soundingWindow.to} hours around ${target}.`;
    log.tell('W73', place, `${seen} The others get no convective mixing height. ${cureForSoundings(days, counts, setting)}`);
  }
  if (counts.standInDifferences > 0) {
    const seen = `${plural(counts.standInDifferences, 'stable hour')} had neither DT01 nor a cloud cover.`;
    log.tell(
      'W86',
      place,
      `${seen} As in EPA's ${setting.rules.version}, BULKRN took DT01's missing code for a temperature difference, which makes them very stable. Fill those gaps, or add an airport's cloud cover.`,
    );
  }
  const [lack, count] = [...lacks].sort((one, other) => other[1] - one[1])[0] ?? [];
  const isExplained =
    lack === 'convective height'
      ? fewSoundings
      : lack === 'cloud cover' && log.diagnostics.some(({ text }) => text.startsWith('No source gives cloud'));
  if (!lack || isExplained || completeness.missing <= completeness.hours * MOST_MISSING) return;
  const share = Math.round((100 * completeness.missing) / completeness.hours);
  log.tell(
    'W71',
    place,
    `AERMOD will count ${completeness.missing} of ${completeness.hours} hours (${share} %) as missing, ${count} of them for want of ${lack}. ${cureFor(
      lack,
      setting,
      days.some(({ oneMinute }) => oneMinute.length > 0),
    )}`,
  );
}
