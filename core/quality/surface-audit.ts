/** The quality checks of an airport's hours. */

import type { Log } from '../messages/log.ts';
import type { SurfaceHour } from '../observations/surface-hour.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import { Audit, type Subject } from './audit.ts';
import { type Checks, type Range, rangeOf } from './ranges.ts';
import { SURFACE_VARIABLES, SurfaceColumns } from './surface-columns.ts';

/** A column of cloud holds two numbers, which are checked apart. */
interface Part extends Subject {
  readonly column: number;
  /** What the second of two numbers counts up to; 0 where there is one. */
  readonly base: number;
  readonly isFirst: boolean;
}

function partOf(value: number, base: number, isFirst: boolean): number {
  if (base === 0) return value;
  return isFirst ? Math.trunc(value / base) : value % base;
}

function partsOf(variable: string, column: number, range: Range): Part[] {
  const base = variable === 'TSKC' ? 100 : variable.startsWith('ALC') ? 1000 : 0;
  return (base === 0 ? [''] : ['.1', '.2']).map((part) => {
    const isFirst = part === '.1';
    const own = (bound: number): number => partOf(bound, base, isFirst);
    const ownRange = { ...range, lower: own(range.lower), upper: own(range.upper), missing: own(range.missing) };
    return { variable, part, range: ownRange, column, base, isFirst, row: undefined };
  });
}

export function auditSurface(hours: readonly SurfaceHour[], checks: Checks, log: Log): Audit {
  const audit = new Audit(checks, 4, log);
  const parts = SURFACE_VARIABLES.flatMap((name, column) =>
    audit.covers(name) ? partsOf(name, column, rangeOf(checks.ranges, name)) : [],
  );
  const scaled = new SurfaceColumns(checks.ranges);
  const checksWeather = audit.covers('PRCP') && audit.covers('PWTH');
  hours.forEach((hour) => {
    const columns = scaled.encode(hour);
    for (const part of parts) audit.check(part, partOf(columns[part.column] ?? MISSING, part.base, part.isFirst), hour);
    audit.findOddities(hour, hour);
    if (!checksWeather) return;
    const { precipitation, weatherCode } = hour;
    const kind = Math.trunc(weatherCode / 100);
    audit.find('Precipitation has no weather code', precipitation > 0 && !isPresent(weatherCode), 'PPT', hour);
    audit.find(
      'The weather code has no precipitation',
      precipitation <= 0 && !(kind <= 0 || (kind >= 70 && kind < 90)),
      'PPT',
      hour,
    );
  });
  return audit;
}
