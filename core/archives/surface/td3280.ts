/** NCDC's TD-3280, which has one record for each day and element. */
import { carry, type SurfaceHour, UNLIMITED_CEILING } from '../../observations/surface-hour.ts';
import {
  celsiusFromFahrenheit,
  HECTOPASCALS_PER_INCH_OF_MERCURY,
  METRES_PER_MILE,
  METRES_PER_SECOND_PER_ADMIRALTY_KNOT,
} from '../../observations/units.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import { isPresent, MISSING, nearestInteger, unless } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import { dropImpossible } from '../reading/impossible.ts';
import { hourOfDay, type Survey } from '../reading/survey.ts';
import { type Blocking, eachTapeRecord } from '../reading/tape-records.ts';
import { ceilingFromHundredsOfFeet, newHour } from './local-hours.ts';

export interface Element {
  readonly name: string;
  readonly day: number;
  readonly fromAsos: boolean;
  readonly values: readonly { hour: number; value: number; flag: string }[];
}

type Setter = (hour: SurfaceHour, value: number, flag: string) => void;

const FIXED_LENGTH = 318;
const [HEAD_WIDTH, VALUE_WIDTH] = [30, 12];

/** Two digits of cover and three of height. The three lowest layers also give the sky's cover and its ceiling. */
function cloudLayer(layer: number): Setter {
  return (hour, value) => {
    if (layer < 3 && value === 9999) return;
    carry(hour, { cloudLayerCodes: hour.carried.cloudLayerCodes.with(layer, value) });
    if (layer >= 3) return;
    const cover = Math.trunc(value / 1000);
    const tenths = cover === 9 ? MISSING : cover >= 6 ? 10 : cover === 4 ? 7 : cover === 2 ? 3 : 0;
    const ceiling = nearestInteger((tenths <= 5 ? UNLIMITED_CEILING : ceilingFromHundredsOfFeet(value % 1000)) * 10);
    hour.asosCloud = layer === 0 ? tenths : Math.max(hour.asosCloud, tenths);
    if (layer === 0 || !(hour.carried.asosCeilingCode <= ceiling)) carry(hour, { asosCeilingCode: ceiling });
  };
}

/** Two digits of direction and three of knots. */
function wind(hour: SurfaceHour, value: number): void {
  const speed = (value % 1000) * METRES_PER_SECOND_PER_ADMIRALTY_KNOT;
  hour.windDirection = unless(99, Math.trunc(value / 1000)) * 10;
  hour.windSpeed = speed > 90 ? MISSING : speed;
}

function measured(key: keyof SurfaceHour, missing: number, convert: (value: number) => number): Setter {
  return (hour, value) => Object.assign(hour, { [key]: convert(unless(missing, value)) });
}

const ELEMENTS: Readonly<Record<string, Setter>> = {
  SLVP: measured('seaLevelPressure', 99999, (value) => value / 10),
  PRES: measured('stationPressure', 99999, (value) => (value / 1000) * HECTOPASCALS_PER_INCH_OF_MERCURY),
  PWTH: measured('weatherCode', 9999, (value) => value),
  HZVS: measured('visibility', 99999, (value) => (value / 100) * (METRES_PER_MILE / 1000)),
  TMCD: measured('temperature', 999, (value) => value / 10),
  DPTC: measured('dewPoint', 999, (value) => value / 10),
  TMPD: measured('temperature', 999, celsiusFromFahrenheit),
  DPTP: measured('dewPoint', 999, celsiusFromFahrenheit),
  RHUM: measured('humidity', 999, (value) => value),
  CLHT: (hour, value, flag) => {
    hour.ceiling = flag === 'U' || value === 99999 ? UNLIMITED_CEILING : ceilingFromHundredsOfFeet(unless(999, value));
  },
  TSKC: (hour, value) => {
    [hour.totalCloud, hour.opaqueCloud] = [unless(99, Math.trunc(value / 100)), unless(99, value % 100)];
  },
  WIND: wind,
  WND2: wind,
  ...Object.fromEntries([0, 1, 2, 3, 4, 5].map((layer) => [`ALC${layer + 1}`, cloudLayer(layer)])),
};

function readElement(line: Line, start: number, survey: Survey): Entry<Element> | undefined {
  if (line.text(start + 1, 3) !== 'HLY') throw new BadRecord('it does not start with HLY');
  line.require(start + HEAD_WIDTH);
  const day = survey.day(line.integer(start + 18, 4), line.integer(start + 22, 2), line.integer(start + 26, 2));
  const { id } = survey.sees(line, String(line.integer(start + 7, 5)), day);
  if (!survey.wants(day)) return undefined;
  const name = line.text(start + 12, 4);
  const count = Object.hasOwn(ELEMENTS, name) ? line.integer(start + 28, 3) : 0;
  const values = Array.from({ length: count }, (_, index) => {
    const at = start + HEAD_WIDTH + index * VALUE_WIDTH;
    line.require(at + 10);
    const hour = hourOfDay(line, at + 1);
    if (hour === 24) throw new BadRecord('its hours must run from 0 to 23');
    return { hour, value: line.integer(at + 5, 6), flag: line.character(at + 11) };
  });
  return {
    minute: day * 1440,
    station: id,
    line: line.number,
    value: { name, day, fromAsos: line.character(start + 24) === 'A', values },
  };
}

/** A day with any element has all 24 hours. */
function gatherDay(elements: readonly [Entry<Element>, ...Entry<Element>[]], survey: Survey): SurfaceHour[] {
  const [{ station, value: first }] = elements;
  const hours = Array.from({ length: 24 }, (_, hour) => newHour(survey, station, first.day, hour).value);
  for (const { value: element, line = 0 } of elements) {
    for (const { hour, value, flag } of element.values) if (hours[hour]) ELEMENTS[element.name]?.(hours[hour], value, flag);
    for (const hour of hours) dropImpossible(hour, line, survey);
    // EPA's program blanks midnight's pressure on a day that lacks any other.
    if (hours[0] && element.values.some(({ value }) => value === 99999) && ['PRES', 'SLVP'].includes(element.name)) {
      ELEMENTS[element.name]?.(hours[0], 99999, ' ');
    }
  }
  // It also knows ASOS only from the day's last record, and only if that is the wind.
  const last = elements.at(-1)?.value;
  const endsWithWind = last?.name === 'WIND' || last?.name === 'WND2';
  for (const hour of hours) hour.asos = endsWithWind && isPresent(hour.windSpeed) && (hour.asos || last.fromAsos);
  return hours;
}

export function td3280(blocking: Blocking): ArchiveFormat<SurfaceHour, Element> {
  return {
    clock: 'local',
    recognises: (line) => (blocking === 'fixed' ? /^HLY\d{8}/ : /^\d{4}HLY\d{8}/).test(line),
    *read(survey) {
      const entries: Entry<Element>[] = [];
      yield* survey.eachLine((line) =>
        eachTapeRecord(line, blocking, FIXED_LENGTH, (start) => {
          const entry = readElement(line, start, survey);
          if (entry) entries.push(entry);
        }),
      );
      return entries;
    },
    assemble(entries, survey) {
      const days: [Entry<Element>, ...Entry<Element>[]][] = [];
      for (const entry of entries) {
        const last = days.at(-1);
        if (last?.[0].minute === entry.minute) last.push(entry);
        else days.push([entry]);
      }
      return days.flatMap((elements) => gatherDay(elements, survey));
    },
  };
}
