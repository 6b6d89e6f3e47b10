/** Says what a raw minute file or a raster holds. */
import { isTiff } from '../land/raster/signature.ts';
import { plural } from '../messages/message.ts';
import { CAUSES, isGarbled } from '../minutes/record.ts';
import { type MinuteStation, recogniseMinutes, surveyMinutes } from '../minutes/survey.ts';
import { describePeriod } from '../observations/calendar.ts';
import { gapsIn, lengthOf, spanOf } from '../observations/coverage.ts';
import { describePosition } from '../observations/station.ts';
import { peek, type RangedFile } from '../text/bytes.ts';
import { keysOf } from '../text/keys.ts';
import { parseLines, type TextFile } from '../text/lines.ts';
import { unpack } from '../text/unpack.ts';
import { firstLines } from './inspect.ts';

const MOST_GAPS = 10;
/** Room for the metadata that a download may put before its raster. */
const ZIP_HEAD_BYTES = 1024 * 1024;

function describeStation({ wban, callSign, hoursBehindUtc, winds, days }: MinuteStation): string[] {
  const period = spanOf(new Set(days));
  const gaps = gapsIn(new Set(days), period);
  const clock = hoursBehindUtc === undefined ? '' : `, clock shift ${hoursBehindUtc} h`;
  return [
    `  station ${wban}, ${callSign}${clock}`,
    `    ${describePeriod(period)}, ${plural(winds, 'record')} with a wind, ${plural(gaps.length, 'gap')} of a day or more`,
    ...gaps.slice(0, MOST_GAPS).map((gap) => `    no data ${describePeriod(gap)} (${plural(lengthOf(gap), 'day')})`),
  ];
}

async function describeMinutes(open: () => TextFile): Promise<string[] | undefined> {
  const file = open();
  const kind = recogniseMinutes(await parseLines(file, firstLines(20)));
  if (!kind) return undefined;
  const { stations, rejected } = await surveyMinutes(open(), kind);
  const causes = keysOf(CAUSES).flatMap((cause) => {
    const records = rejected[cause];
    return records ? [`  ${plural(records, isGarbled(cause) ? 'garbled record' : 'unused record')}: ${CAUSES[cause]}`] : [];
  });
  return [
    `${file.name}: ${kind.name} ASOS winds, for AERMINUTE's ${kind.keyword}`,
    ...stations.flatMap(describeStation),
    ...causes,
  ];
}

/** A member's name starts 26 bytes after its mark. */
function namesTiffMember(head: Buffer): boolean {
  const [before, ...members] = head.toString('latin1').split('PK\x03\x04');
  return before === '' && members.some((member) => /^[ -~]*\.tif/i.test(member.slice(26, 300)));
}

export async function holdsRaster({ name, bytes }: TextFile): Promise<boolean> {
  const packed = await peek(bytes, ZIP_HEAD_BYTES);
  const { head, bytes: whole } = await peek(unpack(packed.bytes, name), 4);
  for await (const _ of whole) break;
  return isTiff(head) || namesTiffMember(packed.head);
}

async function describeRaster(file: RangedFile): Promise<string[]> {
  const { surveyRaster } = await import('../land/raster/cut-raster.ts');
  const { columns, rows, cellWidth, cellHeight, middle } = await surveyRaster(file);
  const place = { latitude: Number(middle.latitude.toFixed(3)), longitude: Number(middle.longitude.toFixed(3)) };
  const [across, down] = [columns * cellWidth, rows * cellHeight].map((metres) => (metres / 1000).toFixed(1));
  return [
    `${file.name}: GeoTIFF, for AERSURFACE's DATAFILE`,
    `  ${columns} by ${rows} cells of ${Number(cellWidth.toFixed(3))} m, ${across} by ${down} km around ${describePosition(place)}`,
  ];
}

/** Lines for a person; undefined for a file of another kind. */
export async function inspectRaw(open: () => TextFile, openRanges: () => Promise<RangedFile>): Promise<string[] | undefined> {
  return (await holdsRaster(open())) ? describeRaster(await openRanges()) : describeMinutes(open);
}
