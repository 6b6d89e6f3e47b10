/** Where the sun stands. */
import type { Position } from '../observations/station.ts';
import type { Rules } from '../rules.ts';

/** The sun's course over one place on one day. */
export interface SolarDay {
  /** The hour of solar noon on the local clock. */
  readonly noon: number;
  /** The sine of the sun's elevation is `offset + amplitude * cos(hour angle)`. */
  readonly offset: number;
  readonly amplitude: number;
  readonly degreesPerRadian: number;
}

/** Declination and meridian passage by the series of Woolf (1968). `clockShift` is the local clock's lag behind UTC. */
export function solarDay(
  { latitude, longitude }: Position,
  clockShift: number,
  dayOfYear: number,
  { degreesPerRadian }: Rules,
): SolarDay {
  const season = (dayOfYear - 1) * 0.0172028;
  const [sin, cos, sin2, cos2] = [Math.sin(season), Math.cos(season), Math.sin(2 * season), Math.cos(2 * season)];
  const eclipticLongitude =
    279.9348 + season * degreesPerRadian + 1.914827 * sin - 0.079525 * cos + 0.019938 * sin2 - 0.00162 * cos2;
  const sinDeclination = 0.39785 * Math.sin(eclipticLongitude / degreesPerRadian);
  const meridianPassage = 12 + 0.12357 * sin - 0.004289 * cos + 0.153809 * sin2 + 0.060783 * cos2;
  return {
    noon: meridianPassage - longitude / 15 - clockShift,
    offset: Math.sin(latitude / degreesPerRadian) * sinDeclination,
    amplitude: Math.cos(latitude / degreesPerRadian) * Math.sqrt(1 - sinDeclination ** 2),
    degreesPerRadian,
  };
}

/** Degrees above the horizon at an hour of the local clock. */
export function solarElevation({ noon, offset, amplitude, degreesPerRadian }: SolarDay, hour: number): number {
  const sine = offset + amplitude * Math.cos((15 * (hour - noon)) / degreesPerRadian);
  return Math.asin(Math.max(-1, Math.min(1, sine))) * degreesPerRadian;
}

/** For each hour of the day, the mean of the elevations at its start and at its end. Hour 1 starts as `eve` ends. */
export function hourlyElevations(sun: SolarDay, eve: SolarDay = sun): number[] {
  const means: number[] = [];
  let atStart = solarElevation(eve, 24);
  for (let hour = 1; hour <= 24; hour++) {
    const atEnd = solarElevation(sun, hour);
    means.push((atStart + atEnd) / 2);
    atStart = atEnd;
  }
  return means;
}

/** The hour of sunrise. By EPA's convention it is 12 in the polar night, and `inPolarDay` in the polar day. */
export function sunrise({ noon, offset, amplitude, degreesPerRadian }: SolarDay, inPolarDay = 24): number {
  const cosine = -offset / amplitude;
  if (Math.abs(cosine) >= 1) return cosine > 0 ? 12 : inPolarDay;
  return noon - (Math.acos(cosine) * degreesPerRadian) / 15;
}
