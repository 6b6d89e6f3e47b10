/** Small jobs in which a test dictates each hour. Hours count on from 1, so hour 25 is the first of the second day. */
import { expect } from 'vitest';
import { runFiles, surfaceHours } from '../../support/jobs.ts';

/** The columns of an airport's extract file, in the units of the guide's table B-2. */
// biome-ignore format: a table
const AIRPORT = {
  PRCP: 0, SLVP: 10150, PRES: 9800, CLHT: 300, TSKC: 202, ALC1: 9999, ALC2: 300, ALC3: 300, ALC4: 300, ALC5: 300, ALC6: 300,
  PWVC: 0, PWTH: 0, ASKY: 99, ACHT: 999, HZVS: 160, TMPD: 200, TMPW: 999, DPTP: 100, RHUM: 52, WDIR: 27, WSPD: 50,
};

/** Pressure, height, temperature, dew point, direction and speed, in the units of table B-1. */
export const ASCENT = [
  [9800, 0, 150, 100, 270, 30],
  [9236, 500, 140, 80, 270, 50],
  [8700, 1000, 110, 50, 270, 70],
  [7703, 2000, 50, -10, 270, 90],
  [5227, 5100, -130, -200, 270, 150],
];

const PLACE = 'LOCATION 14933 41.5N 93.7W 6';
const DATES = 'XDATES 2020/6/10 TO 2020/6/11';
const HOURS = Array.from({ length: 48 }, (_, index) => index + 1);
export const ONE_SECTOR = ['FREQ_SECT ANNUAL 1', 'SECTOR 1 0 360', 'SITE_CHAR 1 1 0.2 1.0 0.1'];
const SECOND_SITE = ['FREQ_SECT2 ANNUAL 1', 'SECTOR2 1 0 360', 'SITE_CHAR2 1 1 0.3 2.0 0.03'];
export const USE_AIRPORT = ['METHOD REFLEVEL SUBNWS', 'NWS_HGT WIND 8', 'METHOD WIND_DIR NORAND'];

const lines = (...items) => `${items.flat(3).filter(Boolean).join('\n')}\n`;
const cells = (values, width) => values.map((value) => String(value).padStart(width)).join('');
const dayAndHour = (at) => [10 + Math.floor((at - 1) / 24), ((at - 1) % 24) + 1];
const stamp = (day, hour) => ` 2006${String(day).padStart(2, '0')}${String(hour).padStart(2, '0')}`;
const header = (pathway, place) => [`*% ${pathway}`, `*@    ${place}`, `*     ${DATES}`, '*** EOH'];

function airportFile(changes, asos) {
  const record = (at) => {
    const values = Object.values({ ...AIRPORT, ...changes.all, ...changes[at] });
    return [
      stamp(...dayAndHour(at)) + cells(values.slice(0, 10), 6),
      `${' '.repeat(8)}${cells(values.slice(10), 6)}  ${asos ? 'A' : 'N'}`,
    ];
  };
  return lines(header('SURFACE', `${PLACE} 300`), HOURS.filter((at) => changes[at] !== null).map(record));
}

function soundingFile(soundings) {
  const record = ({ day = 10, hour = 6, levels = ASCENT }) => [
    stamp(day, hour) + cells([levels.length], 5),
    ...levels.map((level) => cells(level, 7)),
  ];
  return lines(header('UPPERAIR', PLACE), soundings.map(record));
}

function towerFile(changes) {
  const record = (at) => [20, 6, ...dayAndHour(at), ...Object.values({ ...changes.all, ...changes[at] })].join(' ');
  return lines(HOURS.filter((at) => changes[at] !== null).map(record));
}

/**
 * `airport`, `tower` and `minute` give values for `all` hours and changes by hour; an hour that is null has no record.
 * `add` gives further statements for the first deck, by pathway.
 */
export function scene({
  airport = {},
  asos = false,
  soundings = [{ day: 10 }, { day: 11 }],
  tower = undefined,
  minute = undefined,
  add = {},
  site = tower && airport ? [...ONE_SECTOR, ...SECOND_SITE] : ONE_SECTOR,
  sources = airport ? USE_AIRPORT : [],
  prepare = [],
} = {}) {
  const job = (stage) => ['JOB', `MESSAGES S${stage}.MSG`, `REPORT S${stage}.RPT`];
  const minuteLine = (at) => [20, 6, ...dayAndHour(at), ...(minute[at] ?? minute.all)].join(' ');
  return {
    'S1.INP': lines(
      job(1),
      soundings && ['UPPERAIR', 'EXTRACT UA.IQA', 'QAOUT UA.OQA', add.UPPERAIR],
      airport && ['SURFACE', 'EXTRACT SF.IQA', 'QAOUT SF.OQA', add.SURFACE],
      tower && ['ONSITE', 'DATA TOWER.DAT', 'QAOUT OS.OQA', 'LOCATION 7 41.6N 93.8W 0 400', 'THRESHOLD 0.3'],
      tower && [`READ 1 OSYR OSMO OSDY OSHR ${Object.keys(tower.all).join(' ')}`, 'FORMAT 1 FREE', add.ONSITE],
    ),
    'S2.INP': lines(
      job(2),
      soundings && ['UPPERAIR', 'QAOUT UA.OQA'],
      (airport || minute) && ['SURFACE', airport && 'QAOUT SF.OQA', minute && 'ASOS1MIN MINUTE.DAT'],
      tower && ['ONSITE', 'QAOUT OS.OQA'],
      ['MERGE', 'OUTPUT MERGED.MET', DATES],
    ),
    'S3.INP': lines(job(3), 'METPREP', 'DATA MERGED.MET', 'OUTPUT OUT.SFC', 'PROFILE OUT.PFL', sources, site, prepare),
    ...(airport && { 'SF.IQA': airportFile(airport, asos) }),
    ...(soundings && { 'UA.IQA': soundingFile(soundings) }),
    ...(tower && { 'TOWER.DAT': towerFile(tower) }),
    ...(minute && {
      'MINUTE.DAT': lines('AERMINUTE Version 15272  WBAN: 14933    Call sign: KDSM    IFW: N', HOURS.map(minuteLine)),
    }),
  };
}

/** Runs a job that must succeed. */
export async function played(files, decks = undefined) {
  const result = await runFiles(files, decks);
  expect(result.said.filter((line) => line.includes('error:'))).toEqual([]);
  const { written } = result;
  const surface = written['OUT.SFC'] ?? written['SAMPLE.SFC'] ?? '';
  const hours = surfaceHours(surface);
  const levels = (written['OUT.PFL'] ?? '').split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  return {
    ...result,
    // A scene holds its values still on purpose.
    said: result.said.filter((line) => !line.includes('may be stuck')),
    hours,
    header: surface.split('\n')[0],
    hour: (at) => hours[at - 1],
    /** Height, top flag, direction, speed, temperature and the two sigmas of each level. */
    profile: (at) => levels.filter(([, , day, hour]) => (day - 10) * 24 + hour === at).map((level) => level.slice(4)),
    /** The lines of a stage's message file that have a code. */
    messages: (stage, code) => written[`S${stage}.MSG`].split('\n').filter((line) => line.slice(20, 23) === code),
    /** The lines of a stage's report, with single blanks. */
    report: (stage) => written[`S${stage}.RPT`].split('\n').map((line) => line.trim().replace(/ +/g, ' ')),
  };
}

export const play = (options = {}) => played(scene(options));

export const MAST = { HT01: 10, WS01: 3, WD01: 90, TT01: 25, HT02: 50, WS02: 6, WD02: 100, TT02: 24 };
