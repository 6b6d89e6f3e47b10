/** The table of keywords, by pathway. */

import type { Pathway } from '../messages/message.ts';
import { keysOf } from '../text/keys.ts';

export interface Keyword {
  /** The parameters, as the docs show them. Those in brackets are optional, and `...` allows any number more. */
  readonly usage: string;
  /** The most parameters, where the usage does not show it. */
  readonly most?: number;
  readonly repeatable?: true;
  /** Stage files repeat the statement with this mark, and later stages read it again (guide, appendix A: "reprocessed"). */
  readonly mark?: '@' | '$';
}

const FILE: Keyword = { usage: 'file' };
const XDATES: Keyword = { usage: 'first [TO] last', most: 7 };
const LOCATION: Keyword = { usage: 'id latitude longitude [shift] [elevation]', mark: '@' };

const AUDIT: Keyword = { usage: 'variable ...', repeatable: true };
const RANGE: Keyword = { usage: 'variable lower <|<= upper missing', repeatable: true, mark: '$' };
const MODIFY: Keyword = { usage: '[...]' };
const QUALITY: Readonly<Record<string, Keyword>> = { QAOUT: FILE, XDATES, LOCATION, AUDIT, RANGE, NO_MISSING: AUDIT };

const FREQ_SECT: Keyword = { usage: 'ANNUAL|SEASONAL|MONTHLY sectors [years] ...', repeatable: true };
const AERSURF: Keyword = { usage: 'file [years] ...', repeatable: true };
const SECTOR: Keyword = { usage: 'sector from to', repeatable: true };
const SITE_CHAR: Keyword = { usage: 'period sector albedo bowen roughness', repeatable: true };

const TOWER: Readonly<Record<string, Keyword>> = {
  DATA: { usage: 'file [OL|OW]' },
  ...QUALITY,
  READ: { usage: 'record variable ...', repeatable: true, mark: '$' },
  FORMAT: { usage: 'record FREE|(format) ...', repeatable: true, mark: '$' },
  OSHEIGHTS: { usage: 'height ...', repeatable: true, mark: '$' },
  DELTA_TEMP: { usage: 'index lower upper', repeatable: true, mark: '$' },
  THRESHOLD: { usage: 'speed', mark: '$' },
  'OBS/HOUR': { usage: 'count [SCALAR|VECTOR]' },
};

const ARCHIVE: Keyword = { usage: 'file format [blocking] [type]' };

export const KEYWORDS: Readonly<Record<Pathway, Readonly<Record<string, Keyword>>>> = {
  JOB: { MESSAGES: FILE, REPORT: FILE, CHK_SYNTAX: { usage: '' }, NOPRINT: { usage: '' }, DEBUG: { usage: '[file]' } },
  UPPERAIR: {
    DATA: ARCHIVE,
    EXTRACT: FILE,
    ...QUALITY,
    MODIFY,
    DATA2: ARCHIVE,
    EXTRACT2: FILE,
    QAOUT2: FILE,
    LOCATION2: LOCATION,
    MODIFY2: MODIFY,
    AUDIT2: AUDIT,
    RANGE2: RANGE,
    NO_MISSING2: AUDIT,
  },
  SURFACE: {
    DATA: { usage: 'file format [ASOS] [type]', most: 5, mark: '@' },
    EXTRACT: FILE,
    ...QUALITY,
    ASOS1MIN: { usage: 'file', mark: '@' },
  },
  ONSITE: TOWER,
  PROG: TOWER,
  MERGE: { OUTPUT: FILE, XDATES: { ...XDATES, mark: '@' } },
  METPREP: {
    DATA: FILE,
    OUTPUT: FILE,
    PROFILE: FILE,
    XDATES,
    LOCATION,
    MODEL: { usage: 'AERMOD' },
    METHOD: { usage: 'process option ...', repeatable: true },
    NWS_HGT: { usage: 'WIND height ...', repeatable: true },
    THRESH_1MIN: { usage: 'speed' },
    UAWINDOW: { usage: 'from to' },
    UADAYWIN: { usage: 'back ahead' },
    AERSURF,
    FREQ_SECT,
    SECTOR,
    SITE_CHAR,
    AERSURF2: AERSURF,
    FREQ_SECT2: FREQ_SECT,
    SECTOR2: SECTOR,
    SITE_CHAR2: SITE_CHAR,
    DEBUG: { usage: '[...]' },
    ZI_GUST: { usage: 'depth' },
    ZI_MIN: { usage: 'height' },
    MIN_MOL: { usage: 'length' },
    DEF_VPTG: { usage: 'gradient' },
    SSTDEPTH: { usage: 'depth' },
    INVERSION: { usage: 'depth gradient' },
    PRECIP_AVG: { usage: 'total ...' },
    BOWEN_RANGE: { usage: 'period sector dry wet', repeatable: true },
    BOWEN_FILES: { usage: 'dry wet' },
    URBAN_HEAT: { usage: 'month flux fraction', repeatable: true },
    URBAN_FETCH: { usage: 'sector metres', repeatable: true },
  },
};

export const PATHWAYS: readonly Pathway[] = keysOf(KEYWORDS);

export function isPathway(word: string): word is Pathway {
  return Object.hasOwn(KEYWORDS, word);
}

export function findKeyword(pathway: Pathway, word: string): Keyword | undefined {
  return Object.hasOwn(KEYWORDS[pathway], word) ? KEYWORDS[pathway][word] : undefined;
}

/** The least and greatest number of parameters that a keyword's usage allows. */
export function parameterCount({ usage, most }: Keyword): { least: number; most: number } {
  const parameters = usage.split(' ').filter(Boolean);
  const least = parameters.filter((parameter) => !parameter.startsWith('[') && parameter !== '...').length;
  return { least, most: most ?? (usage.includes('...') ? Number.POSITIVE_INFINITY : parameters.length) };
}
