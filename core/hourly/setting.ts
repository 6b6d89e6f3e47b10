/** Fits a METPREP pathway to its sources: what stays the same through a job's hours. */
import { sensibleHeatFlux } from '../boundary-layer/radiation.ts';
import type { GapFilling } from '../deck/methods.ts';
import type { Preparation } from '../deck/preparation.ts';
import type { Site } from '../deck/site.ts';
import type { Log } from '../messages/log.ts';
import { inputError } from '../messages/message.ts';
import { clockDifference, type Station, usualClockShift } from '../observations/station.ts';
import type { Rules } from '../rules.ts';
import { measures, type TowerLayout } from '../tower/layout.ts';

/** What a job knows of its sources. */
export interface Stations {
  readonly upperAir: Station | undefined;
  readonly airport: Station | undefined;
  readonly tower: Station | undefined;
  readonly layout: TowerLayout | undefined;
  /** The tower's data are a weather model's, from the PROG pathway. */
  readonly prognostic: boolean;
  /** In m: what the later rules print for an hour without a record. They are those of the tower's first hour. */
  readonly usualHeights: readonly number[];
  /** Even one with one-minute winds alone counts as a second source when gap filling is chosen. */
  readonly hasSurfacePathway: boolean;
}

/** All that stays the same through a job's hours. */
export interface Setting extends Stations {
  readonly rules: Rules;
  readonly preparation: Preparation;
  readonly site: Site;
  /** Gives the roughness under an airport's wind in a job with a tower. */
  readonly airportSite: Site | undefined;
  /** Where the sun is reckoned, and its clock's lag behind UTC. */
  readonly place: Station;
  readonly clockShift: number;
  /** The lag that the sun is reckoned with, which may be a guess. */
  readonly sunShift: number;
  /** Where the sounding's time of day is reckoned. */
  readonly soundingPlace: Station;
  /** The sensible heat flux of a convective hour, from its net radiation in W/m² and its Bowen ratio. */
  readonly energyBalance: (netRadiation: number, bowenRatio: number) => number;
  readonly cloudFilling: GapFilling;
  readonly temperatureFilling: GapFilling;
}

/** A shift of 0 far from Greenwich is taken to mean that none was given. */
export function guessedShift({ longitude }: Station, clockShift: number): number {
  const guess = Math.trunc(-longitude / 15);
  return clockShift === 0 && Math.abs(guess) > 1 ? guess : clockShift;
}

/** Gaps are filled unless a second source is there to cover for the first, or cloud is worked out from other measurements. */
function chooseFilling(
  { methods, place }: Preparation,
  { hasSurfacePathway, layout }: Stations,
  rules: Rules,
  log: Log,
): Pick<Setting, 'cloudFilling' | 'temperatureFilling'> {
  const usual = (variable: string): GapFilling => (hasSurfacePathway && measures(layout, variable) ? 'off' : 'on');
  const derivesCloud =
    layout !== undefined &&
    (hasSurfacePathway || !rules.fillsWithoutAirport) &&
    (measures(layout, 'INSO') || methods.bulkRichardson);
  if (derivesCloud && (methods.cloudFilling ?? 'off') !== 'off') {
    log.tell('W88', place, 'METHOD CCVR has no effect, because cloud cover is worked out from INSO or BULKRN. Remove it.');
  }
  if (!rules.persistsReadings && [methods.cloudFilling, methods.temperatureFilling].includes('no-persistence'))
    log.tell('W88', place, `NOPERS has no effect, because the rules of ${rules.version} never carry a value on. Remove it.`);
  const asked = (filling: GapFilling | undefined): GapFilling | undefined =>
    filling === 'no-persistence' && !rules.persistsReadings ? undefined : filling;
  return {
    cloudFilling: derivesCloud ? 'off' : (asked(methods.cloudFilling) ?? usual('TSKC')),
    temperatureFilling: asked(methods.temperatureFilling) ?? usual('TT'),
  };
}

function checkSources(
  { methods, place, coare }: Preparation,
  { upperAir, airport, layout, prognostic }: Stations,
  airportSite: Site | undefined,
  log: Log,
): void {
  if (prognostic && methods.useAirport)
    log.tell('E12', place, "A weather model's data take no wind from an airport. Remove METHOD REFLEVEL SUBNWS, or use ONSITE.");
  if (!layout && !methods.useAirport) {
    log.tell('E12', place, "The job has no tower, so the airport's wind is needed. Add METHOD REFLEVEL SUBNWS and NWS_HGT.");
  }
  // COARE needs nothing of what follows.
  if (coare) return;
  const needsSecondSite = layout !== undefined && !prognostic && airport !== undefined && methods.useAirport;
  if (needsSecondSite && !airportSite) {
    log.tell(
      'E15',
      place,
      'With a tower and SUBNWS, the airport needs its own surface characteristics. Add AERSURF2, or FREQ_SECT2, SECTOR2 and SITE_CHAR2.',
    );
  }
  if (!needsSecondSite && airportSite)
    log.note('W15', 'The second set of surface characteristics is for a tower with an airport and SUBNWS');
  if (!upperAir && !measures(layout, 'MHGT')) {
    log.tell(
      'E80',
      place,
      'The job has neither soundings nor measured mixing heights. Add an UPPERAIR file, or READ the variable MHGT.',
    );
  }
  if (methods.bulkRichardson && !measures(layout, 'DT01')) {
    log.tell(
      'W29',
      place,
      'METHOD STABLEBL BULKRN has no temperature difference to work from, so cloud cover is used. READ DT01, or remove it.',
    );
  }
  const hasOwnFluxes = layout?.overWater && measures(layout, 'MOBL');
  if (layout && !airport && !hasOwnFluxes && !measures(layout, 'TSKC') && !(methods.bulkRichardson && measures(layout, 'DT01'))) {
    const byDifference = [!measures(layout, 'DT01') && 'READ DT01', !methods.bulkRichardson && 'use METHOD STABLEBL BULKRN'];
    const cure = `Add an airport's reports, READ the cloud cover TSKC, or ${byDifference.filter(Boolean).join(' and ')}.`;
    log.tell('W29', place, `No source gives cloud cover, so night hours will be missing. ${cure}`);
  }
}

/** The sun is reckoned at the tower, or else the airport, on the soundings' clock. Without soundings, METPREP's LOCATION gives both. */
function placeSun(
  { place: deck, station }: Preparation,
  { upperAir, airport, tower }: Stations,
  rules: Rules,
  log: Log,
): Pick<Setting, 'place' | 'clockShift' | 'sunShift'> {
  const own = upperAir ? undefined : station;
  const place = own ?? tower ?? airport;
  if (!place) throw inputError('E80', deck, 'The job has neither an airport nor a tower. Add a SURFACE or ONSITE file.');
  const clockShift = (upperAir ?? own)?.clockShift ?? 0;
  const sunShift = rules.followsSunAcrossDays ? guessedShift(place, clockShift) : clockShift;
  const usual = usualClockShift(place.longitude);
  const seen = `The sun is reckoned at ${place.longitudeText} with a clock shift of ${sunShift} hours, where ${usual} is usual.`;
  if (own) log.note('W03', `LOCATION under METPREP gives the place, and a clock shift of ${clockShift} hours`);
  else if (station) log.note('W03', "LOCATION under METPREP is not used: the stations' own places are");
  if (!upperAir && !own) {
    log.tell(
      'W03',
      deck,
      `Without soundings, METPREP should give the time zone. ${seen} Add: LOCATION id latitude longitude shift.`,
    );
  } else if (clockDifference(sunShift, usual) > 2) {
    log.tell('W70', deck, `${seen} Day and night will be misplaced. Check LOCATION under ${upperAir ? 'UPPERAIR' : 'METPREP'}.`);
  }
  return { place, clockShift, sunShift };
}

/** Fits a deck to its sources. */
export function settle(
  preparation: Preparation,
  stations: Stations,
  sites: Pick<Setting, 'site' | 'airportSite'>,
  rules: Rules,
  log: Log,
): Setting {
  const { upperAir, layout } = stations;
  checkSources(preparation, stations, sites.airportSite, log);
  if (log.failed) throw log.errors();
  const sun = placeSun(preparation, stations, rules, log);
  const soundingPlace = measures(layout, 'MHGT') && !rules.seeksSoundingLocally ? sun.place : (upperAir ?? sun.place);
  return {
    ...stations,
    ...sites,
    ...sun,
    rules,
    preparation,
    soundingPlace,
    energyBalance: sensibleHeatFlux,
    ...chooseFilling(preparation, stations, rules, log),
  };
}
