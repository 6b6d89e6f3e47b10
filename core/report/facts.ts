/** A job's choices: for the manifest, and in a modeller's words for the head of the page. */

import type { Options } from '../deck/options.ts';
import type { Setting } from '../hourly/setting.ts';
import type { Period } from '../observations/calendar.ts';
import { isoDate } from '../observations/calendar.ts';
import type { Summary } from './manifest.ts';

export function pageFacts(setting: Setting, options: Options, oneMinuteWinds: boolean): Record<string, string> {
  const { preparation, rules, clockShift, cloudFilling, temperatureFilling } = setting;
  const { methods, anemometerHeight, oneMinuteThreshold, soundingWindow } = preparation;
  const listed = (words: Readonly<Record<string, boolean | undefined>>): string =>
    Object.keys(words)
      .filter((word) => words[word])
      .join(', ') || 'none';
  const facts = {
    Clock: `UTC${clockShift > 0 ? '−' : '+'}${Math.abs(clockShift)}, hour ending`,
    Rules: `AERMET ${rules.version}`,
    Options: listed({
      [`COARE with ${preparation.coare?.names.join(' and ')}`]: preparation.coare !== undefined,
      'ADJ_U*': methods.adjustFrictionVelocity,
      BULKRN: methods.bulkRichardson,
      SUBNWS: methods.useAirport,
      'random directions': methods.useAirport && methods.randomiseDirections,
      'no ASOS correction': !methods.correctAsosSpeeds,
      'substituted soundings': methods.soundingSubstitution !== 'none',
      'CAVOK as clear': options.cavokClear,
      'flagged values kept': options.keepFlagged,
    }),
    'Gaps filled in': listed({ 'cloud cover': cloudFilling !== 'off', temperature: temperatureFilling !== 'off' }),
    Anemometer: methods.useAirport ? `${anemometerHeight} m` : undefined,
    'One-minute winds': oneMinuteWinds
      ? oneMinuteThreshold
        ? `from ${oneMinuteThreshold} m/s`
        : 'with no threshold'
      : undefined,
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
