/** What station.json has in place of each keyword, for the sentences that need no other change. */

const IN_STATION: Readonly<Record<string, string>> = {
  XDATES: 'the year',
  LOCATION: "the station's place",
  NWS_HGT: 'surface.anemometerHeight',
  UAWINDOW: 'upperAir.window',
  UADAYWIN: 'upperAir.days',
  ASOS1MIN: 'oneMinute.archives',
  THRESH_1MIN: 'oneMinute.threshold',
  AERSURF: 'surfaceCharacteristics',
  READ: 'tower.records',
  FORMAT: "the record's format",
  THRESHOLD: 'tower.threshold',
  OSHEIGHTS: 'tower.heights',
  'OBS/HOUR': 'tower.observationsPerHour',
  DELTA_TEMP: 'tower.temperatureLayers',
  RANGE: 'tower.missingCodes',
  METHOD: 'the method',
};

/** Text in quotes is the user's own, and so is a file's name. */
const KEYWORD = new RegExp(`"[^"]*"|\\b(?:${Object.keys(IN_STATION).join('|')})\\b(?!\\.\\w)`, 'g');

export function withoutKeywords(text: string): string {
  return text.replace(KEYWORD, (found) => IN_STATION[found] ?? found);
}
