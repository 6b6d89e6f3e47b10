/** Works out what a station's year is made of, and what it still lacks, from catalogues alone. */

import type { Diagnostic } from '../messages/message.ts';
import { dayNumber } from '../observations/calendar.ts';
import type { StationNames } from '../report/places.ts';
import type { RulesVersion } from '../rules.ts';
import type { Excerpt } from './catalogue/excerpt.ts';
import { Copies } from './copies.ts';
import { stationDecks } from './decks.ts';
import { placeOf } from './description/fields.ts';
import type { Description } from './description/schema.ts';
import type { Variant } from './description/variants.ts';
import { jobName, plainName } from './names.ts';
import { SOURCES, SUPPLIES } from './sources/all.ts';
import type { Contribution, Lack, StationYear, TowerConversion } from './sources/source.ts';
import type { Generated } from './sources/statements.ts';
import { deckText } from './sources/statements.ts';
import { archivesOf, type Stock } from './stock.ts';
import type { Origins } from './wording/reword.ts';

/** All that a job's own folder is made from. It is plain JSON, which the bucket keeps. */
export interface YearPlan {
  readonly decks: Readonly<Record<string, string>>;
  readonly excerpts: readonly Excerpt[];
  /** Files beside station.json, by their names within the job. */
  readonly copies: Readonly<Record<string, string>>;
  readonly cautions: readonly Diagnostic[];
  readonly keepFlagged: boolean;
  readonly conversion?: TowerConversion | undefined;
  /** A plan of release 0.1.0 has none, so its messages stay in the decks' words. */
  readonly origins?: Origins;
  /** Such a plan lacks the fields from here on too. */
  readonly papers?: Contribution['papers'];
  readonly rasters?: Contribution['rasters'];
  readonly choices?: Contribution['choices'];
  readonly names?: StationNames;
  /** Whether the job has a list of where its archives were downloaded from. */
  readonly listsDownloads?: boolean;
}

export interface Prospect {
  readonly job: string;
  /** Absent if an input has nothing for the year. */
  readonly plan?: YearPlan;
  /** Empty once the data reach both ends of the year. */
  readonly lacks: readonly Lack[];
}

const USUAL_RULES: RulesVersion = '24142';
const EXCERPT_NAMES = SUPPLIES.map(({ excerpt }) => excerpt);

function newestRules(contributions: readonly Contribution[]): RulesVersion {
  const asked = contributions.flatMap(({ rules }) => rules ?? []);
  return asked.sort().at(-1) ?? USUAL_RULES;
}

function eachDeck<T>(
  decks: ReadonlyMap<string, readonly Generated[]>,
  take: (lines: readonly Generated[]) => T,
): Record<string, T> {
  return Object.fromEntries([...decks].map(([name, lines]) => [name, take(lines)]));
}

function merged<T>(groups: readonly (Readonly<Record<string, T>> | undefined)[]): Record<string, T> {
  return Object.fromEntries(groups.flatMap((group) => Object.entries(group ?? {})));
}

function namesIn({ name, surface, upperAir, secondUpperAir, tower }: Description): StationNames {
  const names = {
    station: name,
    surface: surface?.name,
    upperAir: upperAir?.name,
    secondUpperAir: secondUpperAir?.name,
    onsite: tower?.name,
  };
  return Object.fromEntries(Object.entries(names).filter(([, given]) => given));
}

export function planYear(stock: Stock, number: number, variant: Variant): Prospect {
  const { id, station, fields } = stock;
  const copies = new Copies(stock.beside, number, EXCERPT_NAMES);
  const year: StationYear = {
    station,
    variant,
    number,
    days: { first: dayNumber(number, 1, 1), last: dayNumber(number, 12, 31) },
    archives: ({ field }) => archivesOf(stock, field),
    beside: (name, field) => copies.take(name, field),
    warning: (field, text) => ({ severity: 'warning', code: 'W42', place: placeOf(fields, field), text }),
    allBeside: (names, field, reserved) => copies.takeAll(names, field, reserved),
  };
  const contributions = SOURCES.flatMap((source) => source.contribute(year) ?? []);
  const job = jobName(id, number, variant);
  const lacks = [...copies.absent, ...contributions.flatMap((contribution) => contribution.lacks ?? [])];
  if (copies.absent.length > 0 || contributions.some(({ isEmpty }) => isEmpty)) return { job, lacks };

  const decks = new Map([
    ...Object.entries(merged(contributions.map(({ controls }) => controls))),
    ...stationDecks(year, contributions, station.rules ?? newestRules(contributions), plainName(job)),
  ]);
  const plan: YearPlan = {
    decks: eachDeck(decks, deckText),
    excerpts: contributions.flatMap(({ excerpts }) => excerpts ?? []),
    copies: Object.fromEntries(copies.taken),
    cautions: contributions.flatMap(({ cautions }) => cautions ?? []),
    keepFlagged: station.keepFlagged ?? false,
    conversion: contributions.find(({ conversion }) => conversion)?.conversion,
    origins: { fields, decks: eachDeck(decks, (lines) => lines.map(({ field }) => field)) },
    papers: merged(contributions.map(({ papers }) => papers)),
    rasters: contributions.flatMap(({ rasters }) => rasters ?? []),
    choices: merged(contributions.map(({ choices }) => choices)),
    names: namesIn(station),
    listsDownloads: Boolean(station.download),
  };
  return { job, lacks, plan };
}
