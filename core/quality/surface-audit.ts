/** The quality checks of an airport's hours. */

import type { Log } from '../messages/log.ts';
import type { SurfaceHour } from '../observations/surface-hour.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import { Audit, type Subject } from './audit.ts';
import { type Checks, type Range, rangeOf } from './ranges.ts';
import { SURFACE_VARIABLES, surfaceColumns } from './surface-columns.ts';

interface Part extends Subject {
  readonly column: number;
  readonly take: (value: number) => number;
}

/** A column of cloud holds two numbers, which are checked apart. */
function partsOf(variable: string, column: number, range: Range): Part[] {
  const base = variable === 'TSKC' ? 100 : variable.startsWith('ALC') ? 1000 : 0;
  if (base === 0) return [{ variable, range, column, take: (value) => value }];
  const takes = [(value: number): number => Math.trunc(value / base), (value: number): number => value % base];
  return takes.map((take, index) => ({
    variable,
    part: `.${index + 1}`,
    range: { ...range, lower: take(range.lower), upper: take(range.upper), missing: take(range.missing) },
    column,
    take,
  }));
}

export function auditSurface(hours: readonly SurfaceHour[], checks: Checks, log: Log): Audit {
  const audit = new Audit(checks, 4, log);
  const parts = SURFACE_VARIABLES.flatMap((name, column) =>
    audit.covers(name) ? partsOf(name, column, rangeOf(checks.ranges, name)) : [],
  );
  const { encode } = surfaceColumns(checks.ranges);
  const checksWeather = audit.covers('PRCP') && audit.covers('PWTH');
  hours.forEach((hour) => {
    const columns = encode(hour);
    for (const part of parts) audit.check(part, part.take(columns[part.column] ?? MISSING), hour);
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
