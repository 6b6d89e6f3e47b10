/** What is said of the stations' places and of their data, in station.json's words. */
import type { Phrase } from './phrase.ts';

/** A deck's clock shift has the opposite sign to utcOffset. */
const offset = (shift = ''): number => 0 - Number(shift);

export const ARCHIVE_PHRASES: readonly Phrase[] = [
  {
    said: /^LOCATION is at (.*), but \S+ puts the station at (.*) The sun and the morning sounding are reckoned from LOCATION\..*/,
    say: '<source>.latitude and longitude are $1, but <source>.archives put the station at $2 The sun and the morning sounding are reckoned from station.json. Correct them, or name the right archives.',
    field: '<source>.latitude',
  },
  {
    said: /^LOCATION gives an elevation of (\S+) m, and \S+ gives (\S+) m\..*/,
    say: "The elevation of <source> is taken as $1 m, but its archives give $2 m. Estimated pressures and AERMOD's PROFBASE follow station.json. Give <field> in metres.",
    field: '<source>.elevation',
  },
  {
    said: /^LOCATION shifts the clock by (\S+) hours, but .* and (\S+) is usually .* Write (-?\d+), unless/,
    say: ([shift, longitude, usual]) =>
      `utcOffset is ${offset(shift)}, but a station at ${longitude} usually has ${offset(usual)}. The weather will not fit the sun. Write ${offset(usual)}, unless`,
    field: 'utcOffset',
  },
  {
    said: /^LOCATION shifts the clock by (\S+) hours, but the shift is positive.*/,
    say: ([shift]) => `<field> does not fit a utcOffset of ${offset(shift)}. Both are negative west of Greenwich. Correct one.`,
    field: '<source>.longitude',
  },
  {
    said: /^The sun is reckoned at (\S+) with a clock shift of (\S+) hours, where (\S+) is usual\..*/,
    say: ([longitude, shift, usual]) =>
      `The sun is reckoned at ${longitude} with a utcOffset of ${offset(shift)}, where ${offset(usual)} is usual. Day and night will be misplaced. Check utcOffset and the longitude.`,
    field: 'utcOffset',
  },
  { said: /but LOCATION names (\S+)\./, say: 'but station.json gives the id $1.' },
  {
    said: /^The file has no data for (\d+) of the (\d+) days in XDATES/,
    say: '<field> gives no data for $1 of the $2 days that the year needs',
  },
  { said: /Check that the download is whole, or shorten XDATES\./, say: 'Add those days, if there are records of them.' },
  { said: /^The file joins downloads that disagree/, say: '<field> holds downloads that disagree' },
  { said: /Check the file and the format that the deck gives it\./, say: 'Check the files in <field>.' },
  {
    said: /^No record within XDATES can be used\. Check the file and the dates\./,
    say: 'No record of the year can be used. Check <field>.',
  },
  { said: /--cavok-clear reads them/, say: '"cavokClear": true reads them' },
  { said: /--keep-flagged/, say: '"keepFlagged": true' },
  {
    said: /Run the two stages as two decks\./,
    say: 'If every report is from ASOS, set surface.asos to true.',
    field: 'surface.asos',
  },
];
