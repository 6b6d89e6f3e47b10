/** Tells a download that is what it should be from an error page, a cut stream, or another station's file. */

import { isAskedFor } from '../archives/read-archive.ts';
import { InputError, inputError } from '../messages/message.ts';
import type { Period } from '../observations/calendar.ts';
import { describePeriod } from '../observations/calendar.ts';
import { spanOf } from '../observations/coverage.ts';
import type { Position } from '../observations/station.ts';
import { inMemory } from '../stages/work/job-files.ts';
import type { StationFormat } from '../stations/catalogue/formats.ts';
import { catalogueOf } from '../stations/catalogue/scan.ts';
import { hasDayIn } from '../stations/catalogue/selection.ts';
import type { Wanted } from './wanted.ts';

/** Without an `id` any station will do, and without a `period` any date. */
export function holds(format: StationFormat, id: string | undefined, period?: Period): Wanted['check'] {
  return async (open) => {
    const { pieces, faults } = await catalogueOf(open);
    if (faults.length > 0) throw new InputError(faults);
    const wrong = (text: string): InputError => inputError('E42', { file: open().name }, text);
    const [first] = pieces;
    if (first?.format !== format) throw wrong(`It is ${first?.format ?? 'without records'}, not ${format}.`);
    const own = pieces.filter((piece) => id === undefined || isAskedFor(piece, { id }));
    if (own.length === 0) throw wrong(`It is of station ${first.id}, not ${id}.`);
    const { last } = spanOf(own.flatMap(({ days }) => days.map((run) => run.last)));
    if (period && Number.isFinite(last) && !hasDayIn(own, period.first, period.last))
      throw wrong(`It has nothing from ${describePeriod(period)}.`);
    return last;
  };
}

/** The whole window around the site must be there to be read. */
export function covers(site: Position): Wanted['check'] {
  return async (open) => {
    const file = await inMemory(open());
    const { cutRaster } = await import('../land/raster/cut-raster.ts');
    await cutRaster(file, { latitude: site.latitude, longitude: site.longitude, place: { file: file.name } });
    return Number.POSITIVE_INFINITY;
  };
}
