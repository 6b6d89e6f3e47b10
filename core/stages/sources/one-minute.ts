/** Reads the hourly means of an airport's one-minute winds, which have no stage 1. */

import { readArchive } from '../../archives/read-archive.ts';
import { AERMINUTE } from '../../archives/surface/aerminute.ts';
import type { FileName } from '../../deck/values.ts';
import type { Period } from '../../observations/calendar.ts';
import { checkCoverage } from '../../observations/coverage.ts';
import { stationNumber } from '../../observations/station.ts';
import type { OneMinuteWind } from '../../observations/surface-hour.ts';
import type { AirportContents } from '../../stage-files/common/contents.ts';
import { wbanOf } from '../../stage-files/common/remarks.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { Work } from '../work/work.ts';

export async function readOneMinuteWinds(
  name: FileName,
  airport: AirportContents | undefined,
  dates: Period,
  { files, log }: Work,
): Promise<OneMinuteWind[]> {
  const wban = airport ? wbanOf(airport.header, airport.source.station) : MISSING;
  const given = airport?.source.station;
  const station = given && isPresent(wban) && wban !== stationNumber(given.id) ? { ...given, id: String(wban) } : given;
  const { observations, days, holding, survey } = await files.read(name, (file) =>
    readArchive(file, AERMINUTE, { file: file.name, dates, station, optional: true }, log),
  );
  log.note('W66', `One-minute winds of station ${holding.id} are merged`);
  checkCoverage(survey.request.file, days, dates, 'The hourly reports are used on those days, with more calms.', log);
  return observations;
}
