import { describe, expect, test } from 'vitest';
import { RULES } from '../../../core/rules.ts';
import { DAY, ghcnh, ghcnhRow, readRecords } from '../../support/records.ts';

const read = (rows, request = {}) => readRecords('GHCN', ghcnh(rows), { rules: RULES[26135], ...request });
const hourOf = async (changes, request = {}) => (await read([ghcnhRow('1254', changes)], request)).observations[0];
const cover = ({ opaqueCloud, totalCloud, asosCloud }) =>
  [opaqueCloud, totalCloud, asosCloud].find((tenths) => tenths >= 0) ?? NaN;
const metar = (groups) => `MET06006/10/90 06:54:02 METAR KDSM 101254Z ${groups} 22/12 RMK AO2`;
const synop = (groups) => `SYN05072546 ${groups}=`;

describe('cloud without a total', () => {
  test.each([
    [{ sky_cover_summation_1: 'FEW:02;' }, 3],
    [{ sky_cover_summation_1: 'FEW:02;', sky_cover_summation_4: 'SCT:04;' }, 5],
    [{ sky_cover_summation_1: 'BKN:07;', REM: metar('25009KT OVC010') }, 9],
    [{ sky_cover_summation_1: 'FEW' }, 2],
    [{ sky_cover_summation_1: 'BKN' }, 7],
    [{ sky_cover_layer_1: 'BKN:07' }, NaN],
    [{ REM: metar('25009KT 10SM FEW020 BKN050 SCT100') }, 8],
    [{ REM: metar('25009KT 10SM CLR') }, 0],
    [{ REM: metar('25009KT 1/4SM VV002') }, 10],
    [{ REM: synop('32766 52509 10217') }, 6],
    [{ REM: synop('32766 62509 10217') }, 8],
    [{ REM: synop('32766 /2509 10217') }, NaN],
    [{ sky_cover_summation_1: 'OVC:08;', sky_cover_summation_1_Quality_Code: '7', REM: metar('25009KT OVC010') }, NaN],
  ])('in an ASOS hour with %j is %s tenths', async (changes, tenths) => {
    expect(cover(await hourOf({ sky_condition: '', ...changes }, { declaredAsos: true }))).toBe(tenths);
  });

  test('in any other hour comes from the remark alone', async () => {
    expect(cover(await hourOf({ sky_condition: '', sky_cover_summation_1: 'BKN:07;', REM: metar('25009KT FEW020') }))).toBe(3);
  });
});

test.each([
  [{ relative_humidity: '57' }, { humidity: 57 }, { humidity: 54 }],
  [{ station_level_pressure: '', sea_level_pressure: '' }, { stationPressure: NaN }, { stationPressure: 981 }],
])('%j gives %j, and under 24142 %j', async (changes, newest, older) => {
  const row = { ...ghcnhRow('1254', changes), ...changes };
  expect((await read([row])).observations).toMatchObject([newest]);
  expect((await read([row], { rules: RULES[24142] })).observations).toMatchObject([older]);
});

test('a later report of the hour replaces value by value', async () => {
  const blanks = { dew_point_temperature: '', station_level_pressure: '', sea_level_pressure: '', sky_condition: '' };
  const rows = [ghcnhRow('1235'), ghcnhRow('1254', { ...blanks, temperature: '25.0' })];
  const kept = { dewPoint: expect.closeTo(12.2), humidity: 54, stationPressure: expect.closeTo(981.2), totalCloud: 8 };
  expect((await read(rows)).observations).toMatchObject([{ temperature: 25, ...kept }]);
  expect((await read(rows, { rules: RULES[24142] })).observations).toMatchObject([
    { temperature: 25, dewPoint: NaN, totalCloud: NaN },
  ]);
});

describe.each(['24142', '26135'])('under %s', (version) => {
  const rules = RULES[version];

  test.each([
    [{ wind_direction: 'VRB' }, { windDirection: NaN, windSpeed: expect.closeTo(4.6) }, 0],
    [{ wind_direction: '', wind_speed: '', wind_direction_Measurement_Code: 'C' }, { windDirection: 0 }, 0],
    [{ temperature: 'warm' }, { temperature: NaN, windDirection: 254 }, 1],
    [{ kind: '0', visibility_Report_Type: 'FM12-SYNOP' }, { day: DAY, windDirection: 254 }, 0],
  ])('a row with %j keeps its report', async (changes, expected, warnings) => {
    const { observations, said } = await read([ghcnhRow('1254', changes)], { rules });
    expect([observations, said.length]).toMatchObject([[expected], warnings]);
  });

  test.each([
    [{ wind_speed: '54.1', REM: metar('25010KT') }, '54.1 m/s, where its METAR has 5.1'],
    [{ wind_speed: '54.1', REM: 'KDSM 101254Z AUTO VRB03KT 10SM' }, '54.1 m/s, where its METAR has 1.5'],
    [{ wind_speed: '0.0', REM: metar('25012G20MPS') }, '0 m/s, where its METAR has 12.0'],
    [{ wind_direction: '020', wind_speed: '8.7', REM: synop('32966 10217 20122 39812') }, 'the group 10217'],
    [{ wind_direction: '120', wind_speed: '26.2', REM: synop('32966 91251 333 10122') }, 'the group 91251'],
    [{ wind_direction: '', wind_speed: '23.7', REM: synop('32966 40146 58030') }, 'the group 40146'],
    [{ wind_direction: '100', wind_speed: '0.0', REM: synop('31966 71000') }, 'the group 71000'],
  ])('the wind of %j is left out and listed, unless flagged values are kept', async (changes, listed) => {
    const rows = [ghcnhRow('1254', changes)];
    const warning = expect.stringContaining(`contradicts: 1 in all (1990-06-10 12:54 UTC, ${listed}`);
    expect(await read(rows, { rules })).toMatchObject({ observations: [{ windSpeed: NaN, humidity: 54 }], said: [warning] });
    const kept = { windSpeed: expect.closeTo(Number(changes.wind_speed)) };
    expect(await read(rows, { rules, keepFlagged: true })).toMatchObject({ observations: [kept], said: [warning] });
  });

  test('a false wind group gives no cloud either', async () => {
    const hour = await hourOf(
      { sky_condition: '01;;', wind_direction: '020', wind_speed: '8.7', REM: synop('32966 10217 20122') },
      { rules },
    );
    expect(cover(hour)).toBe(NaN);
  });

  test.each([
    metar('25009G31KT'),
    metar('25017KMH'),
    synop('32966 12509 10217'),
    synop('32966 72509 333'),
    synop('46/// /2509 10217'),
  ])('the wind beside %s stands', async (REM) =>
    expect(await read([ghcnhRow('1254', { REM })], { rules })).toMatchObject({
      observations: [{ windDirection: 254 }],
      said: [],
    }),
  );
});
