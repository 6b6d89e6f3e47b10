/** What is said of COARE and of the methods of appendix E, in station.json's words. */
import type { Phrase } from './phrase.ts';

// biome-ignore format: a table
export const PHYSICS_PHRASES: readonly Phrase[] = [
  { said: /^METHOD COARE has no effect, because READ lacks/, say: 'COARE cannot run, because <field> lacks', field: 'tower.columns' },
  { said: /READ the variable MHGT, or choose/, say: 'Add a mixingHeight to tower.columns, or choose', field: 'tower.overWater.mixingHeights' },
  { said: /READ those, or remove them\./, say: 'Add those to tower.columns, or remove them.' },
  { said: /Use two stages, with --rules 24142 or later\./, say: 'Remove <field>.', field: 'rules' },
  { said: /^URBAN_FETCH names sector/, say: '<field> has a value for sector', field: 'nonRegulatory.urban.fetch' },
  { said: /BOWEN_FILES has no sector/, say: '<field> has no sector' },
];
