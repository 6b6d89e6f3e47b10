/** What each stage's work adds to its REPORT file. */

import type { Completeness } from '../../aermod/completeness.ts';
import type { Site } from '../../deck/site.ts';
import type { SourcePathway } from '../../deck/source.ts';
import { regularSoundingHour } from '../../hourly/morning-sounding.ts';
import type { Counts } from '../../hourly/preparer.ts';
import type { Setting } from '../../hourly/setting.ts';
import type { AsosStation } from '../../observations/asos.ts';
import { describePeriod, isoDate, type Period } from '../../observations/calendar.ts';
import type { MergedDay } from '../../observations/merged-day.ts';
import type { Records } from '../../observations/merging.ts';
import type { Audit, AuditRow } from '../../quality/audit.ts';
import type { AuditTable } from '../manifest.ts';
import { facts, section, stationFact, table } from './layout.ts';

export function auditTable(pathway: SourcePathway, audit: Audit, describeGroup: (group: number) => string): AuditTable {
  const cells = ({ group, variable, range, accepted, missing, below, above }: AuditRow): (string | number)[] => {
    const total = accepted + missing + below + above;
    const bounds = [range.missing, range.lower, range.upper].map((bound) => Number(bound.toPrecision(7)));
    return [describeGroup(group), variable, total, missing, below, above, ((100 * accepted) / total).toFixed(2), ...bounds];
  };
  const heading = [
    'Where',
    'Variable',
    'Total',
    'Missing',
    'Too low',
    'Too high',
    '% accepted',
    'Missing code',
    'Lower bound',
    'Upper bound',
  ];
  return { title: `${pathway} audit`, rows: [heading, ...audit.rows.map(cells)] };
}

export function auditSection(pathway: SourcePathway, { title, rows }: AuditTable, audit: Audit, recordCount: number): string[] {
  return section(title, [
    ...(rows.length > 1 ? table(rows) : ['No variable is audited.']),
    '',
    ...facts({ [pathway === 'UPPERAIR' ? 'Soundings' : 'Hours']: recordCount, ...Object.fromEntries(audit.findings) }),
  ]);
}

export function asosFacts(asos: AsosStation | undefined): string[] {
  return facts({ 'ASOS commissioning date': asos ? isoDate(asos.commissioned) : 'none known' });
}

export function mergeSection(output: string, dates: Period, days: readonly MergedDay[], records: Records): string[] {
  const counts = ({ soundings, surface, tower, oneMinute }: Records): number[] =>
    [soundings, surface, tower, oneMinute].map(({ length }) => length);
  const read = (key: keyof Records): number =>
    Math.min(records[key].filter(({ day }) => day <= dates.last).length + 1, records[key].length);
  return section('Merge', [
    ...facts({ OUTPUT: output, Dates: describePeriod(dates) }),
    '',
    ...table([
      ['Day', 'Soundings, with the day before', 'Airport hours', 'Tower hours', 'One-minute hours'],
      ...days.map((day) => [isoDate(day.day), ...counts(day)]),
      ['Read', ...(['soundings', 'surface', 'tower', 'oneMinute'] as const).map(read)],
    ]),
  ]);
}

function siteSection(title: string, site: Site | undefined): string[] {
  if (!site) return [];
  const rows = site.sectors.flatMap(({ from, to, months }) =>
    months.map(({ albedo, bowenRatio, roughness }, month) => [
      month + 1,
      from,
      to,
      albedo.toFixed(2),
      bowenRatio.toFixed(2),
      roughness.toFixed(4),
    ]),
  );
  return section(
    `${title} (${site.frequency})`,
    table([['Month', 'From', 'To', 'Albedo', 'Bowen ratio', 'Roughness, m'], ...rows]),
  );
}

/** A section for each set that some year uses. */
function siteSections(title: string, years: ReadonlyMap<number, Setting>, key: 'site' | 'airportSite'): string[] {
  const sets = new Map<string, { site: Site | undefined; years: number[] }>();
  for (const [year, { [key]: site }] of years)
    sets.set(JSON.stringify(site), { site, years: [...(sets.get(JSON.stringify(site))?.years ?? []), year] });
  return [...sets.values()].flatMap((set) =>
    siteSection(sets.size > 1 ? `${title} for ${set.years.join(', ')}` : title, set.site),
  );
}

function optionFacts({ preparation, soundingPlace, cloudFilling, temperatureFilling }: Setting): string[] {
  const { methods, anemometerHeight, oneMinuteThreshold, soundingWindow } = preparation;
  const onOff = (on: boolean): string => (on ? 'on' : 'off');
  return facts({
    'Airport directions randomised (WIND_DIR)': onOff(methods.randomiseDirections),
    'Gaps in cloud cover filled (CCVR)': cloudFilling,
    'Gaps in temperature filled (TEMP)': temperatureFilling,
    'Bulk Richardson method (BULKRN)': onOff(methods.bulkRichardson),
    'Adjusted u* (ADJ_U*)': onOff(methods.adjustFrictionVelocity),
    'ASOS speeds corrected (ASOS_ADJ)': onOff(methods.correctAsosSpeeds),
    'Sounding sought at (UASELECT)': methods.soundingBySunrise
      ? 'sunrise'
      : `${Math.abs(regularSoundingHour(soundingPlace.longitude))} UTC`,
    'Sounding window, hours (UAWINDOW)': `${soundingWindow.from} to ${soundingWindow.to}`,
    'Airport wind and temperature used (SUBNWS)': onOff(methods.useAirport),
    'Anemometer height, m (NWS_HGT)': Number.isNaN(anemometerHeight) ? undefined : anemometerHeight,
    'One-minute threshold, m/s (THRESH_1MIN)': oneMinuteThreshold,
  });
}

export function preparationSections(
  setting: Setting,
  years: ReadonlyMap<number, Setting>,
  dates: Period,
  counts: Counts,
  completeness: Completeness,
  asos: AsosStation | undefined,
): string[] {
  const { merged, surfaceFile, profileFile } = setting.preparation;
  const quarters = completeness.quarters.map(({ year, quarter, hours, calm, missing }) => [
    `${year} Q${quarter}`,
    hours,
    calm,
    missing,
  ]);
  return [
    ...section(
      'Files for AERMOD',
      facts({ DATA: merged?.name, OUTPUT: surfaceFile.name, PROFILE: profileFile.name, Dates: describePeriod(dates) }),
    ),
    ...section('Options', optionFacts(setting)),
    ...section('Stations: id, place, clock shift, elevation', [
      ...facts({
        UPPERAIR: stationFact(setting.upperAir),
        SURFACE: stationFact(setting.airport),
        ONSITE: stationFact(setting.tower),
      }),
      ...(setting.airport ? asosFacts(asos) : []),
    ]),
    ...(setting.preparation.coare ? [] : siteSections('Surface characteristics', years, 'site')),
    ...siteSections("The airport's surface characteristics", years, 'airportSite'),
    ...section(
      'Counts',
      facts({
        'Calm winds': counts.calm,
        'Variable winds': counts.variable,
        'Cloud covers filled in': counts.cloudFilled,
        'Temperatures filled in': counts.temperatureFilled,
        'One-minute winds below THRESH_1MIN': counts.belowThreshold,
        'Mornings with a sounding that stands in':
          setting.preparation.methods.soundingSubstitution === 'none' ? undefined : counts.daysWithStandIn,
      }),
    ),
    ...section(
      'Hours as AERMOD counts them',
      table([
        ['Quarter', 'Hours', 'Calm', 'Missing'],
        ...quarters,
        ['All', completeness.hours, completeness.calm, completeness.missing],
      ]),
    ),
  ];
}
