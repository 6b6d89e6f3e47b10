/** The soundings that stand in on a morning without one: those of other days, and of a second station. */

import { excerptOf } from '../catalogue/excerpt.ts';
import type { Description } from '../description/schema.ts';
import { homeOf } from '../description/schema.ts';
import { SOUNDINGS, soundingPieces } from './soundings.ts';
import type { Contribution, Source, StationYear, Supply } from './source.ts';
import type { Generated } from './statements.ts';
import { from, ifGiven, location } from './statements.ts';
import { caution, hasNothingFor } from './supply.ts';

export const SECOND_SOUNDINGS: Supply = {
  field: 'secondUpperAir.archives',
  noun: 'soundings',
  formats: ['FSL', 'IGRA'],
  excerpt: 'UPPERAIR2.DAT',
  given: ({ secondUpperAir }) => secondUpperAir?.archives,
  id: ({ secondUpperAir }) => secondUpperAir?.id ?? '',
};

function choices({ upperAir }: Description, option: string): Generated[] {
  return [
    ...from('upperAir.substitution', `METHOD UPP_SUB ${option}`),
    ...ifGiven('upperAir.days', upperAir?.days, (given) => `UADAYWIN ${given.from} ${given.to}`),
  ];
}

/** A year does not wait for its second station, and runs without one that has nothing for it. */
function contribute(year: StationYear): Contribution | undefined {
  const { station, number } = year;
  const { upperAir, secondUpperAir: second, utcOffset } = station;
  if (!upperAir) return undefined;
  const option = upperAir.substitution ?? (second ? 'SUBUA_SEC1' : undefined);
  if (option === undefined) return upperAir.days && { statements: () => ({ prepare: choices(station, 'NOSUB_UA') }) };
  const rules = option === 'NOSUB_UA' ? undefined : '26135';
  if (!second) return { rules, statements: () => ({ prepare: choices(station, option) }) };
  const { main } = soundingPieces(SECOND_SOUNDINGS, year);
  const { field, excerpt } = SECOND_SOUNDINGS;
  if (!main[0] || hasNothingFor(year, main)) {
    const text = `${field} has no soundings of station ${second.id} for ${number}, so only the first station's stand in. Add them, or name another station.`;
    const prepare = choices(station, option === 'NOSUB_UA' ? option : 'NO_SEC_UA');
    return { rules, statements: () => ({ prepare }), cautions: [caution(SOUNDINGS, text)] };
  }
  const { format } = main[0];
  const place = location({ ...second, elevation: second.elevation ?? homeOf(station).elevation }, utcOffset, 'LOCATION2');
  const statements = {
    extract: {
      UPPERAIR: [
        ...from(field, `DATA2 ${excerpt} ${format}`, 'EXTRACT2 UA2.IQA', 'QAOUT2 UA2.OQA'),
        ...from('secondUpperAir', place),
      ],
    },
    reread: { UPPERAIR: from(field, 'QAOUT2 UA2.OQA') },
    prepare: choices(station, option),
  };
  return { rules: '26135', statements: () => statements, excerpts: [excerptOf(excerpt, format, main)] };
}

export const SOUNDING_SUBSTITUTION: Source = { supplies: [SECOND_SOUNDINGS], contribute };
