/** The kinds of source that a deck may have. */
import type { Pathway } from '../messages/message.ts';
import type { AirportSource } from './airport-source.ts';
import { readAirportSource } from './airport-source.ts';
import type { Section } from './section.ts';
import type { SoundingSource } from './sounding-source.ts';
import { readSecondSoundingSource, readSoundingSource } from './sounding-source.ts';
import type { Purpose, Source } from './source.ts';
import type { TowerSource } from './tower-source.ts';
import { readTowerSource } from './tower-source.ts';

export interface SourceByKind {
  soundings: SoundingSource;
  secondSoundings: SoundingSource;
  airport: AirportSource;
  tower: TowerSource;
}

export type SourceKindName = keyof SourceByKind;

export type Sources = { readonly [Kind in SourceKindName]: SourceByKind[Kind] | undefined };

/** `sectionOf` gives nothing for a pathway that the deck lacks. */
export function readSources(sectionOf: (pathway: Pathway) => Section | undefined, purpose: Purpose): Sources {
  const [upperAir, surface, onsite, model] = (['UPPERAIR', 'SURFACE', 'ONSITE', 'PROG'] as const).map(sectionOf);
  if (onsite) model?.log.tell('E02', model.place, 'A deck may have ONSITE or PROG, but not both. Remove one.');
  const tower = model ?? onsite;
  return {
    soundings: upperAir && readSoundingSource(upperAir, purpose),
    secondSoundings: upperAir && readSecondSoundingSource(upperAir, purpose),
    airport: surface && readAirportSource(surface, purpose),
    tower: tower && readTowerSource(tower, purpose),
  };
}

export function allSources(sources: Sources): Source[] {
  return Object.values(sources).filter((source) => source !== undefined);
}
