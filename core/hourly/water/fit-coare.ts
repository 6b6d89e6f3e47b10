/** Holds a deck's wish for COARE against what its data can give. */

import type { Coare } from '../../deck/coare.ts';
import type { Preparation } from '../../deck/preparation.ts';
import type { Site } from '../../deck/site.ts';
import type { Log } from '../../messages/log.ts';
import { inputError } from '../../messages/message.ts';
import type { Station } from '../../observations/station.ts';
import type { Rules } from '../../rules.ts';
import type { TowerLayout } from '../../tower/layout.ts';
import { measures } from '../../tower/layout.ts';
import type { Setting } from '../setting.ts';
import type { SurfaceMethod } from '../surface-method.ts';
import { overLand } from '../surface-method.ts';
import { byCoare } from './coare-method.ts';
import { withOwnFluxes } from './own-fluxes.ts';

/** COARE finds the surface itself. An hour that it skips shows these zeros, as in EPA's program. */
export const OPEN_WATER: Site = {
  frequency: 'ANNUAL',
  mmifVersion: 'UNKNOWN',
  sectors: [{ from: 0, to: 360, months: Array.from({ length: 12 }, () => ({ albedo: 0, bowenRatio: 0, roughness: 0 })) }],
};

export function checkOverWater(layout: TowerLayout | undefined, { place }: Station, { worksOverWater, version }: Rules): void {
  if (layout?.overWater && !worksOverWater)
    throw inputError(
      'E06',
      place,
      `The rules of ${version} have nothing for data over water. Use two stages, with --rules 24142 or later.`,
    );
}

function whyIgnored(layout: TowerLayout | undefined): [code: string, cause: string] | undefined {
  if (!layout?.overWater)
    return ['W82', 'the data are not marked as over water. Add OW after the file on DATA, under ONSITE or PROG.'];
  const absent = ['WS', 'WD', 'TT', 'TSEA'].filter((name) => !measures(layout, name));
  return absent.length > 0 ? ['W85', `READ lacks ${absent.join(' and ')}. Add what it lacks.`] : undefined;
}

/** Whether the cool skin can be worked out. It and the warm layer get a word on what EPA's program makes of them. */
function fitSkin({ coolSkin, warmLayer, place }: Coare, layout: TowerLayout | undefined, log: Log): boolean {
  const hasRadiation = measures(layout, 'INSO') && ['RDOW', 'CLHT', 'TSKC'].some((name) => measures(layout, name));
  if ((coolSkin || warmLayer) && !hasRadiation) {
    log.tell('W85', place, 'WARM and COOL have no effect without INSO, and RDOW or the cloud cover. READ those, or remove them.');
    return false;
  }
  if (warmLayer)
    log.tell('W85', place, "WARM changes no result, as in EPA's program, whose warm layer never reaches the fluxes. Remove it.");
  if (coolSkin) {
    const seen = "As in EPA's program, COOL takes the code for a missing INSO as the sunlight, day and night.";
    log.tell(
      'W85',
      place,
      `${seen} The skin then comes out warm, and the heat flux too high. Remove COOL, unless you must match that program.`,
    );
  }
  return coolSkin;
}

function checkCoare({ heights, names, place }: Coare, { methods }: Preparation, layout: TowerLayout | undefined, log: Log): void {
  if (!heights.computesConvective && !measures(layout, 'MHGT'))
    log.tell(
      'E82',
      place,
      `${names[1]} needs measured mixing heights. READ the variable MHGT, or choose CALC_ZI_SM or CALC_ZI_NS.`,
    );
  if (methods.bulkRichardson)
    log.tell(
      'W85',
      place,
      'AERMOD stops at files that name both COARE and BULKRN, which has no effect here. Remove METHOD STABLEBL BULKRN.',
    );
  if (measures(layout, 'DP') && !measures(layout, 'RH')) {
    const seen = "As in EPA's program, COARE takes another variable's value for the height of the dew point.";
    log.tell('W85', place, `${seen} Evaporation is then off, which changes L. Give the relative humidity in its place.`);
  }
  if (methods.adjustFrictionVelocity) log.note('I93', 'ADJ_U* is not used with COARE');
  if (measures(layout, 'WSTR') || measures(layout, 'VPTG'))
    log.tell(
      'W85',
      place,
      "As in EPA's program, the file's own WSTR and VPTG are written, so w* need not fit COARE's u* and L. To have them computed, read those columns as US01 and US02.",
    );
}

/** Gives the deck's wishes as they can be met: with COARE only where it can run. */
export function fitCoare(preparation: Preparation, layout: TowerLayout | undefined, log: Log): Preparation {
  const { coare, methods, sites } = preparation;
  if (!coare) return preparation;
  const [code, cause] = whyIgnored(layout) ?? [];
  if (code) {
    const text = `METHOD COARE has no effect, because ${cause}`;
    if (sites.length === 0) throw inputError('E85', coare.place, text);
    log.tell(code, coare.place, text);
    return { ...preparation, coare: undefined };
  }
  checkCoare(coare, preparation, layout, log);
  return {
    ...preparation,
    methods: { ...methods, adjustFrictionVelocity: false },
    coare: { ...coare, coolSkin: fitSkin(coare, layout, log) },
  };
}

export function surfaceMethodOf(setting: Setting, log: Log): SurfaceMethod {
  const { preparation, layout } = setting;
  if (preparation.coare) return byCoare(preparation.coare, setting);
  return layout?.overWater ? withOwnFluxes(log) : overLand(log);
}
