/** Carries the mechanical mixing height from hour to hour. */
import { GREATEST_MIXING_HEIGHT, mechanicalHeight, relaxedHeight } from '../boundary-layer/mixing-height.ts';
import { instant } from '../observations/calendar.ts';
import type { Rules } from '../rules.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import type { PreparedHour } from './prepared-hour.ts';

/** Gives hours, in order, their mechanical mixing height, which follows on from that of the hour before if there is one. */
export class MechanicalLayer {
  #at = MISSING;
  #height = MISSING;

  /** `measured` is the tower's mixing height in m, and `computed` says that the hour had all that its method needs. */
  fill(hour: PreparedHour, measured: number, computed: boolean, { splitsMeasuredHeight }: Rules): void {
    const capped = Math.min(measured, GREATEST_MIXING_HEIGHT);
    if (!splitsMeasuredHeight && isPresent(measured)) {
      if (computed) hour.mechanicalHeight = capped;
      if (computed && !(hour.obukhovLength > 0)) hour.convectiveHeight = capped;
      return;
    }
    const takesMeasured = isPresent(measured) && (!hour.convective || isPresent(hour.heatFlux));
    if (takesMeasured && hour.convective) hour.convectiveHeight = capped;
    if (!computed && !(takesMeasured && isPresent(hour.frictionVelocity))) return;
    const equilibrium = takesMeasured && !hour.convective ? capped : mechanicalHeight(hour.frictionVelocity);
    const follows = this.#at === instant(hour) - 1 && this.#height > 0 && (equilibrium > 0 || splitsMeasuredHeight);
    const height = follows ? relaxedHeight(this.#height, equilibrium, hour.frictionVelocity) : equilibrium;
    this.#at = instant(hour);
    this.#height = height;
    if (height > 0 || (height === 0 && splitsMeasuredHeight)) hour.mechanicalHeight = height;
  }
}
