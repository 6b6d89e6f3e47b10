/** What --help says: of the whole, and of each command. */

export const USAGE = `Usage: aermet-cloud <command> [options]

From an airport's name:
  find      list airports and sounding stations
  get       download an airport's years, run them and join them

From your own decks or archives:
  run       run decks in order, or a station's years
  check     do the same, but write nothing
  init      write a first station.json from archives
  fetch     download what a station's years lack
  inspect   tell an archive's format, station, period and gaps

For any AERMET's results:
  report    make the review page of a surface file, or a table of its hours
  diff      say which hours and columns of two files differ

In the cloud:
  submit    run a folder's job there, and fetch its results
  status    list the jobs
  retry     run failed jobs again

Examples:
  aermet-cloud get KDSM --years 2021-2025
  aermet-cloud run S1.INP S2.INP

aermet-cloud <command> --help gives a command's options, and aermet-cloud --version the version.
Exit code: 0 done, 1 bad input, 2 bad usage, 3 a fault of the program, a server or the cloud.`;

const RUN_OPTIONS = `  --rules V       the version of AERMET to follow: 21112, 24142 or 26135; by default the decks choose
  --cavok-clear   read CAVOK and NSC as a sky without cloud
  --keep-flagged  use the GHCNh values that NOAA flags
  --strict        make any warning a failure
  --json          print the manifest
  --years A-B     a station's years; by default all that its archives complete`;

const BUCKET = "  --bucket B      the pipeline's bucket. The region and credentials are those that the AWS SDK finds";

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

  run: `Usage: aermet-cloud run [options] <deck>...
       aermet-cloud run [options] <station.json>

Runs decks in order, in this folder. AERMINUTE's and AERSURFACE's control files may be among them.
Or runs a station's years from its archives, and joins them. A run that fails leaves earlier results as they were.

${RUN_OPTIONS}
  --out D         where a station's results go; results by default

Examples:
  aermet-cloud run S1.INP S2.INP
  aermet-cloud run stations/kdsm/station.json --years 2021-2025`,

  check: `Usage: aermet-cloud check [options] <deck>...
       aermet-cloud check [options] <station.json>

Does the work of run and gives the same messages, but writes nothing.

${RUN_OPTIONS}

Example:
  aermet-cloud check --strict S1.INP S2.INP`,

  inspect: `Usage: aermet-cloud inspect <file>...

Tells an archive's format, stations, period, gaps and damaged lines. It also knows raw minutes, rasters and a tower's table.

Example:
  aermet-cloud inspect 725460-14933-2020.gz`,

  report: `Usage: aermet-cloud report <file.SFC> [--csv] [--out F]

Makes the review page for any AERMET's surface file.

  --csv           write the hours as a table with units, in place of the page
  --out F         its name; NAME.report.html or NAME.hours.csv by default

Examples:
  aermet-cloud report KDSM.SFC
  aermet-cloud report KDSM.SFC --csv`,

  diff: `Usage: aermet-cloud diff <one> <other> [--all]

Says which hours and columns of two .SFC files, or of two .PFL files, differ. It exits with 1 if any do.

  --all           list every such hour, and not only the first ten

Example:
  aermet-cloud diff OURS.SFC THEIRS.SFC`,

  submit: `Usage: aermet-cloud submit <folder> --bucket B [--job J] [--out D] [--timeout S] [--verify]

Checks a folder's decks, uploads them with their data, waits for the cloud to run them, and fetches the results.

${BUCKET}
  --job J         the job's name; the folder's by default
  --out D         where the results go; into the folder by default
  --timeout S     seconds to wait; 7200 by default
  --verify        run the job here too, and compare the results

Example:
  aermet-cloud submit kdsm-2024 --bucket my-weather`,

  status: `Usage: aermet-cloud status --bucket B [--json] [<job>...]

Lists the cloud's jobs, one a line, or tells all that is known of the named ones.

${BUCKET}
  --json          print the statuses as JSON

Example:
  aermet-cloud status --bucket my-weather kdsm-2024`,

  retry: `Usage: aermet-cloud retry --bucket B [--timeout S] [<job>...]

Runs the cloud's failed jobs again, and replays its dead letters. Named jobs are run by force, even if they succeeded.

${BUCKET}
  --timeout S     seconds to wait for the pipeline's answer; 300 by default

Example:
  aermet-cloud retry --bucket my-weather`,
};
