/** Stage 1 for a tower or a weather model. It has no extract file, and is assessed as it is read. */

import type { TowerSource } from '../../deck/tower-source.ts';
import { hourEnding, instant } from '../../observations/calendar.ts';
import { checkCoverage } from '../../observations/coverage.ts';
import type { TowerRecord } from '../../observations/merged-day.ts';
import { relabelled } from '../../observations/merging.ts';
import { facts, section } from '../../report/text/layout.ts';
import type { TowerContents } from '../../stage-files/common/contents.ts';
import { headerOf } from '../../stage-files/common/header.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import { auditTower } from '../../tower/audit.ts';
import { hourlyMeans, hourOf } from '../../tower/averaging.ts';
import { watchTower } from '../../tower/departures.ts';
import type { TowerLayout } from '../../tower/layout.ts';
import { findColumn } from '../../tower/layout.ts';
import type { Observation } from '../../tower/observation-reader.ts';
import { readTower } from '../../tower/read-tower.ts';
import type { Work } from '../work/work.ts';
import type { SourceStage } from './kind.ts';
import { COST_OF_A_GAP, recordAudit } from './kind.ts';

/** Each level's last known height, in m, as a report shows it. */
function describeHeights(hours: readonly TowerRecord[], layout: TowerLayout): (number | '?')[] {
  return Array.from({ length: layout.levelCount }, (_, index) => {
    const column = findColumn(layout, 'HT', index + 1)?.index ?? -1;
    const last = hours.findLast(({ values }) => isPresent(values[column] ?? MISSING))?.values[column];
    return (layout.heights?.[index] ?? Number(last?.toFixed(2))) || '?';
  });
}

function assessTower(contents: TowerContents, observations: readonly Observation[], work: Work): void {
  const { layout, checks } = contents.source;
  const { rules, log, report } = work;
  const within = layout.observationsPerHour > 1 ? observations : [];
  const audit = auditTower(contents.records, within, layout, checks, rules.precision, log);
  log.note('I59', `Observations read: ${observations.length}`);
  const heights = describeHeights(contents.records, layout);
  recordAudit(contents, audit, (level) => (level === 0 ? 'Tower' : `${heights[level - 1]} m`), work);
  report.push(...section('ONSITE heights', facts({ 'Levels, m': heights.join(' ') })));
}

export const TOWER_STAGE: SourceStage<TowerSource, 'tower'> = {
  contents: 'tower',
  hasExtractFile: false,

  async extract(source, work) {
    if (!source.table) return undefined;
    const {
      table: { file, layout, station },
      pathway,
      statements,
      dates,
    } = source;
    const { files, rules } = work;
    const log = work.log.about(pathway, 'QUALITY');
    const dayOf = (observation: Observation): number =>
      rules.cutsByLocalDay ? hourEnding(instant(hourOf(observation, layout, rules)) - station.clockShift).day : observation.day;
    const { name, observations, days } = await files.read(file, (opened) => readTower(opened, layout, dates, dayOf, log));
    if (dates) checkCoverage(name, days, dates, COST_OF_A_GAP[pathway], log);
    const means = hourlyMeans(observations, layout, name, rules, log);
    watchTower(observations, layout, station.clockShift, rules, log);
    const isShifted = rules.shiftsTowerInStage1;
    const records = isShifted ? relabelled(means, station.clockShift) : means;
    const contents = { name, header: headerOf(pathway, statements), source: { ...source, station, layout }, records, isShifted };
    assessTower(contents, observations, { ...work, log });
    return contents;
  },

  assess: (extracted) => extracted,
};
