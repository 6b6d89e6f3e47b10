/** An hour's wind from its minutes, by AERMINUTE's method. Sums are in single precision, which settles ties in the last digit. */
import type { Stamp } from '../observations/calendar.ts';
import { MISSING } from '../text/numbers.ts';
import type { MinuteWinds } from './minute-winds.ts';
import { degreesOf, knotsOf, type Wind } from './record.ts';

const { fround } = Math;
/** AERMINUTE's own rounding of the knot. */
const METRES_PER_SECOND_PER_KNOT = fround(0.51);
/** A cup anemometer does not turn reliably below this. */
const CALM_BELOW_KNOTS = 2;
/** With π one step below its nearest single-precision value, directions on a half degree fall as AERMINUTE's do. */
const PI = fround(Math.PI) - 2 ** -22;
const RADIANS_PER_DEGREE = fround(PI / 180);
const EAST = Float32Array.from({ length: 361 }, (_, degrees) => Math.sin(fround(degrees * RADIANS_PER_DEGREE)));
const NORTH = Float32Array.from({ length: 361 }, (_, degrees) => Math.cos(fround(degrees * RADIANS_PER_DEGREE)));
/** A sum of unit vectors that is shorter than this is only rounding. */
const CANCELLED = 1e-5;

export function isIceFree(day: number, iceFreeDay: number | undefined): boolean {
  return iceFreeDay !== undefined && day >= iceFreeDay;
}

export function isCalm(wind: Wind, iceFree: boolean): boolean {
  return !iceFree && knotsOf(wind) < CALM_BELOW_KNOTS;
}

/** In m/s. A calm counts as half the threshold. */
export function speedOf(wind: Wind, iceFree: boolean): number {
  return fround((isCalm(wind, iceFree) ? CALM_BELOW_KNOTS / 2 : knotsOf(wind)) * METRES_PER_SECOND_PER_KNOT);
}

export class Count {
  minutes = 0;
  calms = 0;
  /** Minutes from five-minute files. */
  substitutes = 0;

  add(calm: boolean, substitute: boolean): void {
    this.minutes++;
    if (calm) this.calms++;
    if (substitute) this.substitutes++;
  }
}

/** The least and greatest of some values, and whether the first minute to have each was a substitute. */
export class Extremes {
  least = Number.POSITIVE_INFINITY;
  greatest = Number.NEGATIVE_INFINITY;
  leastIsSubstitute = false;
  greatestIsSubstitute = false;

  add(value: number, substitute: boolean): void {
    if (value < this.least) {
      this.least = value;
      this.leastIsSubstitute = substitute;
    }
    if (value > this.greatest) {
      this.greatest = value;
      this.greatestIsSubstitute = substitute;
    }
  }
}

/** Valid, calm, not valid for want of minutes, or missing. */
export type Flag = 'V' | 'C' | 'NV' | 'M';

export class Hour implements Stamp {
  readonly day: number;
  readonly hour: number;
  readonly iceFree: boolean;
  readonly even = new Count();
  readonly odd = new Count();
  /** Each value is a mean over two minutes, so an odd minute is used only where it overlaps no even one. */
  readonly oddUsed = new Count();
  readonly speeds = new Extremes();
  readonly directions = new Extremes();
  readonly flag: Flag;
  #speedSum = 0;
  #east = 0;
  #north = 0;
  /** Used minutes that are not calm, in each half of the hour. */
  #early = 0;
  #late = 0;

  /** `index` counts hours from the period's start. */
  constructor(winds: MinuteWinds, index: number, iceFreeDay: number | undefined) {
    this.day = winds.period.first + Math.floor(index / 24);
    this.hour = (index % 24) + 1;
    this.iceFree = isIceFree(this.day, iceFreeDay);
    for (let minute = 2; minute <= 60; minute++) this.#add(winds, index * 60 + minute - 1, minute);
    this.flag = this.cancels ? 'NV' : this.#flagByCounts;
  }

  #add(winds: MinuteWinds, at: number, minute: number): void {
    const wind = winds.at(at);
    if (wind === 0) return;
    const calm = isCalm(wind, this.iceFree);
    const substitute = winds.oneMinute(at) === 0;
    const isOdd = minute % 2 === 1;
    (isOdd ? this.odd : this.even).add(calm, substitute);
    if (isOdd && (winds.at(at - 1) !== 0 || winds.at(at + 1) !== 0)) return;
    if (isOdd) this.oddUsed.add(calm, substitute);
    const speed = speedOf(wind, this.iceFree);
    const degrees = degreesOf(wind);
    this.speeds.add(speed, substitute);
    this.directions.add(degrees, substitute);
    this.#speedSum = fround(this.#speedSum + speed);
    if (calm) return;
    this.#east = fround(this.#east + (EAST[degrees] ?? 0));
    this.#north = fround(this.#north + (NORTH[degrees] ?? 0));
    if (minute <= 30) this.#early++;
    else this.#late++;
  }

  get used(): number {
    return this.even.minutes + this.oddUsed.minutes;
  }

  get usedCalms(): number {
    return this.even.calms + this.oddUsed.calms;
  }

  get #flagByCounts(): Flag {
    if (this.used === 0) return 'M';
    if (this.#early < 2 && this.#late < 1) return 'NV';
    return this.usedCalms > this.used / 2 ? 'C' : 'V';
  }

  /** The directions cancel, so there is no mean. AERMINUTE gives an arbitrary one. */
  get cancels(): boolean {
    return this.#flagByCounts === 'V' && Math.abs(this.#east) + Math.abs(this.#north) < CANCELLED;
  }

  /** AERMINUTE takes such an hour's north for south. */
  get liesOnMeridian(): boolean {
    return this.flag === 'V' && this.#east === 0;
  }

  /** In m/s: the plain mean, calms included. */
  get speed(): number {
    if (this.flag === 'C') return 0;
    return this.flag === 'V' ? fround(this.#speedSum / this.used) : MISSING;
  }

  /** In whole degrees, from 1 to 360: that of the summed unit vectors. */
  get direction(): number {
    if (this.flag === 'C') return 0;
    const degrees = (Math.atan(this.#east / this.#north) * 180) / PI + (this.#north < 0 ? 180 : 360);
    return this.flag === 'V' ? Math.round(degrees) % 360 || 360 : MISSING;
  }
}
