/** The methods of a station and its variant, with those that hold by default. */
import type { ChosenMethod } from '../description/variants.ts';
import type { Contribution, Source, StationYear } from './source.ts';
import { from } from './statements.ts';

const AIRPORT_WIND: ChosenMethod = { method: 'REFLEVEL SUBNWS', field: 'surface' };
const RANDOM_DIRECTIONS: ChosenMethod = { method: 'WIND_DIR RANDOM', field: 'methods' };

const isDirections = ({ method }: ChosenMethod): boolean => method.startsWith('WIND_DIR');

/** Each once. Of the choices for directions, the last one holds. */
function methodsOf({ station: { tower, surface }, variant: { methods } }: StationYear): ChosenMethod[] {
  const all = [
    ...(tower?.useAirport === false || !surface ? [] : [AIRPORT_WIND]),
    methods.findLast(isDirections) ?? RANDOM_DIRECTIONS,
    ...methods.filter((chosen) => !isDirections(chosen)),
  ];
  return [...new Map(all.map((chosen) => [chosen.method, chosen])).values()];
}

export function usesAirportWind(year: StationYear): boolean {
  return methodsOf(year).some(({ method }) => method === AIRPORT_WIND.method);
}

function contribute(year: StationYear): Contribution {
  const prepare = methodsOf(year).flatMap(({ method, field }) => from(field, `METHOD ${method}`));
  return { statements: () => ({ prepare }) };
}

export const METHODS: Source = { contribute };
