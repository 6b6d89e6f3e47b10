/** Every difference between the versions of EPA's program, as a named field. */

/** Rounds a result to the precision in which a version of EPA's program keeps its numbers. */
export type Precision = (value: number) => number;

export type RulesVersion = '21112' | '24142' | '26135';

/** How GHCNh is read. Where all are false, it gives what the same reports would give in ISD. */
export interface GhcnhRules {
  /** Without a total, cloud comes from the oktas of an ASOS hour's highest summation layer, and else from the METAR or SYNOP. */
  readonly cloudFromOktasAndRemarks: boolean;
  /** The file's own humidity is used where it has one. */
  readonly takesFileHumidity: boolean;
  /** A later report of the hour leaves the earlier pressures, dew point, humidity and cloud where it has none. */
  readonly replacesByValue: boolean;
  /** A missing pressure is not estimated in stage 1. */
  readonly leavesPressureMissing: boolean;
}

/** How archives and towers are read. */
interface ReadingRules {
  readonly ghcnh: GhcnhRules;
  /** In days since 1970. Later ISD records are remarked on. */
  readonly lastIsdDay: number;
  /** The layout of EXTRACT and QAOUT files. Scaled ones round every value before the next stage sees it. */
  readonly stageFiles: 'scaled' | 'named';
  /** XDATES means local days of hours 1 to 24. Otherwise it means the dates in the archive, whatever its clock. */
  readonly cutsByLocalDay: boolean;
  /** Stage 1 calls midnight hour 24. Otherwise a sounding has hour 0, and an archive in local time keeps its own label. */
  readonly endsDaysAtHour24: boolean;
  /** A tower's clock is shifted in stage 1. Otherwise it is shifted when the sources are merged. */
  readonly shiftsTowerInStage1: boolean;
  /** Of two FSL soundings of one time, the second is left out. */
  readonly dropsRepeatedSoundings: boolean;
  /** A sounding from before METPREP's dates is not read back from a QAOUT file. */
  readonly forgetsEarlierSoundings: boolean;
  /** As a tower's QAOUT file is read, the first day of each gap that ends is taken for a day with data. */
  readonly observesFirstDayOfGap: boolean;
  /** A value from whole tenths. Multiplying and dividing differ in the last bit, which decides a printed digit. */
  readonly fromTenths: (tenths: number) => number;
  /** An airport's wind directions are kept in tens of degrees. */
  readonly directionsInTens: boolean;
  /** m/s in a knot of an FSL sounding. */
  readonly soundingKnot: number;
  /** Each sounding has its own ground, even if that level is left out. Where that lacks a height, it is the last one's, LOCATION's, or the standard atmosphere's. */
  readonly findsSoundingGround: boolean;
  /** MODIFY acts on soundings of any format, after they are extracted. Otherwise it acts on TD-6201, before. */
  readonly modifiesAnyFormat: boolean;
  /** A standard pressure that stands in for a missing one is rounded to whole hPa in ISD, and always stands in in SAMSON. */
  readonly estimatesPressureFreely: boolean;
  /** HUSWO's missing pressure is read as 999.9 hPa, and its cloud is dropped outside 1990 to 1995. */
  readonly misreadsHuswo: boolean;
  /** SCRAM loses both cloud covers if either is missing, and a missing ASOS layer of HUSWO is clear. */
  readonly pairsCloudCovers: boolean;
  /** Archives in local time are not held against the list of ASOS stations until their QAOUT file is read. */
  readonly findsAsosLate: boolean;
  /** A tower with a minute on READ is averaged by hour even at one observation an hour, and a calm hour needs no direction. */
  readonly averagesByMinute: boolean;
}

/** How an hour's observations are chosen. */
interface ChoosingRules {
  /** Hours back and ahead to the readings that may bridge a gap, best first. */
  readonly bridges: readonly (readonly [back: number, ahead: number])[];
  /** Hours 23 and 24 carry on an earlier reading. Otherwise they look ahead to the next day. */
  readonly persistsReadings: boolean;
  /** Gaps are filled in any job without an airport, even where cloud cover is worked out from other measurements. */
  readonly fillsWithoutAirport: boolean;
  /** If only the airport's hour 24 is absent, it is a copy of hour 23. */
  readonly copiesLastHour: boolean;
  /** An hour without any report gets no pressure or albedo of its own, and a day without one no precipitation. */
  readonly skipsUnreportedHours: boolean;
  /** A one-minute wind below THRESH_1MIN is a calm. Otherwise the hourly report takes its place. */
  readonly slowOneMinuteIsCalm: boolean;
  /** A one-minute wind of 0 that has a direction is raised to the least speed. Otherwise it is a calm. */
  readonly raisesStillOneMinute: boolean;
  /** A report with a speed or a direction of 0 is calm even if it lacks the other. */
  readonly zeroMeansCalm: boolean;
  /** A variable ASOS wind gains its half knot even under NO_ADJ. */
  readonly alwaysCorrectsVariableWind: boolean;
  /** After a calm at the tower, an airport's calm or variable wind is still flagged and treated as the tower's. */
  readonly calmTowerLingers: boolean;
  /** A thermometer below the roughness length is passed over. */
  readonly thermometerClearsRoughness: boolean;
  /** Humidity comes only from a dew point and a temperature that were measured together, and is cut to whole %. */
  readonly pairsDewPoint: boolean;
  /** The kind of precipitation is 99 where it is unknown, and the airport's report of it stands when there is no temperature. */
  readonly codesUnknownPrecipitation: boolean;
  /** A tower without an elevation is at sea level when it gives a sea-level pressure. */
  readonly towerAtSeaLevel: boolean;
  /** An airport whose LOCATION has no elevation takes its archive's for estimating pressures. */
  readonly takesArchiveElevation: boolean;
  /** Season 1 is June to August south of the equator. */
  readonly southernSeasons: boolean;
  /** The morning sounding is sought on the local clock, on the day of the time sought before the days around it. */
  readonly seeksSoundingLocally: boolean;
  /** The profile file's line for an airport in a job with a tower has the hour's own temperature, filled in or not. */
  readonly profilesReferenceTemperature: boolean;
}

interface PhysicsRules {
  /** Applied only where precision decides a printed digit or a comparison: see docs/physics.md. */
  readonly precision: Precision;
  /** J/(kg K), for dry air, and the scale height in m of a column at 290 K. */
  readonly gasConstant: number;
  readonly scaleHeight: number;
  /** For the sun's course. Its last digits show in the Obukhov length around sunrise and sunset. */
  readonly degreesPerRadian: number;
  /** Hour 1 starts from yesterday's sun, the polar day's sunrise is at 12, and a clock shift of 0 is guessed from the longitude. */
  readonly followsSunAcrossDays: boolean;
  /** A measured u* is written even in a calm, outranks BULKRN, and grows with a wind that is raised to the least speed. */
  readonly prefersMeasuredVelocity: boolean;
  /** Without a cloud cover, BULKRN takes the code for a missing temperature difference as its value. */
  readonly usesMissingDifference: boolean;
  /** ADJ_U*'s least Obukhov length holds in any hour that BULKRN does not compute. Otherwise BULKRN lifts it for the whole job. */
  readonly boundsLengthByHour: boolean;
  /** A measured mixing height is the convective one by day and, smoothed, the mechanical one by night. Otherwise it is both. */
  readonly splitsMeasuredHeight: boolean;
  /** Heating counts from the first convective hour with a report, which may be hour 1. */
  readonly heatsFromFirstHour: boolean;
  /** The lapse rate aloft is always taken over 500 m, into the continued part of a sounding if need be. */
  readonly fixedLapseDepth: boolean;
  /** Data may be marked as from over water. */
  readonly worksOverWater: boolean;
}

/** What depends on the version of EPA's program that a run follows. Code asks a field, never the version. */
export interface Rules extends ReadingRules, ChoosingRules, PhysicsRules {
  /** Printed in file headers. */
  readonly version: RulesVersion;
  /** Of EPA's decks. With three, the second writes a merge file. */
  readonly stageCount: 2 | 3;
  /** In the .SFC and .PFL files. */
  readonly yearDigits: 2 | 4;
  /** The .SFC header sets ids to the left and names PROG, and every hour has a flag for what was filled in. */
  readonly surfaceLayout: 'three-stage' | 'two-stage';
}

const GHCNH_AS_ISD: GhcnhRules = {
  cloudFromOktasAndRemarks: false,
  takesFileHumidity: false,
  replacesByValue: false,
  leavesPressureMissing: false,
};

const THREE_STAGE: Rules = {
  version: '21112',
  stageCount: 3,
  yearDigits: 2,
  surfaceLayout: 'three-stage',
  ghcnh: GHCNH_AS_ISD,
  lastIsdDay: Number.POSITIVE_INFINITY,
  stageFiles: 'scaled',
  cutsByLocalDay: false,
  endsDaysAtHour24: false,
  shiftsTowerInStage1: false,
  dropsRepeatedSoundings: false,
  forgetsEarlierSoundings: false,
  observesFirstDayOfGap: false,
  fromTenths: (tenths) => tenths / 10,
  directionsInTens: true,
  soundingKnot: 0.51444,
  findsSoundingGround: false,
  modifiesAnyFormat: false,
  estimatesPressureFreely: false,
  misreadsHuswo: true,
  pairsCloudCovers: false,
  findsAsosLate: false,
  averagesByMinute: false,
  // biome-ignore format: a table
  bridges: [[1, 1], [2, 1], [1, 2]],
  persistsReadings: true,
  fillsWithoutAirport: false,
  copiesLastHour: true,
  skipsUnreportedHours: false,
  slowOneMinuteIsCalm: false,
  raisesStillOneMinute: false,
  zeroMeansCalm: false,
  alwaysCorrectsVariableWind: true,
  calmTowerLingers: false,
  thermometerClearsRoughness: false,
  pairsDewPoint: false,
  codesUnknownPrecipitation: false,
  towerAtSeaLevel: false,
  takesArchiveElevation: false,
  southernSeasons: false,
  seeksSoundingLocally: false,
  profilesReferenceTemperature: false,
  precision: Math.fround,
  gasConstant: 287.04,
  scaleHeight: (287.04 * 290) / 9.8,
  degreesPerRadian: 57.29578,
  followsSunAcrossDays: false,
  prefersMeasuredVelocity: false,
  usesMissingDifference: false,
  boundsLengthByHour: false,
  splitsMeasuredHeight: false,
  heatsFromFirstHour: false,
  fixedLapseDepth: false,
  worksOverWater: false,
};

const TWO_STAGE: Rules = {
  version: '24142',
  stageCount: 2,
  yearDigits: 2,
  surfaceLayout: 'two-stage',
  ghcnh: GHCNH_AS_ISD,
  lastIsdDay: Number.POSITIVE_INFINITY,
  stageFiles: 'named',
  cutsByLocalDay: true,
  endsDaysAtHour24: true,
  shiftsTowerInStage1: true,
  dropsRepeatedSoundings: true,
  forgetsEarlierSoundings: true,
  observesFirstDayOfGap: true,
  fromTenths: (tenths) => tenths * 0.1,
  directionsInTens: false,
  soundingKnot: 0.51,
  findsSoundingGround: true,
  modifiesAnyFormat: true,
  estimatesPressureFreely: true,
  misreadsHuswo: false,
  pairsCloudCovers: true,
  findsAsosLate: true,
  averagesByMinute: true,
  // biome-ignore format: a table
  bridges: [[1, 1], [1, 2], [2, 1]],
  persistsReadings: false,
  fillsWithoutAirport: true,
  copiesLastHour: false,
  skipsUnreportedHours: true,
  slowOneMinuteIsCalm: true,
  raisesStillOneMinute: true,
  zeroMeansCalm: true,
  alwaysCorrectsVariableWind: false,
  calmTowerLingers: true,
  thermometerClearsRoughness: true,
  pairsDewPoint: true,
  codesUnknownPrecipitation: true,
  towerAtSeaLevel: true,
  takesArchiveElevation: true,
  southernSeasons: true,
  seeksSoundingLocally: true,
  profilesReferenceTemperature: true,
  precision: (value) => value,
  gasConstant: 287.0406,
  scaleHeight: (287.0406 * 290) / 9.80655,
  degreesPerRadian: 180 / Math.fround(Math.PI),
  followsSunAcrossDays: true,
  prefersMeasuredVelocity: true,
  usesMissingDifference: true,
  boundsLengthByHour: true,
  splitsMeasuredHeight: true,
  heatsFromFirstHour: true,
  fixedLapseDepth: true,
  worksOverWater: true,
};

export const RULES: Readonly<Record<RulesVersion, Rules>> = {
  21112: THREE_STAGE,
  24142: TWO_STAGE,
  26135: {
    ...TWO_STAGE,
    version: '26135',
    yearDigits: 4,
    ghcnh: { cloudFromOktasAndRemarks: true, takesFileHumidity: true, replacesByValue: true, leavesPressureMissing: true },
    lastIsdDay: Date.UTC(2025, 7, 29) / 86_400_000,
  },
};

export function isRulesVersion(text: string): text is RulesVersion {
  return Object.hasOwn(RULES, text);
}

/** The rules nearest to any version of EPA's program. 22112 was the first with two stages. */
export function rulesOfProgram(version: number): RulesVersion {
  return version < 22112 ? '21112' : version < 26135 ? '24142' : '26135';
}
