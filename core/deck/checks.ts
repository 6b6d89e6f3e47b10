/** Reads a source's AUDIT, RANGE and NO_MISSING statements. */
import type { Checks, Range, Ranges } from '../quality/ranges.ts';
import type { Section } from './section.ts';
import type { Statement } from './statements.ts';
import { choice, number, wholeNumber } from './values.ts';

/** What holds for a kind of source until its statements say otherwise. */
export interface UsualChecks {
  readonly ranges: Ranges;
  readonly audited: readonly string[];
  /** The least and greatest code for a missing value that the stage files have room for. */
  readonly missingCodes: readonly [number, number];
  readonly allowsDecimals?: true;
  /** Variables that may be named with a level, as WS01 is. */
  readonly levelled?: readonly string[];
}

export function readChecks(section: Section, usual: UsualChecks): Checks {
  const ranges: Record<string, Range> = { ...usual.ranges };
  const audited = new Set(usual.audited);
  const quietWhenMissing = new Set<string>();
  const variable = (statement: Statement, index: number): string => {
    const withLevel = statement.keyword === 'RANGE' ? /^(\w\w)NN$/ : /^(\w\w)(\d\d|NN)$/;
    const [, withoutLevel = ''] = withLevel.exec(statement.words[index]?.toUpperCase() ?? '') ?? [];
    const isLevelled = usual.levelled?.includes(withoutLevel);
    return isLevelled ? withoutLevel : choice(statement, index, 'variable', Object.keys(ranges));
  };
  section.each('RANGE', (statement) => {
    const value = usual.allowsDecimals ? number : wholeNumber;
    ranges[variable(statement, 0)] = {
      lower: value(statement, 1, 'the lower bound', -99999999, 99999999),
      inclusive: choice(statement, 2, 'comparison', ['<', '<=']) === '<=',
      upper: value(statement, 3, 'the upper bound', -99999999, 99999999),
      missing: value(statement, 4, 'the missing code', ...usual.missingCodes),
    };
  });
  for (const keyword of ['AUDIT', 'NO_MISSING']) {
    section.each(keyword, (statement) => {
      const isAll = statement.words.some((word) => word.toUpperCase() === 'ALL');
      for (const name of isAll ? Object.keys(ranges) : statement.words.map((_, index) => variable(statement, index))) {
        audited.add(name);
        if (keyword === 'NO_MISSING') quietWhenMissing.add(name);
      }
    });
  }
  return { ranges, audited, quietWhenMissing };
}
