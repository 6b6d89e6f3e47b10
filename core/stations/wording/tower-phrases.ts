/** What is said of a tower's description and of its file, in station.json's words. */

import type { Field } from '../description/fields.ts';
import type { Phrase, Subject } from './phrase.ts';

const RECORDS = 'tower.records';
const RATE = 'tower.observationsPerHour';
const CODES = 'tower.missingCodes';

/** Whichever of the two describes the file. */
function described({ fieldOfStatement }: Subject): Field {
  return fieldOfStatement('READ 1') === 'tower.columns' ? 'tower.columns' : RECORDS;
}

const DESCRIPTION: readonly Phrase[] = [
  { said: /^(?:READ|RANGE) has no variable/, say: '<field> names an unknown variable,' },
  { said: /^This FORMAT cannot/, say: '<field> cannot' },
  { said: /^(?:FORMAT|OSHEIGHTS) has too few parameters\..*/, say: '<field> is empty. Fill it in, or remove it.' },
  { said: /^READ \d+ lists over/, say: '<field> lists over' },
  { said: /^On (?:READ|FORMAT), the record must be .*/, say: `${RECORDS} may have at most 99 records. Join some.` },
  { said: /must be on READ 1,/, say: `must be in the first of ${RECORDS},` },
  { said: /^READ 1 lacks/, say: '<field> lacks', field: `${RECORDS}.0.variables` },
  { said: /Add OSMN to READ 1\./, say: `Add OSMN to the first of ${RECORDS}.` },
  { said: /Add (HT\d\d) to READ, or OSHEIGHTS\./, say: `Add $1 to ${RECORDS}, or give tower.heights.` },
  { said: /Add: DELTA_TEMP index lower upper\./, say: 'Give them in <field>.', field: 'tower.temperatureLayers' },
  { said: /^On DELTA_TEMP, the index must be .*/, say: 'tower.temperatureLayers may have at most 3 layers. Remove the rest.' },
  { said: /^On (?:DELTA_TEMP|RANGE),/, say: 'In <field>,' },
];

const DATA: readonly Phrase[] = [
  {
    said: /^The file covers (.*), and has nothing within XDATES, (.*)\. Change one of them\./,
    say: "The data cover $1, and have nothing from $2. Name that year's data in <field>.",
  },
  { said: /Check that READ and FORMAT describe it\./, say: 'Check that <field> describes it.', field: described },
  { said: /or check READ and FORMAT\./, say: 'or check <field>.', field: described },
  { said: /and the order on READ\./, say: 'and the order in <field>.', field: described },
  { said: /than READ lists/, say: 'than <field> lists', field: described },
  { said: /^READ names/, say: '<field> names', field: described },
  { said: /the code that RANGE declares/, say: 'the code that <field> declares', field: CODES },
  { said: /, as in: RANGE (\w+) .* (\S+)$/, say: ' in <field>, as in: "$1": $2', field: CODES },
  {
    said: /to the logger's rate, with OSMN on READ 1,/,
    say: `to the logger's rate, with OSMN in the first of ${RECORDS},`,
    field: RATE,
  },
  { said: /Write OBS\/HOUR (\d+)\./, say: 'Set it to $1.', field: RATE },
];

const MISTAKES: readonly Phrase[] = [
  {
    said: /^READ takes the column (.*)Put READ's variables/,
    say: '<field> takes the column $1Put its variables',
    field: RECORDS,
  },
  {
    said: /Convert the file, or describe its columns and units in a station\.json\./,
    say: 'Give the right unit in tower.columns.',
    field: described,
  },
  {
    said: /or give its time zone as the tower's clock in a station\.json\./,
    say: 'or give its time zone as <field>.',
    field: 'tower.time.clock',
  },
  {
    said: /give the tower's LOCATION a clock shift of -1\.|add \d+ minutes to them\./,
    say: 'give "begin" as <field>.',
    field: 'tower.time.stamps',
  },
  {
    said: /(?:Check its clock, and give|Give) the tower's LOCATION .*/,
    say: "Give the logger's clock as <field>.",
    field: 'tower.time.clock',
  },
  { said: /^The tower's (winds|speeds) are steadily/, say: "The tower's $1 are steadily", field: described },
  { said: /^The tower has a wind in only/, say: 'The tower has a wind in only', field: 'tower.data' },
];

export const TOWER_PHRASES: readonly Phrase[] = [...MISTAKES, ...DESCRIPTION, ...DATA];
