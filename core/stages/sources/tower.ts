/** Stage 1 for a tower or a weather model. It has no extract file, and is assessed as it is read. */

import type { TowerData, TowerSource } from '../../deck/tower-source.ts';
import { checkOverWater } from '../../hourly/water/fit-coare.ts';
import type { Log } from '../../messages/log.ts';
import type { Period } from '../../observations/calendar.ts';
import { hourEnding, instant } from '../../observations/calendar.ts';
import { checkCoverage } from '../../observations/coverage.ts';
import { relabelled } from '../../observations/merging.ts';
import { facts, section } from '../../report/text/layout.ts';
import type { TowerContents } from '../../stage-files/common/contents.ts';
import { headerOf } from '../../stage-files/common/header.ts';
import type { TextFile } from '../../text/lines.ts';
import { auditTower } from '../../tower/audit.ts';
import { groupByHour, hourlyMeans, hourOf } from '../../tower/averaging.ts';
import { watchTower } from '../../tower/departures.ts';
import type { Column } from '../../tower/layout.ts';
import { heightOfLevel } from '../../tower/layout.ts';
import { checkTowerClock } from '../../tower/mistakes/clock.ts';
import { checkHeading } from '../../tower/mistakes/heading.ts';
import { checkStuckSensors } from '../../tower/mistakes/stuck.ts';
import { checkUnits } from '../../tower/mistakes/units.ts';
import { checkValues } from '../../tower/mistakes/values.ts';
import type { Observation } from '../../tower/observation-reader.ts';
import { openTable } from '../../tower/open-table.ts';
import type { TowerReading } from '../../tower/read-tower.ts';
import { readTower } from '../../tower/read-tower.ts';
import type { Work } from '../work/work.ts';
import type { SourceStage } from './kind.ts';
import { COST_OF_A_GAP, recordAudit } from './kind.ts';

function assessTower(contents: TowerContents, observations: readonly Observation[], work: Work): void {
  const { layout, checks } = contents.source;
  const { rules, log, report } = work;
  const within = layout.observationsPerHour > 1 ? observations : [];
  const audit = auditTower(contents.records, within, layout, checks, rules.precision, log);
  log.note('I59', `Observations read: ${observations.length}`);
  const heights = Array.from(
    { length: layout.levelCount },
    (_, index) => heightOfLevel(contents.records, layout, index + 1) || '?',
  );
  recordAudit(contents, audit, (level) => (level === 0 ? 'Tower' : `${heights[level - 1]} m`), work);
  report.push(...section('ONSITE heights', facts({ 'Levels, m': heights.join(' ') })));
}

/** Reads the file, and says what looks like a mistake in it. A column gets one warning, the most telling. */
async function readChecked(
  file: TextFile,
  { layout, station }: Omit<TowerData, 'file'>,
  dates: Period | undefined,
  dayOf: (observation: Observation) => number,
  log: Log,
): Promise<TowerReading & { name: string; explained: Column[] }> {
  const table = await openTable(file, log);
  const { name } = table;
  const reading = await readTower(table, layout, dates, dayOf, log);
  const byHeading = checkHeading(table, layout, reading.times, log);
  const others = layout.columns.filter((column) => !byHeading.includes(column));
  const byValues = checkUnits(reading.observations, others, station.latitude, name, log);
  const explained = [...byHeading, ...byValues];
  checkValues(reading.observations, layout.columns, explained, name, log);
  checkTowerClock(reading, layout, station, name, log);
  return { ...reading, name, explained };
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
    checkOverWater(layout, station, rules);
    const dayOf = (observation: Observation): number =>
      rules.cutsByLocalDay ? hourEnding(instant(hourOf(observation, layout, rules)) - station.clockShift).day : observation.day;
    const { name, observations, days, explained } = await files.read(file, (opened) =>
      readChecked(opened, { layout, station }, dates, dayOf, log),
    );
    if (dates) checkCoverage(name, days, dates, COST_OF_A_GAP[pathway], log);
    const hours = groupByHour(observations, layout, rules);
    const means = hourlyMeans(hours, layout, name, rules, log);
    checkStuckSensors(means, layout, explained, name, log);
    watchTower(hours, layout, station.clockShift, log);
    const isShifted = rules.shiftsTowerInStage1;
    const records = isShifted ? relabelled(means, station.clockShift) : means;
    const contents = { name, header: headerOf(pathway, statements), source: { ...source, station, layout }, records, isShifted };
    assessTower(contents, observations, { ...work, log });
    return contents;
  },

  assess: (extracted) => extracted,
};
