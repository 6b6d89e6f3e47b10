/** Files that people mistake for an archive that we read, and what to get instead. */

export interface Lookalike {
  readonly pattern: RegExp;
  readonly content: string;
  readonly instead?: string;
}

const REPORTS = "Get the station's GHCNh file from NOAA, pipe-separated, or its ISD file for years up to 2024.";
const SOUNDINGS = "Get the station's IGRA file from NOAA, whose name ends in -data.txt.zip.";

// biome-ignore format: a table
const LOOKALIKES: readonly Lookalike[] = [
  { pattern: /^#[A-Z]{2}[A-Z\d-]{9} \d{4}( \d\d){3} \d{4} [ \d]{4}[ \d-]{60}/, content: "IGRA's derived parameters, not its soundings", instead: SOUNDINGS },
  { pattern: /^station[,\t]validUTC[,\t]/, content: "the Iowa Environmental Mesonet's export of soundings", instead: SOUNDINGS },
  { pattern: /^#DEBUG: Format Typ|^station[,\t](station_name[,\t])?valid\b/, content: "the Iowa Environmental Mesonet's export", instead: REPORTS },
  { pattern: /University of Wyoming|PRES +HGHT +TEMP +DWPT|pressure_hPa,geopotential height_m| Observations at \d\dZ/, content: "the University of Wyoming's export of soundings", instead: SOUNDINGS },
  { pattern: /^"?STATION"?,/, content: "NOAA's CSV export, not its fixed-width or pipe-separated archive", instead: REPORTS },
  { pattern: /^\d{4}( \d\d){3}( +-?\d+){8}$/, content: 'ISD-Lite, which lacks most of a report', instead: REPORTS },
  { pattern: /^\s*<(!doctype|html|\?xml|head|body|error)/i, content: 'a web page, perhaps from a failed download' },
  { pattern: /^(\*.*(AERMET|HEADER RECORDS)|AERMET (VERSION )?\d)/i, content: 'a stage file of AERMET' },
  { pattern: /UA_ID:.*VERSION/, content: 'a finished surface file for AERMOD' },
  { pattern: /\0ustar/, content: 'a tar archive, which must be unpacked first' },
  { pattern: /^(BZh\d1AY|.7zXZ|7z..'|Rar!)/, content: 'a file packed with bzip2, xz, 7-Zip or RAR, which must be unpacked first' },
  { pattern: /^%PDF-|^\{\\rtf/, content: 'a PDF or RTF document, not plain text' },
  { pattern: /\0/, content: 'binary data, not text' },
];

export function findLookalike(lines: readonly string[]): Lookalike | undefined {
  return LOOKALIKES.find(({ pattern }) => lines.some((line) => pattern.test(line)));
}
