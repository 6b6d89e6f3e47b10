/** The METPREP pathway. */

import type { Place } from '../messages/message.ts';
import type { Station } from '../observations/station.ts';
import { MISSING } from '../text/numbers.ts';
import type { Coare } from './coare.ts';
import { asksForCoare, readCoare } from './coare.ts';
import { location } from './location.ts';
import type { Methods } from './methods.ts';
import { readMethods } from './methods.ts';
import type { Section } from './section.ts';
import type { Site } from './site.ts';
import { type ForYears, readSitesOrFiles } from './site-years.ts';
import type { Trials } from './trials.ts';
import { readTrials } from './trials.ts';
import { choice, type Dates, dates, type FileName, fileName, number, wholeNumber } from './values.ts';

/** What the METPREP pathway asks for. */
export interface Preparation {
  readonly place: Place;
  /** Without a merge file, the deck's own sources are used. */
  readonly merged: FileName | undefined;
  readonly surfaceFile: FileName;
  readonly profileFile: FileName;
  readonly dates: Dates | undefined;
  readonly station: Station | undefined;
  readonly methods: Methods;
  /** The airport's, in m; NaN if not given. */
  readonly anemometerHeight: number;
  /** Of NWS_HGT, unless its height has been doubted already. */
  readonly anemometerPlace: Place | undefined;
  /** m/s */
  readonly oneMinuteThreshold: number | undefined;
  /** Hours before (negative) and after the time at which a sounding is sought. */
  readonly soundingWindow: { readonly from: number; readonly to: number };
  /** Days before (negative) and after a morning from which a sounding may stand in. */
  readonly soundingDays: { readonly from: number; readonly to: number };
  readonly coare: Coare | undefined;
  readonly trials: Trials;
  /** Given in the deck, or in a file. COARE needs none. */
  readonly sites: readonly ForYears<Site | FileName>[];
  readonly airportSites: readonly ForYears<Site | FileName>[];
}

function readSoundingWindow(section: Section, { soundingBySunrise }: Methods): Preparation['soundingWindow'] {
  const given = section.one('UAWINDOW', (statement) => {
    const from = wholeNumber(statement, 0, 'the start', -12, 12);
    return { from, to: wholeNumber(statement, 1, 'the end', from, 12) };
  });
  return given ?? (soundingBySunrise ? { from: -6, to: 2 } : { from: -1, to: 1 });
}

function readSoundingDays(section: Section, { soundingSubstitution }: Methods): Preparation['soundingDays'] {
  const given = section.one('UADAYWIN', (statement) => {
    if (soundingSubstitution === 'none')
      section.log.tell(
        'W04',
        statement.place,
        'UADAYWIN has no effect, because no sounding may stand in. Add METHOD UPP_SUB, or remove it.',
      );
    return { from: wholeNumber(statement, 0, 'the days back', -3, 0), to: wholeNumber(statement, 1, 'the days ahead', 0, 3) };
  });
  return given ?? { from: -1, to: 1 };
}

function readAnemometer(section: Section): Pick<Preparation, 'anemometerHeight' | 'anemometerPlace'> {
  const [earlier, last] = section.statements.filter(({ keyword }) => keyword === 'NWS_HGT').slice(-2);
  if (earlier && last)
    section.log.tell(
      'W06',
      last.place,
      `METPREP has NWS_HGT already, on line ${earlier.place.line}, and this one takes its place. Remove one.`,
    );
  const given = section.one('NWS_HGT', (statement) => {
    choice(statement, 0, 'instrument', ['WIND']);
    const height = number(statement, 1, 'the height in m', 0.1, 999);
    const doubt = doubtAboutHeight(height, statement.words[2] ?? '');
    if (doubt) section.log.tell('W06', statement.place, `NWS_HGT puts the anemometer at ${height} m, ${doubt}`);
    return { anemometerHeight: height, anemometerPlace: doubt ? undefined : statement.place };
  });
  return given ?? { anemometerHeight: MISSING, anemometerPlace: undefined };
}

function doubtAboutHeight(height: number, nextWord: string): string | undefined {
  if (/^(\d+m?|ft\.?|feet|foot)$/i.test(nextWord))
    return `and the "${nextWord}" after that has no effect. Give metres, with a decimal point.`;
  return height > 30 ? 'which makes every wind too weak if that is in feet. Give metres.' : undefined;
}

/** Reads the METPREP pathway; undefined where something that it needs is wrong. */
export function readPreparation(section: Section): Preparation | undefined {
  const { log, place } = section;
  section.require("to write AERMOD's files", 'OUTPUT', 'PROFILE');
  const methods = readMethods(section);
  if (methods.useAirport) section.require('with METHOD REFLEVEL SUBNWS', 'NWS_HGT');
  section.one('MODEL', (statement) => choice(statement, 0, 'model', ['AERMOD']));
  const anemometer = readAnemometer(section);
  const oneMinuteThreshold = section.one('THRESH_1MIN', (statement) => number(statement, 0, 'the speed in m/s', 0, 1));
  if (oneMinuteThreshold !== undefined && oneMinuteThreshold > 0.5) log.note('W06', 'THRESH_1MIN is above the usual 0.5 m/s');
  const [merged, surfaceFile, profileFile] = ['DATA', 'OUTPUT', 'PROFILE'].map((keyword) => section.one(keyword, fileName));
  const rest = {
    place,
    dates: section.one('XDATES', dates),
    station: section.one('LOCATION', location),
    methods,
    ...anemometer,
    oneMinuteThreshold,
    soundingWindow: readSoundingWindow(section, methods),
    soundingDays: readSoundingDays(section, methods),
    coare: readCoare(section),
    trials: readTrials(section),
  };
  const needsSite = !asksForCoare(section);
  const [sites, airportSites] = [readSitesOrFiles(section, '', needsSite), readSitesOrFiles(section, '2', false)];
  const isWhole = (merged || !section.has('DATA')) && surfaceFile && profileFile && (sites.length > 0 || !needsSite);
  return isWhole ? { ...rest, merged, surfaceFile, profileFile, sites, airportSites } : undefined;
}
