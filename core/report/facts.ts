/** A job's choices: for the manifest, and in a modeller's words for the head of the page. */

import type { Options } from '../deck/options.ts';
import type { Setting } from '../hourly/setting.ts';
import type { Period } from '../observations/calendar.ts';
import { isoDate } from '../observations/calendar.ts';
import type { Summary } from './manifest.ts';

function listed(words: Readonly<Record<string, boolean | undefined>>): string {
  const used = Object.keys(words).filter((word) => words[word]);
  return used.join(', ') || 'none';
}

/** A manifest of the first release lacks some of these. */
export function describeOptions(options: Partial<Summary['options']>): string {
  return listed({
    [`COARE with ${options.coare?.join(' and ')}`]: options.coare !== undefined,
    'ADJ_U*': options.adjustFrictionVelocity,
    BULKRN: options.bulkRichardson,
    SUBNWS: options.useAirport,
    'random directions': options.useAirport && options.randomiseDirections,
    'no ASOS correction': !options.correctAsosSpeeds,
    'soundings around sunrise': options.soundingBySunrise,
    'substituted soundings': (options.soundingSubstitution ?? 'none') !== 'none',
    'CAVOK as clear': options.cavokClear,
    'flagged values kept': options.keepFlagged,
  });
}

export function pageFacts(setting: Setting, options: Options, oneMinuteWinds: boolean): Record<string, string> {
  const { preparation, rules, clockShift, cloudFilling, temperatureFilling } = setting;
  const { methods, coare, anemometerHeight, oneMinuteThreshold, soundingWindow } = preparation;
  const threshold = oneMinuteThreshold ? `from ${oneMinuteThreshold} m/s` : 'with no threshold';
  const facts = {
    Clock: `UTC${clockShift > 0 ? '−' : '+'}${Math.abs(clockShift)}, hour ending`,
    Rules: `AERMET ${rules.version}`,
    // Sunrise is told with the sounding window.
    Options: describeOptions({ ...methods, ...options, coare: coare?.names, soundingBySunrise: false }),
    'Gaps filled in': listed({ 'cloud cover': cloudFilling !== 'off', temperature: temperatureFilling !== 'off' }),
    Anemometer: methods.useAirport ? `${anemometerHeight} m` : undefined,
    'One-minute winds': oneMinuteWinds ? threshold : undefined,
    'Sounding window':
      setting.upperAir && `${soundingWindow.from} to ${soundingWindow.to} h${methods.soundingBySunrise ? ' around sunrise' : ''}`,
  };
  return Object.fromEntries(Object.entries(facts).filter((entry): entry is [string, string] => entry[1] !== undefined));
}

export function describeJob(
  setting: Setting,
  period: Period,
  options: Options,
  oneMinuteWinds: boolean,
): Pick<Summary, 'period' | 'stations' | 'options'> {
  const { preparation, airport, upperAir, tower, cloudFilling, temperatureFilling } = setting;
  return {
    period: { first: isoDate(period.first), last: isoDate(period.last) },
    stations: { surface: airport?.id ?? null, upperAir: upperAir?.id ?? null, onsite: tower?.id ?? null },
    options: {
      ...preparation.methods,
      cavokClear: options.cavokClear ?? false,
      keepFlagged: options.keepFlagged ?? false,
      cloudFilling,
      temperatureFilling,
      anemometerHeight: preparation.anemometerHeight || null,
      oneMinuteThreshold: preparation.oneMinuteThreshold ?? null,
      oneMinuteWinds,
      ...(preparation.coare && { coare: preparation.coare.names }),
      soundingWindow: preparation.soundingWindow,
      soundingDays: preparation.soundingDays,
    },
  };
}
