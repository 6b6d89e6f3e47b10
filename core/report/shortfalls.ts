/** Warns of a job that ran, but whose result AERMOD can make little use of. */

import type { CompletenessCounter, Lack } from '../aermod/completeness.ts';
import { regularSoundingHour } from '../hourly/morning-sounding.ts';
import type { Counts } from '../hourly/preparer.ts';
import type { Setting } from '../hourly/setting.ts';
import type { Log } from '../messages/log.ts';
import { plural } from '../messages/message.ts';
import { measures } from '../tower/layout.ts';

/** Shares of the hours and of the days. */
const MOST_MISSING = 0.25;
const LEAST_WITH_SOUNDING = 0.5;

const CURES: Readonly<Record<Lack, string>> = {
  'wind speed':
    'Check that the data cover XDATES. With a tower, check that a level is below 100 m, or add METHOD REFLEVEL SUBNWS.',
  'wind direction': "Such winds are reported as variable. ASOS1MIN can give them AERMINUTE's directions.",
  temperature: 'Check that a source measures it below 100 m, or add METHOD REFLEVEL SUBNWS.',
  'cloud cover': 'Use an airport that reports cloud, or a tower with METHOD STABLEBL BULKRN.',
  turbulence: "Check the anemometer's height against the roughness length.",
  'convective height': 'Check UAWINDOW, and that cloud cover is reported in the mornings.',
};

export function checkShortfalls({ completeness, lacks }: CompletenessCounter, counts: Counts, setting: Setting, log: Log): void {
  const { place, methods, soundingWindow } = setting.preparation;
  const fewSoundings = !measures(setting.layout, 'MHGT') && counts.daysWithSounding < counts.days * LEAST_WITH_SOUNDING;
  if (fewSoundings) {
    const target = methods.soundingBySunrise
      ? 'sunrise'
      : `${Math.abs(regularSoundingHour(setting.soundingPlace.longitude))} UTC`;
    const seen = `Only ${counts.daysWithSounding} of ${counts.days} days have a sounding from ${soundingWindow.from} to ${soundingWindow.to} hours around ${target}.`;
    log.tell(
      'W73',
      place,
      `${seen} The others get no convective mixing height. Widen UAWINDOW, use METHOD UASELECT SUNRISE, or check the soundings' file.`,
    );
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
    `AERMOD will count ${completeness.missing} of ${completeness.hours} hours (${share} %) as missing, ${count} of them for want of ${lack}. ${CURES[lack]}`,
  );
}
