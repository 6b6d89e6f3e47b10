/** What is said of raw minutes and of rasters, in station.json's words. */
import type { Phrase } from './phrase.ts';

export const RAW_DATA_PHRASES: readonly Phrase[] = [
  {
    said: /List those months' files, or shorten STARTEND\./,
    say: "The hourly reports give those months' winds, with more calms. Add their files to <field>, if NOAA has them.",
  },
  { said: /Change STARTEND, or list the files of those months\./, say: 'Check the files in <field>.' },
  { said: /^(There is no such day|On IFWGROUP).*/, say: '<field> is not a day from 1990 on. Write it as "2009-05-28".' },
  { said: /Write NOSNOW or NONARID\./, say: 'Remove <field>, or give "snow": [].' },
  {
    said: /^FREQ_SECT asks for (\d+) sectors, but SECTOR gives 0\..*/,
    say: 'There may be 1, 8, 12 or 16 equal sectors, but not $1. List them.',
  },
  { said: /\bCENTERLL\b/, say: "the site's place" },
];
