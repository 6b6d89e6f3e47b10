/** What a run records of itself, and the manifest that is made of that. */

import type { Completeness } from '../aermod/completeness.ts';
import type { Methods } from '../deck/methods.ts';
import type { Preparation } from '../deck/preparation.ts';
import type { StandIn } from '../hourly/preparer.ts';
import type { LandSummary } from '../land/summary.ts';
import type { Diagnostic } from '../messages/message.ts';
import type { MinutesSummary } from '../minutes/account.ts';
import type { RulesVersion } from '../rules.ts';
import { VERSION } from '../version.ts';
import type { Departure } from './departures.ts';
import { joinDepartures } from './departures.ts';
import type { Figures } from './figures.ts';
import type { Places, StationNames } from './places.ts';
import type { TowerAccount } from './tower-account.ts';
import type { WaterMonth } from './water-account.ts';

export interface FileRecord {
  readonly name: string;
  readonly bytes: number;
  readonly sha256: string;
  /** Only a window of this large file was read, and the checksum is of that. */
  readonly partial?: true;
}

/** An archive that was downloaded. `date` is ISO 8601, in UTC. */
export interface DownloadRecord extends FileRecord {
  readonly address: string;
  readonly date: string;
}

/** The archives that one of a station's inputs was cut from. */
export interface CutFrom {
  readonly input: string;
  readonly archives: readonly string[];
}

/** What a station's year knows of itself that its decks do not show. */
export interface Background {
  /** What was chosen for the year and why, by its label on the page. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly downloads?: readonly DownloadRecord[];
  readonly names?: StationNames;
  readonly cutFrom?: readonly CutFrom[];
}

/** What a METPREP deck made. */
export interface Summary {
  readonly files: {
    readonly surface: string;
    readonly profile: string;
    readonly meteorologyPathway: string;
    readonly report: string;
    readonly manifest: string;
  };
  /** ISO dates, both included. */
  readonly period: { readonly first: string; readonly last: string };
  /** The ids on LOCATION. */
  readonly stations: { readonly surface: string | null; readonly upperAir: string | null; readonly onsite: string | null };
  /** A result of the first release has none. */
  readonly places?: Places;
  readonly options: Methods & {
    readonly cavokClear: boolean;
    readonly keepFlagged: boolean;
    readonly anemometerHeight: number | null;
    readonly oneMinuteThreshold: number | null;
    readonly oneMinuteWinds: boolean;
    /** COARE's choices of roughness and mixing heights, where it is used. */
    readonly coare?: readonly string[];
    readonly soundingWindow: Preparation['soundingWindow'];
    readonly soundingDays: Preparation['soundingDays'];
  };
  readonly completeness: Completeness;
  /** Empty when the result is what EPA's program would give. */
  readonly departures: readonly Departure[];
  readonly substitutedMornings: readonly StandIn[];
  /** The methods in use that no version of EPA's program has. */
  readonly nonRegulatory: readonly string[];
  readonly tower?: TowerAccount;
  readonly water?: readonly WaterMonth[];
}

export interface AuditTable {
  readonly title: string;
  /** The first row is the heading. */
  readonly rows: readonly (readonly (string | number)[])[];
}

export interface Prepared {
  readonly summary: Summary;
  /** For the report page. */
  readonly figures: Figures;
  readonly facts: Readonly<Record<string, string>>;
}

/** What running one deck read, wrote and said. It is plain JSON, so that it can pass from one function to the next. */
export interface DeckResult {
  readonly deck: string;
  readonly rules: RulesVersion;
  readonly inputs: readonly FileRecord[];
  readonly outputs: readonly FileRecord[];
  readonly warnings: readonly Diagnostic[];
  readonly text: string;
  readonly audits: readonly AuditTable[];
  readonly prepared?: Prepared;
  readonly minutes?: MinutesSummary;
  readonly land?: LandSummary;
  readonly background?: Background | undefined;
}

/** NAME.manifest.json: docs/outputs.md describes it. */
export interface Manifest extends Summary, Background {
  /** Of this format. */
  readonly version: 1;
  readonly product: { readonly name: 'aermet-cloud'; readonly version: string };
  readonly rules: RulesVersion;
  readonly decks: readonly string[];
  readonly inputs: readonly FileRecord[];
  readonly outputs: readonly FileRecord[];
  readonly warnings: readonly Diagnostic[];
  /** Where the run itself made its winds from raw minutes, or its surface characteristics from rasters. */
  readonly minutes?: readonly MinutesSummary[];
  readonly land?: readonly LandSummary[];
}

/** A deck, and before it the decks whose files it stands on. */
export function lineage(last: DeckResult, results: readonly DeckResult[]): DeckResult[] {
  const chain = [last];
  for (const result of results.slice(0, results.indexOf(last)).reverse()) {
    if (result.outputs.some(({ name }) => chain.some(({ inputs }) => inputs.some((input) => input.name === name))))
      chain.unshift(result);
  }
  return chain;
}

/** `chain` is a METPREP deck's lineage. */
export function manifestOf(chain: readonly DeckResult[], summary: Summary, rules: RulesVersion): Manifest {
  const outputs = chain.flatMap((link) => link.outputs);
  const inputs = chain.flatMap((link) => link.inputs).filter(({ name }) => !outputs.some((output) => output.name === name));
  const lastOfEach = (files: readonly FileRecord[]): FileRecord[] => [
    ...new Map(files.map((file) => [file.name, file])).values(),
  ];
  const minutes = chain.flatMap((link) => link.minutes ?? []);
  const land = chain.flatMap((link) => link.land ?? []);
  return {
    version: 1,
    product: { name: 'aermet-cloud', version: VERSION },
    rules,
    decks: chain.map(({ deck }) => deck),
    ...summary,
    departures: withMinutes(summary, minutes),
    inputs: lastOfEach(inputs),
    outputs: lastOfEach(outputs),
    warnings: chain.flatMap(({ warnings }) => warnings),
    ...(minutes.length > 0 && { minutes }),
    ...(land.length > 0 && { land }),
    ...chain.at(-1)?.background,
  };
}

/** The departures from AERMET, then those from AERMINUTE, of which only the first hour is known. */
function withMinutes({ departures }: Summary, minutes: readonly MinutesSummary[]): Departure[] {
  const early = minutes
    .flatMap((summary) => summary.departures)
    .map((finding) => ({ ...finding, text: `${finding.text}.`, runs: [] }));
  return [...(departures ?? []), ...joinDepartures(early)];
}
