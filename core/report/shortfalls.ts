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

function describeFewSoundings({ days, daysWithSounding }: Counts, { preparation, soundingPlace }: Setting): string {
  const { methods, soundingWindow } = preparation;
  const target = methods.soundingBySunrise ? 'sunrise' : `${Math.abs(regularSoundingHour(soundingPlace.longitude))} UTC`;
  const window = `from ${soundingWindow.from} to ${soundingWindow.to} hours around ${target}`;
  return `Only ${daysWithSounding} of ${days} days have a sounding ${window}. The others get no convective mixing height.`;
}

function describeStandInDifferences({ standInDifferences }: Counts, { rules }: Setting): string {
  const seen = `${plural(standInDifferences, 'stable hour')} had neither DT01 nor a cloud cover.`;
  const cost = `As in EPA's ${rules.version}, BULKRN took DT01's missing code for a temperature difference, which makes them very stable.`;
  return `${seen} ${cost} Fill those gaps, or add an airport's cloud cover.`;
}

/** Whether another warning tells of this lack already. */
function isExplained(lack: Lack, fewSoundings: boolean, log: Log): boolean {
  if (lack === 'convective height') return fewSoundings;
  return lack === 'cloud cover' && log.diagnostics.some(({ text }) => text.startsWith('No source gives cloud'));
}

export function checkShortfalls(
  { completeness: { hours, missing }, lacks }: CompletenessCounter,
  counts: Counts,
  days: readonly MergedDay[],
  setting: Setting,
  log: Log,
): void {
  const { place } = setting.preparation;
  const fewSoundings = !measures(setting.layout, 'MHGT') && counts.daysWithSounding < counts.days * LEAST_WITH_SOUNDING;
  if (fewSoundings) log.tell('W73', place, `${describeFewSoundings(counts, setting)} ${cureForSoundings(days, counts, setting)}`);
  if (counts.standInDifferences > 0) log.tell('W86', place, describeStandInDifferences(counts, setting));
  const [lack, count] = [...lacks].sort((one, other) => other[1] - one[1])[0] ?? [];
  if (!lack || missing <= hours * MOST_MISSING || isExplained(lack, fewSoundings, log)) return;
  const hasMinutes = days.some(({ oneMinute }) => oneMinute.length > 0);
  const seen = `AERMOD will count ${missing} of ${hours} hours (${Math.round((100 * missing) / hours)} %) as missing`;
  log.tell('W71', place, `${seen}, ${count} of them for want of ${lack}. ${cureFor(lack, setting, hasMinutes)}`);
}
