/** The lines of a deck's MESSAGES file. */
import { formatPlace, type Message, printable } from '../../messages/message.ts';
import { calendarDate } from '../../observations/calendar.ts';
import type { Chunk, Spool } from '../../text/chunks.ts';
import { TextWriter } from '../../text/writer.ts';

function packedDate(day: number): string {
  const { year, month, dayOfMonth } = calendarDate(day);
  return String((year % 100) * 10000 + month * 100 + dayOfMonth).padStart(6, '0');
}

/** In EPA's columns: the date as yymmdd in 1-8, the pathway in 10-19, the code in 21-23, a topic in 25-32 and a colon. */
export function messageLine({ day, pathway, code, topic, text, place }: Message): string {
  const date = day === undefined ? '      ' : packedDate(day);
  return `  ${date} ${pathway.padEnd(11)}${code} ${topic.padEnd(8)}: ${printable(place ? `${formatPlace(place)}: ${text}` : text)}`;
}

export function writeMessages(messages: readonly Message[], spool: Spool): Chunk[] {
  const out = new TextWriter(spool);
  for (const message of messages) out.line(messageLine(message));
  return out.finish();
}
