import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dayNumber } from '../../../core/observations/calendar.ts';
import { addClimateDay } from '../../../core/report/climate.ts';
import { extremesSection, monthsSection } from '../../../core/report/page/climate.ts';

/** `temperatureOf` is given the day and the hour. */
function climateOf(first, last, temperatureOf) {
  const climate = { months: [], extremes: {} };
  for (let day = first; day <= last; day++) {
    const hour = (_, index) => ({
      hour: index + 1,
      temperature: temperatureOf(day, index + 1),
      precipitation: 0,
      wind: { speed: 3 },
    });
    addClimateDay(climate, day, Array.from({ length: 24 }, hour));
  }
  return climate;
}

test('a month that is unlike the other years is marked, unless it lacks too many hours', () => {
  const temperatureOf = (day) => {
    if (day >= dayNumber(2021, 2, 1) && day < dayNumber(2021, 3, 1)) return 278.15;
    return day >= dayNumber(2022, 12, 1) ? 293.15 : 283.15;
  };
  const { text } = monthsSection(climateOf(dayNumber(2019, 1, 1), dayNumber(2022, 12, 20), temperatureOf));
  expect(text.match(/(?<=<mark[^>]*>)[^<]+/g)).toEqual(['5.0']);
  expect(text).toContain('(20.0)');
});

test('any one warmest hour is found, with its time', () => {
  const first = dayNumber(2020, 6, 10);
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 5 }), fc.integer({ min: 1, max: 24 }), (later, warm) => {
      const climate = climateOf(first, first + 5, (day, hour) => (day === first + later && hour === warm ? 303.15 : 283.15));
      expect(extremesSection(climate).text).toContain(`Highest temperature<td>30.0 °C<td>2020-06-1${later} hour ${warm}<`);
    }),
  );
});
