/** Small jobs of raw minutes and rasters. */
import { dayNumber } from '../../core/observations/calendar.ts';
import { text } from '../../examples/sample/job.ts';
import { fiveMinuteRecord, minutesControl, monthOf, oneMinuteRecord } from '../../examples/sample/minutes.ts';
import { type Files, runFiles } from './jobs.ts';

export const JUNE = monthOf(2020, 6);

/** A minute of June 2020, as its record's clock shows it. */
export const at = (day: number, hour: number, minute: number) => dayNumber(2020, 6, day) * 1440 + hour * 60 + minute;

/** Records of the first hour of 10 June, from [minute, degrees, knots]. */
export const oneMinute = (...winds: number[][]) =>
  winds.map(([minute, degrees, knots]) => oneMinuteRecord(at(10, 0, minute), [degrees, knots, degrees, knots]));

export const fiveMinute = (minute: number, wind: string) => fiveMinuteRecord(at(10, 0, minute), wind);

/** Two sound hours on another day keep the month from being empty. */
export function minutesJob(ones: string[], fives?: string[], iceFree = 'N') {
  const others = [at(20, 0, 40), at(20, 1, 40)].map((minute) => oneMinuteRecord(minute, [90, 5, 90, 6]));
  const control = minutesControl(JUNE, ['ONE.DAT'], fives && ['FIVE.DAT']).replace(/IFWGROUP.*/, `IFWGROUP ${iceFree}`);
  return { 'MINUTE.INP': control, 'ONE.DAT': text([...ones, ...others]), ...(fives && { 'FIVE.DAT': text(fives) }) };
}

/** `wind` and `summary` are those of the first hour of 10 June. */
export async function runMinutes(files: Files) {
  const result = await runFiles(files, ['MINUTE.INP']);
  const line = (name: string) => result.written[name]?.split('\n')[1 + 9 * 24];
  const wind = line('MINUTE.DAT')?.slice(11).trim().split(/ +/).map(Number);
  return { ...result, wind, summary: line('MINUTE.CSV'), minutes: result.decks[0]?.minutes };
}

export async function runLand(files: Files) {
  const result = await runFiles(files, ['LAND.INP']);
  return { ...result, land: result.decks[0]?.land };
}

/** TIFF's LZW, as libtiff writes it. */
export function lzw(bytes: Uint8Array) {
  let [table, next, bits, phrase] = [new Map<number, number>(), 258, '', bytes[0]];
  const put = (code: number) => {
    bits += code.toString(2).padStart(32 - Math.clz32(next), '0');
  };
  put(256);
  for (const byte of bytes.subarray(1)) {
    const longer = table.get(phrase * 256 + byte);
    if (longer === undefined) {
      put(phrase);
      table.set(phrase * 256 + byte, next++);
    }
    if (next === 4094) {
      put(256);
      [table, next] = [new Map(), 258];
    }
    phrase = longer ?? byte;
  }
  put(phrase);
  next++;
  put(257);
  return Uint8Array.from(bits.match(/.{1,8}/g) ?? [], (byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}

/** PackBits, in pairs of bytes: a run if they are equal, and a literal if not. */
export function packBits(bytes: Uint8Array) {
  const out = [];
  for (let at = 0; at < bytes.length; at += 2) out.push(...(bytes[at] === bytes[at + 1] ? [255] : [1, bytes[at]]), bytes[at + 1]);
  return Uint8Array.from(out);
}
