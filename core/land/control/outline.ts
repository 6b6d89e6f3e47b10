/** The shape of AERSURFACE's control file: a CO block and an OU block of statements. */
import { type DeckLine, MOST_ERRORS, type Statement, splitWords } from '../../deck/statements.ts';
import { mistake } from '../../deck/values.ts';
import type { Log } from '../../messages/log.ts';
import { excerpt } from '../../messages/message.ts';
import { suggestion } from '../../messages/suggestion.ts';

/** Each keyword's parameters. Those in brackets may be left out, and dots stand for any number more. */
const USAGE: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  CO: {
    TITLEONE: '...',
    TITLETWO: '...',
    OPTIONS: 'PRIMARY|SECONDARY [ZORAD]',
    CENTERLL: 'latitude longitude NAD83',
    CENTERXY: 'easting northing zone NAD83',
    DATAFILE: 'NLCD2021|MPRV2021|CNPY2021 file',
    ZORADIUS: 'km',
    ANEM_HGT: 'height [factor]',
    CLIMATE: 'AVERAGE|WET|DRY [NOSNOW|SNOW] [NONARID|ARID]',
    FREQ_SECT: 'ANNUAL|SEASONAL|MONTHLY sectors AP|NONAP|VARYAP',
    SECTOR: 'number start end [AP|NONAP]',
    SEASON: 'season month ...',
    MOISTURE: 'AVERAGE|WET|DRY month ...',
    RUNORNOT: 'RUN|NOT',
    DEBUGOPT: 'GRID|TIFF ...',
  },
  OU: {
    SFCCHAR: 'file',
    NLCDGRID: 'file',
    MPRVGRID: 'file',
    CNPYGRID: 'file',
    NLCDTIFF: 'file',
    MPRVTIFF: 'file',
    CNPYTIFF: 'file',
    EFFRAD: 'file',
  },
};
const REPEATABLE = ['DATAFILE', 'SECTOR', 'SEASON', 'MOISTURE'];

/** CO or OU may stand before any keyword. */
function statementsOf(lines: readonly DeckLine[]): (Statement & { readonly block: string | undefined })[] {
  return lines.flatMap(({ text: line, place }) => {
    const { words, text } = splitWords(line);
    const block = /^(CO|OU)$/i.test(words[0] ?? '') ? words.shift()?.toUpperCase() : undefined;
    const keyword = words.shift()?.toUpperCase();
    return keyword === undefined ? [] : [{ pathway: 'JOB' as const, block, keyword, words, text, place }];
  });
}

/** AERMOD's own control file starts with CO STARTING too, but has none of these keywords. */
export function isLandControl(lines: readonly DeckLine[]): boolean {
  const statements = statementsOf(lines);
  const startsRightly = statements.slice(0, 3).some(({ block, keyword }) => block !== undefined || keyword === 'TITLEONE');
  return startsRightly && statements.some(({ keyword }) => ['CENTERLL', 'CENTERXY', 'DATAFILE', 'FREQ_SECT'].includes(keyword));
}

function checkParameters(statement: Statement, usage: string): void {
  const { keyword, words } = statement;
  const parts = usage.split(' ');
  const isShort = words.length < parts.filter((part) => !/^[[.]/.test(part)).length;
  if (!isShort && (words.length <= parts.length || parts.includes('...'))) return;
  const cure = !isShort && parts.includes('file') ? ' Put a name with spaces in double quotes.' : '';
  throw mistake(statement, `${keyword} has too ${isShort ? 'few' : 'many'} parameters. Write: ${keyword} ${usage}.${cure}`);
}

function checkKeyword(statement: Statement, block: string | undefined): void {
  const { keyword } = statement;
  const home = Object.keys(USAGE).find((name) => USAGE[name]?.[keyword] !== undefined);
  if (!home) {
    const known = Object.keys(USAGE[block ?? 'CO'] ?? {});
    throw mistake(
      statement,
      `AERSURFACE has no keyword ${excerpt(keyword)}. ${suggestion(keyword, [...known, 'STARTING', 'FINISHED'])}`,
    );
  }
  if (home !== block) throw mistake(statement, `Put ${keyword} between ${home} STARTING and ${home} FINISHED.`);
  checkParameters(statement, USAGE[home]?.[keyword] ?? '');
}

/** The statements that are known, in their block, and of a fitting length. Mistakes go to the log. */
export function readStatements(lines: readonly DeckLine[], log: Log): Statement[] {
  const statements: Statement[] = [];
  let open: { block: string; statement: Statement } | undefined;
  for (const statement of statementsOf(lines)) {
    const { block, keyword } = statement;
    if (log.messages.length >= MOST_ERRORS) break;
    if (block && keyword === 'STARTING') open = { block, statement };
    else if (keyword === 'FINISHED') open = undefined;
    else
      log.attempt(() => {
        checkKeyword(statement, open?.block);
        const earlier = REPEATABLE.includes(keyword) ? undefined : statements.find((other) => other.keyword === keyword);
        if (earlier) throw mistake(statement, `${keyword} is given already, on line ${earlier.place.line}. Remove one.`);
        statements.push(statement);
      });
  }
  if (open && !log.failed)
    log.tell('E02', open.statement.place, `This block does not end, so the file may be cut short. Add ${open.block} FINISHED.`);
  return statements;
}
