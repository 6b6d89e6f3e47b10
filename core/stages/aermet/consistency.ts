/** Warns where stage files do not fit the deck that reads them, or one another. */

import { FORMATS } from '../../archives/formats.ts';
import { formatLocation } from '../../deck/location.ts';
import type { Source } from '../../deck/source.ts';
import type { Log } from '../../messages/log.ts';
import type { Place } from '../../messages/message.ts';
import type { Period, Stamp } from '../../observations/calendar.ts';
import { includesDay } from '../../observations/calendar.ts';
import { checkCoverage } from '../../observations/coverage.ts';
import { clockDifference } from '../../observations/station.ts';
import { type Rules, rulesOfProgram } from '../../rules.ts';
import type { Contents } from '../../stage-files/common/contents.ts';
import type { AirportDescription, SourceDescription } from '../../stage-files/common/description.ts';
import { datesInHeader } from '../../stage-files/common/header.ts';
import { COST_OF_A_GAP } from '../sources/kind.ts';

/** A station stays where it was extracted, so a later deck that puts it elsewhere is told. */
export function checkStation({ name, source }: Contents<unknown>, inDeck: Source | undefined, log: Log): void {
  const [kept, given] = [source.station, inDeck?.station];
  const isNear = (one: number, other: number): boolean => Math.abs(one - other) < 0.001;
  if (!given) return;
  const sameClock = source.pathway === 'ONSITE' || kept.clockShift === given.clockShift;
  if (sameClock && isNear(kept.latitude, given.latitude) && isNear(kept.longitude, given.longitude)) return;
  const text = `LOCATION cannot move the station here: ${name} was made with ${formatLocation(kept)}. Change it in the deck that has DATA.`;
  log.tell('W03', given.place, text);
}

/** Says once that files were made under other rules than this run's. */
export function checkRules(files: readonly { name: string; program?: number | undefined }[], rules: Rules, log: Log): void {
  const others = files.filter(({ program }) => program !== undefined && rulesOfProgram(program) !== rules.version);
  const [first] = others;
  if (!first?.program) return;
  const made = rulesOfProgram(first.program);
  const seen = `${others.map(({ name }) => name).join(', ')} ${others.length > 1 ? 'were' : 'was'} made under the rules of ${made}, and this stage follows ${rules.version}.`;
  const cure = `Run the decks in one command, or give each the same --rules, such as --rules ${[made, rules.version].sort()[1]}.`;
  log.tell(
    'W20',
    { file: first.name },
    `${seen} Stages that use different rules can differ from both versions of EPA's program. ${cure}`,
  );
}

/** Stage 1 has spoken already of any gap within its own dates. */
export function checkDates({ name, header, source, records }: Contents<Stamp>, dates: Period, log: Log): void {
  const extracted = source.dates ?? datesInHeader(header, source.pathway);
  if (extracted && includesDay(extracted, dates.first) && includesDay(extracted, dates.last)) return;
  checkCoverage(name, new Set(records.map(({ day }) => day)), dates, COST_OF_A_GAP[source.pathway], log);
}

/** The sun follows the soundings' clock, so an airport that was shifted from UTC must keep the same one. */
export function checkClocks(upperAir: SourceDescription, airport: AirportDescription, place: Place, log: Log): void {
  const [soundings, reports] = [upperAir.station.clockShift, airport.station.clockShift];
  const wasUtc = airport.format ? FORMATS[airport.format].clock === 'utc' : Math.abs(reports) > 1;
  if (!wasUtc || clockDifference(soundings, reports) !== 1) return;
  const seen = `LOCATION shifts the soundings by ${soundings} hours and the airport by ${reports}.`;
  log.tell('W66', place, `${seen} The sun follows the first, so it is an hour off the weather. Give both the site's time zone.`);
}
