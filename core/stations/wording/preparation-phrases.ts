/** What is said of methods, surface characteristics and missing hours, in station.json's words. */
import type { Field } from '../description/fields.ts';
import type { Phrase, Subject } from './phrase.ts';

/** The engine speaks of the sector before the gap, but it is the start of the next one that is to move. */
function startOfSector({ field }: Subject, [, , next]: readonly string[]): Field {
  return field.replace(/\d+$/, `${Number(next) - 1}.from`);
}

/** A tower's data come before the airport's. */
function mainData({ fieldOfStatement }: Subject): Field {
  return fieldOfStatement('QAOUT OS.OQA') || 'surface.archives';
}

const GROUND: readonly Phrase[] = [
  {
    said: /^SECTOR2? (\d+) ends at (\S+), but SECTOR2? (\d+) starts at (\S+)\. .*/,
    say: 'Sector $3 starts at $4, but sector $1 ends at $2. Make them meet.',
    field: startOfSector,
  },
  { said: /^SECTOR2? (\d+) is empty\..*/, say: 'Sector $1 starts where it ends. The whole circle is from 0 to 360.' },
  { said: /^SECTOR2? (\d+) overlaps/, say: 'Sector $1 overlaps' },
  {
    said: /Name this site's file, or correct LOCATION\./,
    say: "Name this site's file in <field>, or correct the latitude and longitude.",
  },
  {
    said: /Add that year here, or shorten XDATES\./,
    say: 'Add that year to the file, or name a file for each year in <field>, where {year} stands for the year.',
  },
];

const CHOICES: readonly Phrase[] = [
  {
    said: /^METHOD UPP_SUB (SUBUA_SEC1 .*) Add QAOUT2.*/,
    say: '$1 Add secondUpperAir, or write NO_SEC_UA.',
    field: 'upperAir.substitution',
  },
  { said: /Write METHOD UPP_SUB (SUBUA_SEC1 or SUBUA)/, say: 'Set <field> to $1', field: 'upperAir.substitution' },
  { said: /Add METHOD UPP_SUB, or/, say: 'Add upperAir.substitution, or' },
  { said: /^NWS_HGT puts the anemometer/, say: '<field> puts the anemometer' },
  {
    said: /^On UAWINDOW, the end must be a number from (\S+) to 12, not "(\S+)"\./,
    say: 'The window ends at $2, before it starts at $1. Give <field> the later hour.',
    field: 'upperAir.window.to',
  },
  {
    said: /^METHOD CCVR has no effect/,
    say: 'The method CCVR has no effect',
    field: (subject) => subject.fieldOfStatement('METHOD CCVR'),
  },
  { said: /^NOPERS has no effect/, say: 'NOPERS has no effect', field: (subject) => subject.fieldOfStatement(' NOPERS') },
  {
    said: /^METHOD (STABLEBL BULKRN has no temperature difference .*) READ DT01, or remove it\./,
    say: "$1 Give a tower's DT01 in tower.records, or remove the method.",
    field: (subject) => subject.fieldOfStatement('METHOD STABLEBL BULKRN'),
  },
  {
    said: /BULKRN took DT01's missing code/,
    say: "BULKRN took DT01's missing code",
    field: (subject) => subject.fieldOfStatement('METHOD STABLEBL BULKRN'),
  },
];

const SHORTFALLS: readonly Phrase[] = [
  { said: /use METHOD UASELECT SUNRISE/i, say: 'add "UASELECT SUNRISE" to methods', field: 'methods' },
  { said: /Widen UAWINDOW/, say: 'Widen upperAir.window', field: 'upperAir.window' },
  { said: /check the soundings' file/, say: 'check upperAir.archives' },
  { said: /The file has none at any hour/, say: '<field> has none at any hour', field: 'upperAir.archives' },
  { said: /Check that the data cover XDATES\./, say: 'Check that the data cover the year.', field: mainData },
  { said: /^(.* for want of temperature)/, say: '$1', field: mainData },
  { said: /or add METHOD REFLEVEL SUBNWS\./, say: 'and that tower.useAirport is not false.' },
  { said: /ASOS1MIN can give them/, say: 'oneMinute.archives can give them', field: 'oneMinute' },
  {
    said: /or a tower with METHOD STABLEBL BULKRN\./,
    say: 'or a tower and "STABLEBL BULKRN" in methods.',
    field: 'surface.archives',
  },
  { said: /Check the anemometer's height against/, say: 'Check <field> against', field: 'surface.anemometerHeight' },
  { said: /Check that the soundings cover/, say: 'Check that <field> covers', field: 'upperAir.archives' },
];

export const PREPARATION_PHRASES: readonly Phrase[] = [...GROUND, ...CHOICES, ...SHORTFALLS];
