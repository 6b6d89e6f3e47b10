import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seaFluxes } from '../../../core/boundary-layer/sea/coare.ts';
import { nextSkin, skyRadiation, USUAL_SKIN } from '../../../core/boundary-layer/sea/cool-skin.ts';
import { airViscosity, gravityAt, specificHumidity } from '../../../core/boundary-layer/sea/moist-air.ts';
import { scalarCorrection, windCorrection } from '../../../core/boundary-layer/sea/profiles.ts';
import {
  charnockParameter,
  fullyGrownSea,
  waveAgeRoughness,
  waveSteepnessRoughness,
} from '../../../core/boundary-layer/sea/roughness.ts';

const METHOD = { roughness: 'charnock', gustDepth: 600, gravity: 9.81, gasConstant: 287.04 };
const at10 = (value) => ({ value, height: 10 });
const fluxes = (wind, air, sea, humidity = 80) =>
  seaFluxes({ wind: at10(wind), temperature: at10(air), humidity: at10(humidity), pressure: 1013, seaTemperature: sea }, METHOD);

// biome-ignore format: a table
test.each([
  ['saturated air at 20 °C and 1000 hPa holds 14.7 g/kg', specificHumidity(20, 1000, 1), 0.01473, 0.00002],
  ['air at 20 °C has its tabulated viscosity', airViscosity(20), 1.504e-5, 2e-8],
  ['gravity at the pole', gravityAt(90), 9.8322, 0.0001],
  ['no correction of the wind in neutral air', windCorrection(0), 0, 0.005],
  ['nor of the temperature', scalarCorrection(-1e-9), 0, 0.005],
  ['the wind at z/L = 1: -(2 + 0.6667 × -13.28 × 0.7047 + 8.525)', windCorrection(1), -4.286, 0.001],
  ['the wind at z/L = -1: the mean of 1.0837 and 1.1372', windCorrection(-1), 1.1105, 0.001],
  ['the Charnock parameter at 14 m/s', charnockParameter(14), 0.0145, 1e-9],
  ['and in a gale', charnockParameter(30), 0.018, 1e-9],
  ['waves of 2 m and 8 s: 2400 × (2 / 99.92)^4.5', waveSteepnessRoughness({ height: 2, period: 8 }, 9.81), 5.45e-5, 1e-7],
  ['u* of 0.4 over them: 795.2 × (0.4 / 12.49)^4.5', waveAgeRoughness(0.4, { height: 2, period: 8 }, 9.81), 1.497e-4, 1e-6],
  ['the sea that 10 m/s raises', fullyGrownSea(10).height, 2.07, 1e-9],
  ['an overcast adds 26 % to the sky', skyRadiation(290, 80, 10, 500) / skyRadiation(290, 80, 0, 500), 1.26, 1e-9],
])('%s', (_, value, expected, within) => expect(Math.abs(value - expected)).toBeLessThan(within));

test("a near-neutral wind of 10 m/s has COARE's published drag of about 0.0013", () =>
  expect((fluxes(10, 20, 20.1, 98).frictionVelocity / 10) ** 2).toBeCloseTo(0.0013, 4));

test('at night the skin is a few tenths of a kelvin cool', () => {
  const exchange = { sensible: 10, latent: 100, frictionVelocity: 0.2, airDensity: 1.16 };
  const { cooling } = nextSkin(USUAL_SKIN, 29, { sunlight: 0, longWave: 410 }, exchange, 9.78);
  expect([cooling > 0.15, cooling < 0.35]).toEqual([true, true]);
});

test('heat flows from the warmer to the cooler, and more wind drags more', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(1, 30), between(0, 30), between(-8, 4), (wind, sea, apart) => {
      fc.pre(Math.abs(apart + 0.098) > 0.01);
      const { sensible, frictionVelocity } = fluxes(wind, sea + apart, sea);
      expect(Math.sign(sensible)).toBe(-Math.sign(apart + 0.098));
      expect(fluxes(wind + 2, sea + apart, sea).frictionVelocity).toBeGreaterThan(frictionVelocity);
    }),
  );
});
