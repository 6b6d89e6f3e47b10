/** Reports what a tower's statements, each sound in itself, lack when taken together. */

import type { Log } from '../messages/log.ts';
import type { Place } from '../messages/message.ts';
import { isWaterVariable, type TowerLayout } from '../tower/layout.ts';
import type { Section } from './section.ts';

function placeOf(section: Section, keyword: string): Place {
  return section.one(keyword, ({ place }) => place) ?? section.place;
}

function refuse(section: Section, keyword: string, text: string): void {
  section.log.tell('E27', placeOf(section, keyword), text);
}

function writeNotes(layout: TowerLayout, log: Log): void {
  const { reads, columns, heights, levelCount, threshold, observationsPerHour, overWater } = layout;
  log.note('I27', `The tower has ${levelCount} levels`);
  if (threshold > 0.5) log.note('W06', 'THRESHOLD is above the usual 0.5 m/s');
  if (heights && columns.some(({ name }) => name === 'HT'))
    log.note('W21', 'OSHEIGHTS takes the place of the heights in the file');
  for (const { label, variable } of columns)
    if (!variable.field && !(overWater && isWaterVariable(label)))
      log.note('W19', `${label} is read, but nothing is computed from it`);
  if (observationsPerHour === 1 && reads[0].items.includes('OSMN')) log.note('W22', 'OSMN is not used, because OBS/HOUR is 1');
}

function checkTime(section: Section, { reads: [{ items }], observationsPerHour }: TowerLayout): void {
  const absent = (['OSYR', 'OSMO', 'OSDY', 'OSHR'] as const).filter((part) => !items.includes(part));
  if (absent.length > 0)
    refuse(section, 'READ', `READ 1 lacks ${absent.join(' and ')}. Each observation needs its whole date and hour.`);
  if (observationsPerHour > 1 && !items.includes('OSMN'))
    refuse(section, 'OBS/HOUR', 'OBS/HOUR above 1 needs the minute. Add OSMN to READ 1.');
}

function checkHeights(section: Section, { columns, heights, levelCount }: TowerLayout): void {
  if (heights) {
    const seen = `OSHEIGHTS gives ${heights.length} heights, but READ has ${levelCount} levels.`;
    const cure = 'The lowest heights are used. Remove those that READ has no level for.';
    if (heights.length > levelCount) section.log.tell('W21', placeOf(section, 'OSHEIGHTS'), `${seen} ${cure}`);
    if (heights.length < levelCount) refuse(section, 'OSHEIGHTS', seen);
  }
  const levels = Array.from({ length: levelCount }, (_, index) => index + 1);
  const unplaced = levels.find((level) => !columns.some((column) => column.name === 'HT' && column.level === level));
  if (unplaced && !section.has('OSHEIGHTS'))
    refuse(section, 'READ', `Level ${unplaced} has no height. Add HT${String(unplaced).padStart(2, '0')} to READ, or OSHEIGHTS.`);
}

function checkLayers(section: Section, { columns, temperatureLayers }: TowerLayout): void {
  const lacksFirst = !temperatureLayers[0] && columns.some(({ name }) => name === 'DT01');
  const lacksAll = !section.has('DELTA_TEMP') && columns.some(({ name }) => name.startsWith('DT'));
  if (lacksFirst || lacksAll)
    refuse(section, 'READ', 'A temperature difference needs its heights. Add: DELTA_TEMP index lower upper.');
}

export function checkLayout(section: Section, layout: TowerLayout): void {
  writeNotes(layout, section.log);
  checkTime(section, layout);
  checkHeights(section, layout);
  checkLayers(section, layout);
}
