/** The quality checks of a tower's hours. */
import type { Log } from '../messages/log.ts';
import type { TowerRecord } from '../observations/merged-day.ts';
import { Audit, isFarOutside, type Subject, verdictOn } from '../quality/audit.ts';
import { type Checks, rangeOf } from '../quality/ranges.ts';
import type { Precision } from '../rules.ts';
import { MISSING } from '../text/numbers.ts';
import { extremesOf } from './extremes.ts';
import { findColumn, type TowerLayout } from './layout.ts';
import { LEVEL_VARIABLES, SCALAR_VARIABLES } from './variables.ts';

interface Audited extends Subject {
  /** Its place in a record's values; absent at a level that does not measure it. */
  readonly index: number | undefined;
}

/** A variable with levels gets messages at every level of the tower, but a row of the table only where it is measured. */
function subjectsOf(layout: TowerLayout, { ranges, audited }: Checks, precision: Precision, log: Log): Audited[] {
  const subject = (variable: string, level: number): Audited => {
    const range = rangeOf(ranges, variable);
    const [lower, upper] = [precision(range.lower), precision(range.upper)];
    return {
      variable,
      range: { ...range, lower, upper },
      level,
      group: level,
      index: findColumn(layout, variable, level)?.index,
      row: undefined,
    };
  };
  const named = (table: object): string[] => Object.keys(table).filter((variable) => audited.has(variable));
  const scalars = named(SCALAR_VARIABLES).map((variable) => subject(variable, 0));
  for (const { variable, index } of scalars)
    if (index === undefined) log.note('W20', `${variable} is not audited, because no READ names it`);
  const levels = Array.from({ length: layout.levelCount }, (_, index) => index + 1);
  return [
    ...scalars.filter(({ index }) => index !== undefined),
    ...named(LEVEL_VARIABLES).flatMap((name) => levels.map((level) => subject(name, level))),
  ];
}

/** Audits the hourly means. The observations within the hours get messages of their own, but are not counted. */
export function auditTower(
  hours: readonly TowerRecord[],
  within: readonly TowerRecord[],
  layout: TowerLayout,
  checks: Checks,
  precision: Precision,
  log: Log,
): Audit {
  const audit = new Audit(checks, 5, log);
  const subjects = subjectsOf(layout, checks, precision, log);
  const reading = ({ values }: TowerRecord, { index }: Audited): number =>
    precision(index === undefined ? MISSING : (values[index] ?? MISSING));
  const extremes = extremesOf(within);
  const straying = subjects.filter(
    ({ index, range }) =>
      index !== undefined && extremes(index).some((value) => verdictOn(precision(value), range) !== 'accepted'),
  );
  within.forEach((record) => {
    for (const subject of straying) {
      const verdict = verdictOn(reading(record, subject), subject.range);
      if (verdict !== 'missing') audit.report('I', subject, reading(record, subject), verdict, record);
    }
  });
  hours.forEach((record) => {
    for (const subject of subjects) {
      const value = reading(record, subject);
      const verdict = verdictOn(value, subject.range);
      if (subject.index !== undefined) audit.count(subject, verdict);
      audit.report('Q', subject, value, verdict, record);
      if (!isFarOutside(value, subject.range)) continue;
      audit.report(
        'W',
        { ...subject, variable: `${subject.variable}, perhaps a code for missing values,` },
        value,
        verdict,
        record,
      );
    }
  });
  return audit;
}
