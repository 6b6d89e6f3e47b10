/** A deck's MESSAGES file. */
import { formatPlace, type Message, printable } from '../../messages/message.ts';
import { shortPackedDate } from '../../observations/calendar.ts';
import type { Chunk, Spool } from '../../text/chunks.ts';
import { TextWriter } from '../../text/writer.ts';

/** In EPA's columns: the date as yymmdd in 1-8, the pathway in 10-19, the code in 21-23, a topic in 25-32 and a colon. */
export function messageLine({ day, pathway, code, topic, text, place }: Message): string {
  const date = day === undefined ? '      ' : String(shortPackedDate(day)).padStart(6, '0');
  return `  ${date} ${pathway.padEnd(11)}${code} ${topic.padEnd(8)}: ${printable(place ? `${formatPlace(place)}: ${text}` : text)}`;
}

export function writeMessages(messages: readonly Message[], spool: Spool): Chunk[] {
  const out = new TextWriter(spool);
  for (const message of messages) out.line(messageLine(message));
  return out.finish();
}
