/** The values of GHCNh that are left out: those that NOAA flags, and those that their own METAR or SYNOP contradicts. */

import { Tally } from '../../messages/tally.ts';
import { METRES_PER_SECOND_PER_KNOT } from '../../observations/units.ts';
import { MISSING } from '../../text/numbers.ts';
import type { Holding, Survey } from '../reading/survey.ts';
import type { Coded } from './airport-report.ts';
import { falseWindGroup, metarSpeed } from './remarks.ts';

/** m/s, and a share of the greater speed. Rounding and units never part two speeds by as much. */
const TOLERANCE = { speed: 2.5, share: 0.3 };
const MOST_LISTED = 3;

export interface Contradiction {
  readonly text: string;
  /** The report without the values in question. */
  readonly corrected: Coded;
  /** The SYNOP's first digit for cloud is false too. */
  readonly spoilsRemark: boolean;
}

function againstMetar(coded: Coded, remark: string): Contradiction | undefined {
  const [given, said] = [coded.speed / 10, metarSpeed(remark)];
  if (!(Math.abs(given - said) > Math.max(TOLERANCE.speed, TOLERANCE.share * Math.max(given, said)))) return undefined;
  const text = `${given} m/s, where its METAR has ${said.toFixed(1)}`;
  return { text, corrected: { ...coded, speed: MISSING, calm: false }, spoilsRemark: false };
}

function againstSynop(coded: Coded, remark: string, minute: number): Contradiction | undefined {
  const group = falseWindGroup(remark, minute - 1440 * Math.floor(minute / 1440));
  if (group === undefined) return undefined;
  const [oktas, tens, speed] = [Number(group.charAt(0)), Number(group.slice(1, 3)), Number(group.slice(3))];
  const fitsSpeed = [speed, speed * METRES_PER_SECOND_PER_KNOT].some((value) => Math.abs(value - coded.speed / 10) < 0.2);
  const wind = fitsSpeed || coded.direction === tens * 10 ? { direction: MISSING, speed: MISSING, calm: false } : {};
  const cloud = coded.totalOktas === oktas ? { totalOktas: MISSING } : {};
  const text = `the group ${group} of a SYNOP that has no wind group`;
  return { text, corrected: { ...coded, ...wind, ...cloud }, spoilsRemark: true };
}

/** Only stations in the United States send such short SYNOPs. */
export function findContradiction(coded: Coded, remark: string, minute: number, { isWban }: Holding): Contradiction | undefined {
  return remark === '' ? undefined : (againstMetar(coded, remark) ?? (isWban ? againstSynop(coded, remark, minute) : undefined));
}

/** Counts both kinds through a file, and says each once. */
export class Doubts {
  readonly #survey: Survey;
  readonly #flagged = new Tally();
  readonly #variables = new Map<string, number>();
  readonly #contradicted = new Tally();
  readonly #listed: string[] = [];

  constructor(survey: Survey) {
    this.#survey = survey;
  }

  addFlagged(variables: ReadonlySet<string>, line: number, minute: number): void {
    for (const variable of variables) {
      this.#flagged.add(line);
      this.#variables.set(variable, (this.#variables.get(variable) ?? 0) + 1);
      if (!this.#survey.request.keepFlagged) this.#survey.depart('flagged-value', minute);
    }
  }

  addContradiction({ text }: Contradiction, line: number, minute: number): void {
    const entry = `${new Date(minute * 60_000).toISOString().slice(0, 16).replace('T', ' ')} UTC, ${text}`;
    this.#contradicted.add(line);
    if (this.#listed.length < MOST_LISTED) this.#listed.push(entry);
    this.#survey.log.note('W45', `Line ${line} has a false wind: ${entry}`);
    if (!this.#survey.request.keepFlagged) this.#survey.depart('contradicted-wind', minute);
  }

  tell(): void {
    const { log, request } = this.#survey;
    const { file, keepFlagged } = request;
    const fate = keepFlagged
      ? 'They are used, because of --keep-flagged.'
      : "They are left out. --keep-flagged uses them, as EPA's program is said to.";
    if (this.#flagged.count > 0) {
      const counts = [...this.#variables].map((entry) => entry.join(' ')).join(', ');
      log.tell(
        'W44',
        { file, line: this.#flagged.firstLine },
        `NOAA flags values as suspect or erroneous: ${this.#flagged.count} in all (${counts}). ${fate}`,
      );
    }
    const { count, firstLine } = this.#contradicted;
    if (count === 0) return;
    const list = this.#listed.join('; ') + (count > MOST_LISTED ? '; MESSAGES lists the rest' : '');
    log.tell(
      'W45',
      { file, line: firstLine },
      `NOAA passes winds that the METAR or SYNOP beside them contradicts: ${count} in all (${list}). ${fate}`,
    );
  }
}
