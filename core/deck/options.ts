/** Choices that belong to a whole run, and that EPA's decks have no keyword for. */

import type { Log } from '../messages/log.ts';
import { suggestion } from '../messages/suggestion.ts';
import { isRulesVersion, RULES, type RulesVersion } from '../rules.ts';
import { isKeyOf } from '../text/keys.ts';
import type { Deck } from './deck.ts';
import type { DeckLine, Statement } from './statements.ts';

export interface Options {
  readonly rules?: RulesVersion | undefined;
  /** CAVOK and NSC are read as a sky without cloud. */
  readonly cavokClear?: boolean | undefined;
  /** Values that NOAA flags in GHCNh are used all the same. */
  readonly keepFlagged?: boolean | undefined;
}

const FLAGS = { '--cavok-clear': 'cavokClear', '--keep-flagged': 'keepFlagged' } as const;
const OPTIONS_COMMENT = /^\s*\*\*\s*aermet-cloud\s+(--.*)/;

/** A comment such as `** aermet-cloud --rules 24142` gives options where there is no command line. EPA's program passes over it. */
export function optionsInComments(lines: readonly DeckLine[], log: Log): Options {
  let options: Options = {};
  for (const { text, place } of lines) {
    const words = OPTIONS_COMMENT.exec(text.toLowerCase())?.[1]?.split(/[\s=]+/) ?? [];
    for (let word = words.shift(); word; word = words.shift()) {
      const version = word === '--rules' ? (words.shift() ?? '') : undefined;
      if (isKeyOf(FLAGS, word)) options = { ...options, [FLAGS[word]]: true };
      else if (version === undefined)
        log.tell('E03', place, `There is no option ${word}. ${suggestion(word, ['--rules', ...Object.keys(FLAGS)])}`);
      else if (isRulesVersion(version)) options = { ...options, rules: version };
      else log.tell('E06', place, `--rules takes one of ${Object.keys(RULES).join(', ')}.`);
    }
  }
  return options;
}

/** The variables of 22112 and later. */
const LATER_VARIABLES = /^(LFLX|VPTG|MOBL|WSTR|ALBD|BOWN|TSEA|ZDEP|HWAV|TWAV|RDOW|ALL|\w\wNN)$/i;

function oldestRulesFor({ pathway, keyword, words }: Statement): RulesVersion {
  const [first = '', second = ''] = words.map((word) => word.toUpperCase());
  if (
    (pathway === 'UPPERAIR' && keyword.endsWith('2')) ||
    first === 'UPP_SUB' ||
    keyword === 'UADAYWIN' ||
    (keyword === 'DATA' && second.includes('GHCN'))
  )
    return '26135';
  const isLater =
    pathway === 'PROG' ||
    (pathway === 'JOB' && ['NOPRINT', 'DEBUG'].includes(keyword)) ||
    (keyword === 'DATA' && (second === 'IGRA' || second === 'OL' || second === 'OW')) ||
    (keyword === 'OBS/HOUR' && second !== '') ||
    (keyword === 'MODIFY' && /^(DELMAND|CALMDIR|SUB_TTTD|ALL)$/.test(first)) ||
    (['READ', 'AUDIT', 'RANGE', 'NO_MISSING'].includes(keyword) && words.some((word) => LATER_VARIABLES.test(word)));
  return isLater ? '24142' : '21112';
}

/** What the command line gives holds over the decks' comments. Without either, the decks' shape and words choose the rules. */
export function settleOptions(decks: readonly Deck[], given: Options): Options & { readonly rules: RulesVersion } {
  const all = [given, ...decks.map(({ options }) => options)];
  const needed = new Set(decks.flatMap(({ statements }) => statements.map(oldestRulesFor)));
  if (decks.some(({ stage }) => stage === 'prepare')) needed.add('24142');
  const isThreeStage = decks.some(({ merging, preparation }) => merging ?? preparation?.merged);
  const newest = (['26135', '24142'] as const).find((version) => needed.has(version) && !isThreeStage) ?? '21112';
  return {
    rules: all.find(({ rules }) => rules)?.rules ?? newest,
    cavokClear: all.some(({ cavokClear }) => cavokClear),
    keepFlagged: all.some(({ keepFlagged }) => keepFlagged),
  };
}
