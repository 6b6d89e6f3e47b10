/** Lays the sources' statements out as the decks of one job, in words that EPA's program reads too. */
import { formatDates } from '../deck/values.ts';
import { RULES, type RulesVersion } from '../rules.ts';
import type { Contribution, StationYear } from './sources/source.ts';
import { type ByPathway, DATA_PATHWAYS, type DeckShape, from, type Generated } from './sources/statements.ts';

/** Statements by pathway, in order. */
type Pathways = Readonly<Record<string, readonly Generated[]>>;

/** Under METPREP these come first, and any others follow in the order of their sources. */
const LEADING_KEYWORDS = ['OUTPUT', 'PROFILE', 'XDATES', 'METHOD', 'NWS_HGT', 'THRESH_1MIN', 'UAWINDOW'];

function shapeOf(rules: RulesVersion, contributions: readonly Contribution[]): DeckShape {
  if (RULES[rules].stageCount === 3) return 'three decks';
  return contributions.some(({ needsOneDeck }) => needsOneDeck) ? 'one deck' : 'two decks';
}

function together(parts: readonly (ByPathway | undefined)[]): Pathways {
  return Object.fromEntries(DATA_PATHWAYS.map((pathway) => [pathway, parts.flatMap((part) => part?.[pathway] ?? [])]));
}

function rank({ text }: Generated): number {
  const place = LEADING_KEYWORDS.findIndex((keyword) => text.startsWith(`${keyword} `));
  return place < 0 ? LEADING_KEYWORDS.length : place;
}

function layOut(shape: DeckShape, contributions: readonly Contribution[], { days }: StationYear, stem: string): Pathways[] {
  const all = contributions.map(({ statements }) => statements(shape));
  const extract = all.map((statements) => statements.extract);
  const reread = all.map((statements) => statements.reread);
  const gather = all.map((statements) => statements.gather);
  const dates = `XDATES ${formatDates(days)}`;
  const outputs = from('', `OUTPUT ${stem}.SFC`, `PROFILE ${stem}.PFL`, dates);
  const METPREP = [...outputs, ...all.flatMap(({ prepare = [] }) => prepare)].sort((one, other) => rank(one) - rank(other));
  switch (shape) {
    case 'one deck':
      return [{ ...together([...extract, ...gather]), METPREP }];
    case 'two decks':
      return [together(extract), { ...together([...reread, ...gather]), METPREP }];
    case 'three decks':
      return [
        together(extract),
        { ...together([...reread, ...gather]), MERGE: from('', 'OUTPUT MERGED.MET', dates) },
        { METPREP: [...from('', 'DATA MERGED.MET'), ...METPREP] },
      ];
  }
}

function optionsComment({ station: { cavokClear, keepFlagged } }: StationYear, rules: RulesVersion): string {
  return `** aermet-cloud --rules ${rules}${cavokClear ? ' --cavok-clear' : ''}${keepFlagged ? ' --keep-flagged' : ''}`;
}

function pathwayLines([pathway, statements]: [string, readonly Generated[]]): Generated[] {
  if (statements.length === 0) return [];
  return [...from('', pathway), ...statements.map(({ text, field }) => ({ text: `   ${text}`, field }))];
}

/** Each deck's lines by its name, in the order in which to run them. `stem` is the name of the results, without an ending. */
export function stationDecks(
  year: StationYear,
  contributions: readonly Contribution[],
  rules: RulesVersion,
  stem: string,
): Map<string, Generated[]> {
  const decks = new Map<string, Generated[]>();
  for (const pathways of layOut(shapeOf(rules, contributions), contributions, year, stem)) {
    const name = `S${decks.size + 1}`;
    const all = { JOB: from('', `REPORT ${name}.RPT`, `MESSAGES ${name}.MSG`), ...pathways };
    decks.set(`${name}.INP`, [...from('rules', optionsComment(year, rules)), ...Object.entries(all).flatMap(pathwayLines)]);
  }
  return decks;
}
