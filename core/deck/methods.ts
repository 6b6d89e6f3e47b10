/** The METHOD statements of METPREP. */
import type { Section } from './section.ts';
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
    const spelt = (word = ''): string | undefined =>
      names.find((name) => word.toUpperCase().startsWith(name.slice(0, SIGNIFICANT_LETTERS)));
    const chosen = options[spelt(statement.words[1]) ?? choice(statement, 1, 'option', names)];
    const [third = '', fourth = ''] = statement.words.slice(2).map((word) => word.toUpperCase());
    const isOption = Object.values(METHODS).some((known) => Object.hasOwn(known, third));
    const isMethod = Object.hasOwn(METHODS, third) && Object.hasOwn(METHODS[third] ?? {}, fourth);
    const ignored = isMethod ? `${third} ${fourth}` : isOption ? third : spelt(third);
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
