/** The METPREP pathway. */
import type { Place } from '../messages/message.ts';
import type { Station } from '../observations/station.ts';
import { location } from './location.ts';
import type { Section } from './section.ts';
import type { Site } from './site.ts';
import { type ForYears, readSitesOrFiles } from './site-years.ts';
import { NO_OVERWATER } from './statements.ts';
import { choice, type Dates, dates, type FileName, fileName, mistake, number, wholeNumber } from './values.ts';

/** How gaps of an hour or two are filled. Without persistence, none is filled from one side only. */
export type GapFilling = 'on' | 'off' | 'no-persistence';

export interface Methods {
  /** The airport's wind and temperature are used where the tower has none. */
  readonly useAirport: boolean;
  readonly randomiseDirections: boolean;
  readonly bulkRichardson: boolean;
  readonly adjustFrictionVelocity: boolean;
  readonly correctAsosSpeeds: boolean;
  readonly soundingBySunrise: boolean;
  /** The second station's sounding is used on a morning that the first one lacks. */
  readonly useSecondSoundings: boolean;
  /** Undefined leaves the choice to the sources that the job has. */
  readonly cloudFilling: GapFilling | undefined;
  readonly temperatureFilling: GapFilling | undefined;
}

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
  /** m/s */
  readonly oneMinuteThreshold: number | undefined;
  /** Hours before (negative) and after the time at which a sounding is sought. */
  readonly soundingWindow: { readonly from: number; readonly to: number };
  /** Given in the deck, or in a file. */
  readonly sites: readonly ForYears<Site | FileName>[];
  readonly airportSites: readonly ForYears<Site | FileName>[];
}

export const METHODS: Readonly<Record<string, Readonly<Record<string, Partial<Methods>>>>> = {
  WIND_DIR: { RANDOM: { randomiseDirections: true }, NORAND: { randomiseDirections: false } },
  REFLEVEL: { SUBNWS: { useAirport: true } },
  STABLEBL: { BULKRN: { bulkRichardson: true }, 'ADJ_U*': { adjustFrictionVelocity: true } },
  ASOS_ADJ: { NO_ADJ: { correctAsosSpeeds: false } },
  UASELECT: { SUNRISE: { soundingBySunrise: true } },
  UPP_SUB: { SUBUA_SEC1: { useSecondSoundings: true } },
  CCVR: { SUB_CC: { cloudFilling: 'on' }, NO_SUB: { cloudFilling: 'off' }, NOPERS: { cloudFilling: 'no-persistence' } },
  TEMP: {
    SUB_TT: { temperatureFilling: 'on' },
    NOTSUB: { temperatureFilling: 'off' },
    NO_SUB: { temperatureFilling: 'off' },
    NOPERS: { temperatureFilling: 'no-persistence' },
  },
};

/** EPA's program looks at this many letters of an option. */
const SIGNIFICANT_LETTERS = 6;

function readMethods(section: Section): Methods {
  let methods: Methods = {
    useAirport: false,
    randomiseDirections: true,
    bulkRichardson: false,
    adjustFrictionVelocity: false,
    correctAsosSpeeds: true,
    soundingBySunrise: false,
    useSecondSoundings: false,
    cloudFilling: undefined,
    temperatureFilling: undefined,
  };
  section.each('METHOD', (statement) => {
    const [process, option] = statement.words.map((word) => word.toUpperCase());
    if (process === 'COARE' && option === 'NO_COARE') return;
    if (process === 'COARE') throw mistake(statement, `METHOD COARE ${NO_OVERWATER}`);
    const options = METHODS[choice(statement, 0, 'process', Object.keys(METHODS))] ?? {};
    const names = Object.keys(options);
    const spelt = (word = ''): string | undefined =>
      names.find((name) => word.toUpperCase().startsWith(name.slice(0, SIGNIFICANT_LETTERS)));
    const chosen = options[spelt(statement.words[1]) ?? choice(statement, 1, 'option', names)];
    const [third = '', fourth = ''] = statement.words.slice(2).map((word) => word.toUpperCase());
    const isOption = Object.values(METHODS).some((known) => Object.hasOwn(known, third));
    const isMethod = Object.hasOwn(METHODS, third) && Object.hasOwn(METHODS[third] ?? {}, fourth);
    const ignored = isMethod ? `${third} ${fourth}` : isOption ? third : spelt(third);
    if (ignored)
      section.log.tell(
        'W04',
        statement.place,
        `METHOD takes one option a line, so ${ignored} has no effect. Give it a line of its own.`,
      );
    // As in EPA's program, SUB_CC and SUB_TT do not undo an earlier NOPERS.
    const kept = (['cloudFilling', 'temperatureFilling'] as const).some(
      (key) => chosen?.[key] === 'on' && methods[key] === 'no-persistence',
    );
    if (!kept) methods = { ...methods, ...chosen };
  });
  return methods;
}

function readSoundingWindow(section: Section, { soundingBySunrise }: Methods): Preparation['soundingWindow'] {
  const given = section.one('UAWINDOW', (statement) => {
    const from = wholeNumber(statement, 0, 'the start', -12, 12);
    return { from, to: wholeNumber(statement, 1, 'the end', from, 12) };
  });
  return given ?? (soundingBySunrise ? { from: -6, to: 2 } : { from: -1, to: 1 });
}

/** Reads the METPREP pathway; undefined where something that it needs is wrong. */
export function readPreparation(section: Section): Preparation | undefined {
  const { log, place } = section;
  section.require("to write AERMOD's files", 'OUTPUT', 'PROFILE');
  const methods = readMethods(section);
  if (methods.useAirport) section.require('with METHOD REFLEVEL SUBNWS', 'NWS_HGT');
  section.one('MODEL', (statement) => choice(statement, 0, 'model', ['AERMOD']));
  const anemometerHeight = section.one('NWS_HGT', (statement) => {
    choice(statement, 0, 'instrument', ['WIND']);
    const height = number(statement, 1, 'the height in m', 0.1, 999);
    const [, , extra = ''] = statement.words;
    if (/^(\d+m?|ft\.?|feet|foot)$/i.test(extra))
      log.tell(
        'W06',
        statement.place,
        `NWS_HGT puts the anemometer at ${height} m, and the "${extra}" after that has no effect. Give metres, with a decimal point.`,
      );
    else if (height > 30)
      log.tell(
        'W06',
        statement.place,
        `NWS_HGT puts the anemometer at ${height} m, which makes every wind too weak if that is in feet. Give metres.`,
      );
    return height;
  });
  const oneMinuteThreshold = section.one('THRESH_1MIN', (statement) => number(statement, 0, 'the speed in m/s', 0, 1));
  if (oneMinuteThreshold !== undefined && oneMinuteThreshold > 0.5) log.note('W06', 'THRESH_1MIN is above the usual 0.5 m/s');
  const [merged, surfaceFile, profileFile] = ['DATA', 'OUTPUT', 'PROFILE'].map((keyword) => section.one(keyword, fileName));
  const rest = {
    place,
    dates: section.one('XDATES', dates),
    station: section.one('LOCATION', location),
    methods,
    anemometerHeight: anemometerHeight ?? Number.NaN,
    oneMinuteThreshold,
    soundingWindow: readSoundingWindow(section, methods),
  };
  const [sites, airportSites] = [readSitesOrFiles(section, ''), readSitesOrFiles(section, '2')];
  const isWhole = (merged || !section.has('DATA')) && surfaceFile && profileFile && sites.length > 0;
  return isWhole ? { ...rest, merged, surfaceFile, profileFile, sites, airportSites } : undefined;
}
