/** What all sources that come from archives share: finding their pieces, and saying what a year still lacks. */
import type { Diagnostic } from '../../messages/message.ts';
import { isoDate, type Period } from '../../observations/calendar.ts';
import { withSlashes } from '../../text/paths.ts';
import type { Piece } from '../catalogue/piece.ts';
import { hasDayIn, piecesOf, type Shelved } from '../catalogue/selection.ts';
import type { Description } from '../description/schema.ts';
import type { Lack, StationYear, Supply } from './source.ts';

/** An outage at the turn of the year is over within this many days. */
const OUTAGE_DAYS = 31;
/** So many days at either end of a year may be another year's leavings, or may be missed by soundings. */
const LOOSE_DAYS = 2;
const MOST_IDS_SHOWN = 5;

/** The folders and files that a field names, with forward slashes and none at the end. */
export function placesOf(supply: Supply, station: Description): string[] {
  return [supply.given(station) ?? []].flat().map((place) => withSlashes(place).replace(/^\.\/|\/+$/g, ''));
}

/** The station's pieces, of any year. */
export function suppliedPieces(supply: Supply, year: StationYear): Shelved[] {
  return piecesOf(year.archives(supply), supply.formats, supply.id(year.station));
}

export function innerDays({ days }: StationYear): Period {
  return { first: days.first + LOOSE_DAYS, last: days.last - LOOSE_DAYS };
}

export function hasNothingFor(year: StationYear, pieces: readonly Piece[]): boolean {
  const { first, last } = innerDays(year);
  return !hasDayIn(pieces, first, last);
}

function otherStations(supply: Supply, year: StationYear): string {
  const pieces = year.archives(supply).flatMap((archive) => archive.pieces);
  const ids = [...new Set(pieces.filter(({ format }) => supply.formats.includes(format)).map(({ id }) => id))];
  return ids.length === 0 ? '' : `, which has only station ${ids.slice(0, MOST_IDS_SHOWN).join(', ')}`;
}

/** `ends` are the days that the archives must reach. */
export function lacksOf(supply: Supply, year: StationYear, ends: Period = innerDays(year)): Lack[] {
  const { station, number, days } = year;
  const pieces = suppliedPieces(supply, year);
  const where = placesOf(supply, station).join(', ');
  const lack = (which: string, remark = ''): Lack => ({
    field: supply.field,
    text: `${supply.noun} ${which}, in ${where}${remark}`,
  });
  if (hasNothingFor(year, pieces))
    return [lack(`of station ${supply.id(station)} for ${number}`, pieces.length === 0 ? otherStations(supply, year) : '')];
  const lacks: Lack[] = [];
  if (!hasDayIn(pieces, ends.first - OUTAGE_DAYS, ends.first))
    lacks.push(lack(`from ${isoDate(Math.min(ends.first, days.first))} on`));
  if (!hasDayIn(pieces, ends.last, ends.last + OUTAGE_DAYS)) lacks.push(lack(`up to ${isoDate(Math.max(ends.last, days.last))}`));
  return lacks;
}

/** A run's name depends on its cautions, so a change to their words runs those years again. */
export function caution({ excerpt }: Supply, text: string): Diagnostic {
  return { severity: 'warning', code: 'W42', place: { file: excerpt }, text };
}
