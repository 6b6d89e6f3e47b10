/** Stage 1 for an airport's hourly reports. */

import { SURFACE_FORMATS } from '../../archives/formats.ts';
import { isAskedFor } from '../../archives/read-archive.ts';
import type { AirportSource } from '../../deck/airport-source.ts';
import { isoDate } from '../../observations/calendar.ts';
import { stationNumber } from '../../observations/station.ts';
import type { SurfaceHour } from '../../observations/surface-hour.ts';
import { auditSurface } from '../../quality/surface-audit.ts';
import { section } from '../../report/text/layout.ts';
import { asosFacts } from '../../report/text/sections.ts';
import { describeAirport } from '../../stage-files/common/description.ts';
import { headerOf } from '../../stage-files/common/header.ts';
import { elevationLine, wbanLine } from '../../stage-files/common/remarks.ts';
import type { SourceStage } from './kind.ts';
import { readWithinDates, recordAudit, underDeckChecks } from './kind.ts';

export const AIRPORT_STAGE: SourceStage<AirportSource, 'airport'> = {
  contents: 'airport',
  hasExtractFile: true,

  async extract(source, work) {
    const { archive, pathway, statements } = source;
    if (!archive) return undefined;
    const { log, report } = work;
    log.note('I40', `Extracting ${archive.file.name}`);
    const format = SURFACE_FORMATS[archive.format];
    const {
      observations: records,
      holding,
      survey,
    } = await readWithinDates<SurfaceHour>(source, { ...archive, format }, 'E42', work);
    log.note('I48', `Records extracted: ${records.length}`);
    const asos = survey.asosStation(holding.id);
    const standing = asos ? `has been ASOS since ${isoDate(asos.commissioned)}` : 'is not in the list of ASOS stations';
    log.note('I41', `Station ${holding.id} ${standing}`);
    const isKnownOtherwise =
      holding.isWban && isAskedFor(holding, archive.station) && stationNumber(holding.id) !== stationNumber(archive.station.id);
    report.push(...section('SURFACE extraction', asosFacts(asos)));
    return {
      name: survey.request.file,
      header: [
        ...headerOf(pathway, statements),
        ...elevationLine(holding.elevation),
        ...(isKnownOtherwise ? [wbanLine(holding.id)] : []),
      ],
      source: { ...source, station: archive.station, format: archive.format },
      records,
    };
  },

  assess(extracted, source, work) {
    const contents = underDeckChecks(extracted, source, describeAirport);
    recordAudit(contents, auditSurface(contents.records, contents.source.checks, work.log), () => 'Airport', work);
    return contents;
  },
};
