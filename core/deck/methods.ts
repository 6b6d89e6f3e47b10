/** The METHOD statements of METPREP. */
import type { Section } from './section.ts';
import type { Statement } from './statements.ts';
import { choice } from './values.ts';

/** How gaps of an hour or two are filled. Without persistence, none is filled from one side only. */
export type GapFilling = 'on' | 'off' | 'no-persistence';

export type SoundingSubstitution = 'none' | 'first-station-only' | 'first-station-first' | 'same-day-first';

export interface Methods {
  /** The airport's wind and temperature are used where the tower has none. */
  readonly useAirport: boolean;
  readonly randomiseDirections: boolean;
  readonly bulkRichardson: boolean;
  readonly adjustFrictionVelocity: boolean;
  readonly correctAsosSpeeds: boolean;
  readonly soundingBySunrise: boolean;
  /** Where a sounding is sought for a morning that lacks its own. */
  readonly soundingSubstitution: SoundingSubstitution;
  /** That includes the second station. */
  readonly useSecondSoundings: boolean;
  /** Undefined leaves the choice to the sources that the job has. */
  readonly cloudFilling: GapFilling | undefined;
  readonly temperatureFilling: GapFilling | undefined;
}

export const METHODS: Readonly<Record<string, Readonly<Record<string, Partial<Methods>>>>> = {
  WIND_DIR: { RANDOM: { randomiseDirections: true }, NORAND: { randomiseDirections: false } },
  REFLEVEL: { SUBNWS: { useAirport: true } },
  STABLEBL: { BULKRN: { bulkRichardson: true }, 'ADJ_U*': { adjustFrictionVelocity: true } },
  ASOS_ADJ: { NO_ADJ: { correctAsosSpeeds: false } },
  UASELECT: { SUNRISE: { soundingBySunrise: true } },
  UPP_SUB: {
    SUBUA_SEC1: { soundingSubstitution: 'same-day-first', useSecondSoundings: true },
    SUBUA: { soundingSubstitution: 'first-station-first', useSecondSoundings: true },
    NO_SEC_UA: { soundingSubstitution: 'first-station-only', useSecondSoundings: false },
    NOSUB_UA: { soundingSubstitution: 'none', useSecondSoundings: false },
  },
  CCVR: { SUB_CC: { cloudFilling: 'on' }, NO_SUB: { cloudFilling: 'off' }, NOPERS: { cloudFilling: 'no-persistence' } },
  TEMP: {
    SUB_TT: { temperatureFilling: 'on' },
    NOTSUB: { temperatureFilling: 'off' },
    NO_SUB: { temperatureFilling: 'off' },
    NOPERS: { temperatureFilling: 'no-persistence' },
  },
};

/** These processes are read with the keywords that go with them. */
const OWN_READERS = ['COARE', 'CBL_ADJ', 'BOWEN'];

/** EPA's program looks at this many letters of an option. */
const SIGNIFICANT_LETTERS = 6;

function optionSpelt(word: string, names: readonly string[]): string | undefined {
  return names.find((name) => word.toUpperCase().startsWith(name.slice(0, SIGNIFICANT_LETTERS)));
}

/** A second option on the line, with or without its process. Any other words there are a remark. */
function secondOption({ words }: Statement, ownNames: readonly string[]): string | undefined {
  const [third = '', fourth = ''] = words.slice(2).map((word) => word.toUpperCase());
  if (METHODS[third]?.[fourth]) return `${third} ${fourth}`;
  return Object.values(METHODS).some((options) => options[third]) ? third : optionSpelt(third, ownNames);
}

export function readMethods(section: Section): Methods {
  let methods: Methods = {
    useAirport: false,
    randomiseDirections: true,
    bulkRichardson: false,
    adjustFrictionVelocity: false,
    correctAsosSpeeds: true,
    soundingBySunrise: false,
    soundingSubstitution: 'none',
    useSecondSoundings: false,
    cloudFilling: undefined,
    temperatureFilling: undefined,
  };
  section.each('METHOD', (statement) => {
    const options = METHODS[choice(statement, 0, 'process', [...Object.keys(METHODS), ...OWN_READERS])];
    if (!options) return;
    const names = Object.keys(options);
    const chosen = options[optionSpelt(statement.words[1] ?? '', names) ?? choice(statement, 1, 'option', names)];
    const ignored = secondOption(statement, names);
    if (ignored)
      section.log.tell(
        'W04',
        statement.place,
        `METHOD takes one option a line, so ${ignored} has no effect. Give it a line of its own.`,
      );
    // As in EPA's program, SUB_CC and SUB_TT do not undo an earlier NOPERS.
    const kept = (['cloudFilling', 'temperatureFilling'] as const).some(
      (key) => chosen?.[key] === 'on' && methods[key] === 'no-persistence',
    );
    if (!kept) methods = { ...methods, ...chosen };
  });
  return methods;
}
