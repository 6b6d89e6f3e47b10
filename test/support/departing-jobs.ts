/** For departures from EPA's program, a small job in which each takes effect, and the first hour that it touches. */
import { MAST, scene } from '../core/hourly/scene.ts';
import { edit, smallJob } from './jobs.ts';

const plain = (decks: 1 | 2 | 3, more = {}) => smallJob({ decks, oneMinute: false, ...more });
const [three, two, one] = [plain(3), plain(2), plain(1)];

/** Changes the ISD record of 06:54 UTC on 11 June, which stands for the local hour 1. */
function report(job: Record<string, string>, change: (line: string) => string) {
  const line = /^.{15}202006110654.*/m.exec(job['SURFACE.ISD'])?.[0] ?? '';
  return edit(job, 'SURFACE.ISD', line, change(line));
}

const columns = (first: number, text: string) => (line: string) =>
  line.slice(0, first - 1) + text + line.slice(first - 1 + text.length);
const noWind = columns(61, '9999999999');
const prepare = (job: Record<string, string>, deck: string, statement: string) =>
  edit(job, deck, 'METPREP', `METPREP\n   ${statement}`);
const range = (job: Record<string, string>, statement: string) =>
  edit(job, 'S1.INP', 'SURFACE\n', `SURFACE\n   RANGE ${statement}\n`);
const quarterly = plain(3, { towerRate: 4 });
const HOUR_1 = '2020-06-11T01';

export const DEPARTING_JOBS: Record<string, [files: Record<string, string>, first: string]> = {
  'bare-isd-record': [report(three, (line) => `0000${line.slice(4, 105)}`), HOUR_1],
  'unreadable-value': [report(two, columns(61, 'VRB')), HOUR_1],
  'impossible-value': [report(three, columns(88, '+0900')), HOUR_1],
  'direction-code': [range(report(three, columns(61, '9999V0020')), 'WDIR 0 <= 36 -7'), HOUR_1],
  'speed-code': [range(report(two, noWind), 'WSPD 0 <= 500 -99'), HOUR_1],
  'wind-without-direction': [report(one, columns(61, '9999N0080')), HOUR_1],
  'variable-wind': [prepare(report(one, columns(61, '9999V0020')), 'S1.INP', 'METHOD STABLEBL ADJ_U*'), HOUR_1],
  'between-sectors': [
    edit(one, 'S1.INP', /FREQ_SECT [\s\S]*/, 'FREQ_SECT ANNUAL 1\n   SECTOR 1 360 0\n   SITE_CHAR 1 1 0.2 1.0 0.1\n'),
    '2020-06-10T01',
  ],
  'merging-range': [edit(three, 'S2.INP', 'SURFACE\n', 'SURFACE\n   RANGE TMPD -300 < 400 200\n'), '2020-06-10T01'],
  'tower-year': [edit(quarterly, 'TOWER.CSV', /^( *)20(?=[ ,])/gm, '$12020'), '2020-06-10T01'],
  'sum-equals-code': [scene({ tower: { all: { ...MAST, SA01: 12 }, 5: { SA01: 9.95 } } }), '2020-06-10T05'],
  'tower-export': [edit(scene({ tower: { all: MAST } }), 'TOWER.DAT', / /g, ';'), '2020-06-10T01'],
};
