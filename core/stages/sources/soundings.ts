/** Stage 1 for a sounding station. */

import { SOUNDING_FORMATS } from '../../archives/formats.ts';
import type { SoundingSource } from '../../deck/sounding-source.ts';
import type { Sounding } from '../../observations/sounding.ts';
import { modified, padded } from '../../quality/modify.ts';
import { auditSoundings, describeLayer } from '../../quality/sounding-audit.ts';
import { describeSoundings } from '../../stage-files/common/description.ts';
import { headerOf } from '../../stage-files/common/header.ts';
import type { SourceStage } from './kind.ts';
import { readWithinDates, recordAudit, underDeckChecks } from './kind.ts';

export const SOUNDING_STAGE: SourceStage<SoundingSource, 'soundings'> = {
  contents: 'soundings',
  hasExtractFile: true,

  async extract(source, work) {
    const { archive, pathway, statements } = source;
    if (!archive) return undefined;
    const { log, rules } = work;
    const modify = source.modify !== undefined && !rules.modifiesAnyFormat;
    const isIdle = modify && !archive.format.startsWith('6201');
    log.note('I30', `Extracting ${archive.file.name}`);
    if (source.modify) log.note('I31', isIdle ? `MODIFY has no effect on ${archive.format} soundings` : 'MODIFY is on');
    const format = SOUNDING_FORMATS[archive.format];
    const { observations: records, survey } = await readWithinDates<Sounding>(
      source,
      { ...archive, format, modify },
      'E32',
      work,
    );
    log.note('I39', `Records extracted: ${records.length}`);
    return {
      name: survey.request.file,
      header: headerOf(pathway, statements),
      source: { ...source, station: archive.station },
      records,
    };
  },

  assess(extracted, source, work) {
    const { rules, log } = work;
    const contents = underDeckChecks(extracted, source, describeSoundings);
    const changes = rules.modifiesAnyFormat ? source.modify : undefined;
    const soundings = changes ? contents.records.map((sounding) => modified(sounding, changes, rules, log)) : contents.records;
    recordAudit(contents, auditSoundings(soundings, contents.source.checks, log), describeLayer, work);
    if (!changes) return contents;
    const records = contents.records.map((original, index) => padded(soundings[index] ?? original, original));
    return { ...contents, records, rows: undefined };
  },
};
