/** Joins the text of AERMOD's files for years that follow one another. */

export interface YearText {
  readonly year: number;
  readonly surface: string;
  readonly profile: string;
  readonly meteorologyPathway: string;
}

type Joined = Omit<YearText, 'year'>;

const headerEnd = (surface: string): number => surface.indexOf('\n') + 1;

/** The last year gives the header. AERMOD reads one style of date, so that year gives the number of a year's digits too. */
export function joinText(years: readonly YearText[], names: Pick<Joined, 'surface' | 'profile'>): Joined {
  const [first, last] = [years[0], years.at(-1)];
  if (!first || !last) throw new RangeError('There are no years to join.');
  const isInFull = /^\d{4}/.test(last.profile);
  const dated = (text: string, year: number): string =>
    text.replace(/^ ?\d+/gm, String(isInFull ? year : year % 100).padStart(2));
  const hours = years.map(({ surface, year }) => dated(surface.slice(headerEnd(surface)), year));
  return {
    surface: last.surface.slice(0, headerEnd(last.surface)) + hours.join(''),
    profile: years.map(({ profile, year }) => dated(profile, year)).join(''),
    meteorologyPathway: first.meteorologyPathway
      .replace(/(?<=SURFFILE +)\S.*/, names.surface)
      .replace(/(?<=PROFFILE +)\S.*/, names.profile),
  };
}
