import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { IN_MEMORY } from '../../../core/text/chunks.ts';
import { Fields } from '../../../core/text/fields.ts';
import { readField, writeFields } from '../../../core/text/fortran-fields.ts';
import { parseFortranFormat } from '../../../core/text/fortran-format.ts';
import { readCells, splitCells } from '../../../core/text/free-format.ts';
import { Line } from '../../../core/text/line.ts';
import { nearestInteger, parseNumber } from '../../../core/text/numbers.ts';
import { writeSignificant } from '../../../core/text/significant.ts';
import { fixed, TextWriter } from '../../../core/text/writer.ts';

function read(format: string, count: number, ...rows: string[]) {
  return parseFortranFormat(format, count).fields.map((field) => {
    const line = new Line();
    line.source = rows[field.row];
    line.bytes = Buffer.from(line.source);
    line.span(0, line.bytes.length);
    return readField(line, field);
  });
}

describe('reading by a Fortran format', () => {
  test.each([
    ['(2I2,1X,F5.1)', ['0612x-12.5'], [6, 12, -12.5]],
    ['(F5.2,F5.2)', ['  125  1.5'], [1.25, 1.5]],
    ['(T5,I2,TL6,I2,TR4,I1)', ['12xx567'], [56, 12, 7]],
    ['(I1/2(1X,F3.1))', ['7', ' 1.5 2.5'], [7, 1.5, 2.5]],
    ['(I1,(F3.1))', ['71.5', '2.5'], [7, 1.5, 2.5]],
    ['(E8.2,D8.2,G7.1)', ['0.15E+02  1.5D-1  2.5+2'], [15, 0.15, 250]],
    ['(2PF5.0)', [' 150.'], [1.5]],
    ['(BZ,I3,I1)', ['1  2'], [100, 2]],
    ['(3F4.0)', [' NaN      1.'], [Number.NaN, undefined, 1]],
  ])('%s', (format, rows, values) => {
    expect(read(format, values.length, ...rows)).toEqual(values);
  });

  test.each([
    ['(I3)', '1.5', 'not a whole number'],
    ['(F5.1)', '*****', 'not a number'],
    ['(F6.1)', '5.2  1', 'parts of two numbers'],
    ['(F5)', '', 'needs its decimals'],
    ['(I2', '', 'left open'],
    ['(A4)', '', 'not understood'],
    ['(3X)', '', 'no I, F or E field'],
  ])('%s refuses "%s"', (format, row, cause) => {
    expect(() => read(format, 1, row)).toThrow(cause);
  });
});

describe('writing by a Fortran format', () => {
  test.each([
    ['(I3.2,1X,F6.2/E10.3)', [5, -1.5, 1234], [' 05  -1.50', ' 0.123E+04']],
    ['(F4.2)', [99], ['9900']],
    ['(I2,F3.1)', [1, 12345], 1],
  ])('%s of %j', (format, values, written) => {
    expect(writeFields(parseFortranFormat(format, values.length), values)).toEqual(written);
  });

  test('what is written reads back', () => {
    fc.assert(
      fc.property(fc.integer({ min: -99999, max: 999999 }), (hundredths) => {
        const rows = writeFields(parseFortranFormat('(F6.2)', 1), [hundredths / 100]) as string[];
        expect(read('(F6.2)', 1, ...rows)).toEqual([hundredths / 100]);
      }),
    );
  });
});

describe('free format', () => {
  test.each([
    ['1 2.5  -3e1', [1, 2.5, -30]],
    ['1, 2.5 ,,4', [1, 2.5, Number.NaN, 4]],
    ['1;2,5;;1 250,5', [1, 2.5, Number.NaN, 1250.5]],
    ['1\t2,5\t\tNAN', [1, 2.5, Number.NaN, Number.NaN]],
    ['1 2 2,5 7', [1, 2, 2.5, 7]],
    ['"1","2,5","#N/A"', [1, 2.5, Number.NaN]],
    ['1 3*99', [1, 99, 99, 99]],
  ])('%j', (line, values) => {
    expect(readCells(splitCells(line).cells)).toEqual(values);
  });

  test.each(['12.5,"1,250"', '12,5;1.250'])('%j is ambiguous', (line) => {
    expect(() => readCells(splitCells(line).cells)).toThrow('separator of thousands');
  });

  test('a line of bare numbers is split like any other', () => {
    const line = fc.constantFrom(',', ' ').chain((delimiter) => fc.string({ unit: fc.constantFrom(delimiter, ...'05.-') }));
    // A form feed is white space, and makes the line other than bare.
    fc.assert(
      fc.property(line, (text) => void expect(splitCells(text)).toEqual(splitCells(`${text}\f`))),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('the number writer', () => {
  test.each([
    [0.125, 5, 2, ' 0.12'],
    [0.375, 5, 2, ' 0.38'],
    [2.675, 5, 2, ' 2.67'],
    [-0.04, 5, 1, ' -0.0'],
    [0.5, 3, 2, '.50'],
    [999.4, 6, 0, '  999.'],
    [123456.7, 4, 1, '123456.7'],
  ])('writes %d as F%i.%i', (value, width, decimals, text) => {
    expect(fixed(value, width, decimals)).toBe(text);
  });

  test('agrees with toFixed away from exact ties', () => {
    fc.assert(
      fc.property(fc.double({ min: 0, max: 1e9, noNaN: true }), fc.integer({ min: 1, max: 4 }), (value, decimals) => {
        fc.pre(!Number.isInteger(value * 32));
        expect(fixed(value, 20, decimals).trim()).toBe(value.toFixed(decimals));
      }),
    );
  });

  test('pads whole numbers, and grows past its first buffer', () => {
    expect(new TextWriter(IN_MEMORY, 4).integer(7, 4, 2).integer(-12, 4).line(' é').toString()).toBe('  07 -12 é\n');
  });

  test.each([Number.NaN, Number.POSITIVE_INFINITY])('never writes %d', (value) => {
    expect(() => new TextWriter().fixed(value, 6, 1)).toThrow(RangeError);
  });

  test('rounds halves away from zero', () => {
    expect([-2.5, 2.5, -0.2].map(nearestInteger)).toEqual([-3, 3, 0]);
  });
});

test('a row of fields is what its numbers are one by one, however wide they grow', () => {
  const cell = fc.record({ value: fc.double({ min: -1e14, max: 1e14, noNaN: true }), decimals: fc.nat(5) });
  fc.assert(
    fc.property(fc.array(cell, { maxLength: 30 }), (cells) => {
      const fields = new Fields(cells.map(({ decimals }) => ({ width: 9, decimals })));
      fields.values.set(cells.map(({ value }) => value));
      expect(new TextWriter(IN_MEMORY, 16).row(fields).toString()).toBe(
        cells.map(({ value, decimals }) => ` ${fixed(value, 9, decimals)}`).join(''),
      );
    }),
  );
});

test('so is a row of whole and decimal numbers that mostly fit their fields', () => {
  const value = fc.oneof(
    {
      weight: 8,
      arbitrary: fc.tuple(fc.integer({ min: -999, max: 9999 }), fc.nat(5)).map(([whole, shift]) => whole / 10 ** shift),
    },
    { weight: 1, arbitrary: fc.constantFrom(0, -0, -999.96, 999.9996, 1e9, -1e14) },
  );
  const cell = fc.record({ value, decimals: fc.option(fc.nat(5), { nil: undefined }), digits: fc.constantFrom(1, 5) });
  fc.assert(
    fc.property(fc.array(cell, { maxLength: 6 }), (cells) => {
      const fields = new Fields(
        cells.map(({ decimals, digits }) => (decimals === undefined ? { width: 9, digits } : { width: 9, decimals })),
      );
      fields.values.set(cells.map(({ value, decimals }) => (decimals === undefined ? Math.round(value) : value)));
      const expected = cells.map(({ decimals, digits }, index) => {
        const value = fields.values[index];
        return decimals === undefined
          ? String(value)
              .padStart(value < 0 ? 1 : digits, '0')
              .padStart(9)
          : fixed(value, 9, decimals);
      });
      expect(new TextWriter(IN_MEMORY, 16).row(fields).line('|').toString()).toBe(
        `${expected.map((text) => ` ${text}`).join('')}|\n`,
      );
    }),
    { numRuns: 1000 },
  );
});

test('a word of digits, points and signs is the number that JavaScript reads', () => {
  const word = fc.string({ unit: fc.constantFrom(...'01234567890123456789.-'), minLength: 1, maxLength: 18, size: 'max' });
  fc.assert(
    fc.property(word, (text) => {
      expect(parseNumber(text)).toBe(Number(text));
    }),
    { numRuns: 2000, examples: [['-0.0'], ['-'], ['.'], ['5.'], ['-.5'], ['0.1234567890123']] },
  );
});

test('a number to nine digits is what toPrecision gives, and its value is told', () => {
  const eighths = fc.integer({ min: -1e8, max: 1e8 }).map((whole) => Math.fround(whole / 8));
  const value = fc.oneof(
    fc.float({ min: -2e4, max: 2e4, noNaN: true }),
    eighths,
    fc.double({ min: -1e17, max: 1e17, noNaN: true }),
  );
  fc.assert(
    fc.property(value, (given) => {
      const out = new TextWriter(IN_MEMORY, 16);
      const text = given.toPrecision(9);
      expect([writeSignificant(out, given, 12), out.toString()]).toEqual([Number(text), text.padStart(12)]);
    }),
    { numRuns: 2000, examples: [[0], [1], [Math.fround(9.9999999)], [1e8], [1234567.125], [-1234567.375]] },
  );
});
