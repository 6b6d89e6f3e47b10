/** A deck's MESSAGES file. */
import { formatPlace, type Message, printable } from '../../messages/message.ts';
import { calendarDate } from '../../observations/calendar.ts';
import { TextWriter } from '../../text/writer.ts';

/** In EPA's columns: the date as yymmdd in 1-8, the pathway in 10-19, the code in 21-23, a topic in 25-32 and a colon. */
function writeMessage(out: TextWriter, { day, pathway, code, topic, text, place }: Message): void {
  const date = day === undefined ? undefined : calendarDate(day);
  if (date) out.integer((date.year % 100) * 10000 + date.month * 100 + date.dayOfMonth, 8, 6);
  else out.space(8);
  out
    .space()
    .text(pathway)
    .space(11 - pathway.length)
    .text(code)
    .space()
    .text(topic)
    .space(8 - topic.length)
    .text(': ');
  out.line(printable(place ? `${formatPlace(place)}: ${text}` : text));
}

export function writeMessages(messages: readonly Message[]): Uint8Array[] {
  const out = new TextWriter();
  for (const message of messages) writeMessage(out, message);
  return out.finish();
}
