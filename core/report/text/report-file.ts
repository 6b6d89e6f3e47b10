/** A deck's REPORT file: what was asked for, what each piece of work has to say, and the messages in sum. */

import type { AirportSource } from '../../deck/airport-source.ts';
import { type Deck, STAGES } from '../../deck/deck.ts';
import type { SoundingSource } from '../../deck/sounding-source.ts';
import type { Source } from '../../deck/source.ts';
import { type Message, printable } from '../../messages/message.ts';
import { describePeriod } from '../../observations/calendar.ts';
import type { Rules } from '../../rules.ts';
import { linesToBytes } from '../../text/writer.ts';
import { PRODUCT } from '../../version.ts';
import { facts, STATION_LABEL, section, stationFact, table } from './layout.ts';
import { messageLine } from './message-file.ts';

/** As in EPA's table, codes from 70 to 89 share a column, and codes from 90 up are not counted. */
const CODE_COLUMNS = ['0-9', '10-19', '20-29', '30-39', '40-49', '50-59', '60-69', '70-89'];

type Facts = Parameters<typeof facts>[0];

/** `own` are the facts of the source's kind. The undefined entries below keep their places in the order. */
function sourceSetUp(source: Source, own: Facts, { merging }: Deck): string[] {
  const { pathway, data, extract, assessed } = source;
  const work = [data && extract && 'extract', (data ?? extract) && assessed && 'assess quality', merging && 'merge'];
  const common = {
    Work: work.filter(Boolean).join(', ') || 'none',
    [STATION_LABEL]: stationFact(source.station),
    Format: undefined,
    DATA: data?.name,
    EXTRACT: extract?.name,
    QAOUT: assessed?.name,
    ASOS1MIN: undefined,
    Dates: source.dates && describePeriod(source.dates),
  };
  return section(`${pathway} set-up`, facts({ ...common, ...own }));
}

/** A deck with mistakes has no archive, but its report still shows the word that it gave. */
function formatOf({ archive, statements }: SoundingSource | AirportSource): string | undefined {
  return archive?.format ?? statements.find(({ keyword }) => keyword === 'DATA')?.words[1]?.toUpperCase();
}

function sourceSections(deck: Deck): string[] {
  const { soundings, secondSoundings, airport, tower } = deck.sources;
  const ascents = (source: SoundingSource | undefined): string[] =>
    source ? sourceSetUp(source, { Format: formatOf(source), MODIFY: source.data && (source.modify ? 'on' : 'off') }, deck) : [];
  const { observationsPerHour, threshold } = tower?.table?.layout ?? {};
  return [
    ...ascents(soundings),
    ...ascents(secondSoundings),
    ...(airport ? sourceSetUp(airport, { Format: formatOf(airport), ASOS1MIN: airport.oneMinute?.name }, deck) : []),
    ...(tower
      ? sourceSetUp(tower, { 'Observations an hour': observationsPerHour, 'Threshold wind speed, m/s': threshold }, deck)
      : []),
  ];
}

function messageCounts(messages: readonly Message[]): string[] {
  const byPathway = new Map<string, Map<string, number>>();
  messages.forEach(({ pathway, code }) => {
    const counts = byPathway.get(pathway) ?? new Map<string, number>();
    byPathway.set(pathway, counts.set(code, (counts.get(code) ?? 0) + 1));
  });
  const byCode = [...byPathway].flatMap(([pathway, counts]) =>
    [...counts].map(([code, count]) => [`${pathway} ${code}`, count] as const),
  );
  const rows = new Map<string, number[]>();
  const total = new Array<number>(CODE_COLUMNS.length + 1).fill(0);
  for (const [label, count] of byCode) {
    const decade = Math.floor(Number(label.slice(-2)) / 10);
    const isNamed = Number.isNaN(decade);
    if (decade >= 9) continue;
    const key = isNamed ? `${label.slice(0, -3)}Q` : label.slice(0, -2);
    const row = rows.get(key) ?? total.map(() => 0);
    rows.set(key, row);
    if (isNamed) continue;
    for (const counts of [row, total])
      for (const at of [Math.min(decade, 7), CODE_COLUMNS.length]) counts[at] = (counts[at] ?? 0) + count;
  }
  return table([
    ['Pathway, kind', ...CODE_COLUMNS, 'Total'],
    ...[...rows].map(([key, counts]) => [key, ...counts]),
    ['All', ...total],
  ]);
}

export function writeReport(deck: Deck, rules: Rules, work: readonly string[]): Uint8Array[] {
  const { messages, failed } = deck.log;
  const listed = (letter: string): string[] => {
    const chosen = messages.filter(({ code }) => code.startsWith(letter) && code !== 'WDS');
    return chosen.length > 0 ? chosen.map(messageLine) : ['None'];
  };
  const lines = [
    `${PRODUCT}, following the rules of AERMET ${rules.version}`,
    `Stage ${STAGES.indexOf(deck.stage) + 1}`,
    ...section('JOB set-up', facts({ Deck: deck.name, MESSAGES: deck.messageFile?.name, REPORT: deck.reportFile?.name })),
    ...sourceSections(deck),
    ...work,
    ...section('Messages by code', messageCounts(messages)),
    ...section('Errors', listed('E')),
    ...section('Warnings', listed('W')),
    '',
    `*** AERMET ${deck.checkOnly ? 'Setup' : 'Data Processing'} Finished ${failed ? 'UN-successfully' : 'Successfully'} ***`,
  ];
  return linesToBytes(lines.map(printable));
}
