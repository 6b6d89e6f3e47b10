/** The help of the commands that have their own. */

const MIRROR = '  --mirror URL    ask this server in place of NOAA and MRLC; or set AERMET_CLOUD_MIRROR';

export const HELP: Readonly<Record<string, string>> = {
  get: `Usage: aermet-cloud get <call sign> --years A-B [--out D] [--strict] [--mirror URL]

Makes an airport's files for AERMOD. It writes stations/<id>/station.json unless that is there, and says each choice.
Then it downloads what archives/ lacks, runs the years, and joins them. To change a choice, edit station.json and run again.

  --years A-B     the years; also one year, or a list such as 2019,2021-2023
  --out D         where the results go; results by default
  --strict        make any warning of the run a failure
${MIRROR}

Example:
  aermet-cloud get KDSM --years 2021-2025`,

  find: `Usage: aermet-cloud find <call sign | words | latitude,longitude> [--mirror URL]

Lists airports, and the sounding stations near the first of them, with distances and years.
NOAA's lists are kept in archives/lists/.

${MIRROR}

Examples:
  aermet-cloud find des moines
  aermet-cloud find 41.5,-93.7`,

  fetch: `Usage: aermet-cloud fetch <station.json> --years A-B [--mirror URL]

Downloads what a station's years lack into the places under archives/ that station.json names, and runs nothing.

  --years A-B     the years; also one year, or a list
${MIRROR}

Example:
  aermet-cloud fetch stations/kdsm/station.json --years 2021-2025`,

  init: `Usage: aermet-cloud init <file | folder | wildcard>... [--out F] [--surface ID] [--upper-air ID]

Writes a first station.json from files that you have, and lists what you must supply and check.

  --out F         its name; station.json by default
  --surface ID    the airport to take, where the files hold several
  --upper-air ID  likewise, the sounding station

Example:
  aermet-cloud init archives --out stations/kdsm/station.json`,
};
