/** METHOD COARE and its limits, under METPREP. */

import type { SeaMethod } from '../boundary-layer/sea/coare.ts';
import type { Log } from '../messages/log.ts';
import type { Place } from '../messages/message.ts';
import { excerpt } from '../messages/message.ts';
import { keysOf } from '../text/keys.ts';
import type { Section } from './section.ts';
import { choice, number } from './values.ts';

/** Where the two mixing heights come from. The convective one is measured, unless it says otherwise. */
export interface SeaHeights {
  /** In which hours the mechanical height is the measured one. */
  readonly measuresMechanical: 'all' | 'stable' | 'none';
  readonly smooths: boolean;
  /** The convective height is the mechanical one. */
  readonly computesConvective: boolean;
}

export interface Coare {
  readonly place: Place;
  readonly roughness: SeaMethod['roughness'];
  readonly heights: SeaHeights;
  /** As the deck names those two choices. */
  readonly names: readonly string[];
  readonly warmLayer: boolean;
  readonly coolSkin: boolean;
  /** m */
  readonly gustDepth: number;
  readonly leastHeight: number;
  readonly leastLength: number;
}

export const SEA_ROUGHNESS = { 'ZO_U*': 'charnock', 'ZO_U*_PER': 'wave-age', ZO_PER_HT: 'wave-steepness' } as const;

// biome-ignore format: a table
export const SEA_HEIGHTS = {
  MIX_OBS:    { measuresMechanical: 'all',    smooths: false, computesConvective: false },
  MIX_DFAULT: { measuresMechanical: 'stable', smooths: true,  computesConvective: false },
  ZIC_OBS_NS: { measuresMechanical: 'none',   smooths: false, computesConvective: false },
  ZIC_OBS_SM: { measuresMechanical: 'none',   smooths: true,  computesConvective: false },
  CALC_ZI_NS: { measuresMechanical: 'none',   smooths: false, computesConvective: true },
  CALC_ZI_SM: { measuresMechanical: 'none',   smooths: true,  computesConvective: true },
} as const satisfies Record<string, SeaHeights>;

/** K/m, above a convective layer. */
export const SEA_LAPSE_RATE = 0.01;

const SWITCHES = ['RUN_COARE', 'NO_COARE', 'WARM', 'NO_WARM', 'COOL', 'NO_COOL'];
const COARE_ACTIONS: readonly string[] = [...SWITCHES, ...keysOf(SEA_ROUGHNESS), ...keysOf(SEA_HEIGHTS)];
const COARE_LIMITS: readonly string[] = ['ZI_GUST', 'ZI_MIN', 'MIN_MOL', 'DEF_VPTG', 'SSTDEPTH'];

type Actions = ReadonlyMap<string, Place>;

function readActions(section: Section): Actions | undefined {
  const actions = new Map<string, Place>();
  const sound = section.each('METHOD', (statement) => {
    if (statement.words[0]?.toUpperCase() !== 'COARE') return;
    actions.set(choice(statement, 1, 'action', COARE_ACTIONS), statement.place);
    const [, , more] = statement.words;
    if (more)
      section.log.tell(
        'W04',
        statement.place,
        `METHOD takes one option a line, so ${excerpt(more)} has no effect. Give it a line of its own.`,
      );
  });
  return sound ? actions : undefined;
}

/** The one of some actions that the deck names, if it names any. */
function oneOf<Name extends string>(actions: Actions, names: readonly Name[], log: Log): Name | undefined {
  const [first, second] = names.filter((name) => actions.has(name));
  const place = second && actions.get(second);
  if (place) log.tell('E84', place, `METHOD COARE has both ${first} and ${second}. Keep one.`);
  return first;
}

function readLimits(section: Section): Pick<Coare, 'gustDepth' | 'leastHeight' | 'leastLength'> {
  const given = (keyword: string, what: string, least: number, most: number): number | undefined =>
    section.one(keyword, (statement) => Math.abs(number(statement, 0, what, least, most)));
  section.one('DEF_VPTG', (statement) => {
    const text = `DEF_VPTG has no effect, as in EPA's 24142, so the lapse rate aloft stays ${SEA_LAPSE_RATE} K/m. To change it, READ a column as VPTG.`;
    if (number(statement, 0, 'the gradient in K/m', 0, 0.1) !== SEA_LAPSE_RATE) section.log.tell('W83', statement.place, text);
  });
  // The depth serves only the warm layer, which changes no result.
  given('SSTDEPTH', 'the depth in m', -10, 10);
  return {
    gustDepth: given('ZI_GUST', 'the depth in m', 1, 10_000) ?? 600,
    leastHeight: given('ZI_MIN', 'the height in m', 0, 4000) ?? 25,
    leastLength: given('MIN_MOL', 'the length in m', -8888, 8888) ?? 5,
  };
}

export function asksForCoare({ statements }: Section): boolean {
  const actions = statements.flatMap(({ keyword, words }) =>
    keyword === 'METHOD' && words[0]?.toUpperCase() === 'COARE' ? (words[1]?.toUpperCase() ?? []) : [],
  );
  return actions.length > 0 && !actions.includes('NO_COARE');
}

/** Undefined where the deck does not ask for COARE, or asks wrongly. */
export function readCoare(section: Section): Coare | undefined {
  const { log, statements } = section;
  const [actions, limits] = [readActions(section), readLimits(section)];
  if (!actions) return undefined;
  const [place] = actions.values();
  if (oneOf(actions, ['NO_COARE', 'RUN_COARE'], log) === 'NO_COARE' || !place) {
    const idle = statements.find(({ keyword }) => COARE_LIMITS.includes(keyword));
    if (idle)
      log.tell('W83', idle.place, `${idle.keyword} has no effect without COARE. Add METHOD COARE RUN_COARE, or remove it.`);
    return undefined;
  }
  const required = <Name extends string>(names: readonly Name[], what: string): Name | undefined => {
    const name = oneOf(actions, names, log);
    if (!name) log.tell('E84', place, `COARE needs a choice of ${what}. Add METHOD COARE with one of ${names.join(', ')}.`);
    return name;
  };
  const [roughness, heights] = [required(keysOf(SEA_ROUGHNESS), 'roughness'), required(keysOf(SEA_HEIGHTS), 'mixing heights')];
  const warmLayer = oneOf(actions, ['WARM', 'NO_WARM'], log) === 'WARM';
  const coolSkin = oneOf(actions, ['COOL', 'NO_COOL'], log) === 'COOL';
  if (!roughness || !heights) return undefined;
  return {
    place,
    roughness: SEA_ROUGHNESS[roughness],
    heights: SEA_HEIGHTS[heights],
    names: [roughness, heights],
    warmLayer,
    coolSkin,
    ...limits,
  };
}
