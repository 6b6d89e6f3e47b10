/** What a station's year came to, and its joined years. */
import { text } from 'node:stream/consumers';
import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import type { JobStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import { readVersioned } from '../../bucket/versioned.ts';
import { formatDiagnostic } from '../../core/messages/message.ts';
import type { StationOutcome } from '../../core/report/page/yearly-summary.ts';
import { type Variant, variantsOf } from '../../core/stations/description.ts';
import { joinYears } from '../../core/stations/joining.ts';
import { jobName, plainName } from '../../core/stations/year-plan.ts';
import { type Progress, unfinished } from './batch.ts';
import { JOINED_YEARS } from './tending.ts';

export type Statuses = ReadonlyMap<string, JobStatus | undefined>;
type Files = NonNullable<StationOutcome['files']>;

function filesOf(store: Store, status: JobStatus | undefined): Files | undefined {
  const addresses = status?.state === 'succeeded' ? status.products?.[0]?.files : undefined;
  return (
    addresses &&
    (Object.fromEntries(
      Object.entries(addresses).map(([kind, address]) => [kind, address.slice(store.address('').length)]),
    ) as Files)
  );
}

/** Joins the years that succeeded, back from the last until one did not. It writes nothing if the same runs are joined already. */
async function join(
  store: Store,
  id: string,
  lastYear: number,
  variant: Variant,
  statuses: Statuses,
): Promise<StationOutcome['joined']> {
  const years: { year: number; files: Files }[] = [];
  for (let year = lastYear; year > lastYear - JOINED_YEARS; year--) {
    const files = filesOf(store, statuses.get(jobName(id, year, variant)));
    if (!files) break;
    years.unshift({ year, files });
  }
  if (!years[0]) return null;
  const [folder, stem, note] = [
    `${KEYS.yearly(lastYear)}${id}/`,
    plainName(`${id}-${variant.name}`),
    KEYS.joined(jobName(id, lastYear, variant)),
  ];
  const keys = {
    surface: `${folder}${stem}.SFC`,
    profile: `${folder}${stem}.PFL`,
    meteorologyPathway: `${folder}${stem}.me.inp`,
  };
  const parts = years.map(({ files }) => files.manifest).join('\n');
  const [stored, present] = await Promise.all([
    readVersioned<{ version: 1; parts: string }>(store, note),
    store.list(`${folder}${stem}.`),
  ]);
  if (stored?.value.parts !== parts || !Object.values(keys).every((key) => present.some((object) => object.key === key))) {
    const read = await mapLimited(years, 2, async ({ year, files }) => ({
      year,
      surface: await text(store.read(files.surface)),
      profile: await text(store.read(files.profile)),
      meteorologyPathway: await text(store.read(files.meteorologyPathway)),
    }));
    for (const [name, content] of Object.entries(joinYears(read, stem))) await store.write(folder + name, content);
    await store.writeJson(note, { version: 1, parts });
  }
  return { firstYear: years[0].year, lastYear, ...keys };
}

function causeOf({ state, failure, waitingFor }: JobStatus): string | null {
  if (state === 'succeeded') return null;
  return (
    failure?.message ??
    (state === 'waiting'
      ? `It lacks ${waitingFor.join('; and ')}.`
      : 'It had not ended when the yearly run did. See its status.json.')
  );
}

export async function outcomesOf(
  store: Store,
  { id, station, faults }: Progress,
  year: number,
  statuses: Statuses,
): Promise<StationOutcome[]> {
  if (!station)
    return [
      unfinished(
        id,
        'failed',
        faults.map(formatDiagnostic).join('\n') || `There is no ${KEYS.description(id)}. Add it, or remove the folder.`,
      ),
    ];
  return mapLimited(variantsOf(station), 1, async (variant): Promise<StationOutcome> => {
    const status = statuses.get(jobName(id, year, variant));
    const names = { name: station.name ?? null, variant: variant.name };
    if (!status || year < station.firstYear || year > (station.lastYear ?? year))
      return { ...unfinished(id, 'skipped', `${year} is outside its firstYear and lastYear.`), ...names };
    const joined = await join(store, id, year, variant, statuses);
    const gap =
      joined && joined.firstYear > Math.max(station.firstYear, year - JOINED_YEARS + 1)
        ? [
            `The joined years start with ${joined.firstYear}, because ${jobName(id, joined.firstYear - 1, variant)} has no result.`,
          ]
        : [];
    const unread = status.state === 'succeeded' ? faults.map((fault) => formatDiagnostic({ ...fault, severity: 'warning' })) : [];
    return {
      station: id,
      ...names,
      outcome: status.state === 'running' ? 'failed' : status.state,
      message: causeOf(status),
      warnings: [
        ...(status.diagnostics ?? []).filter(({ severity }) => severity === 'warning').map(formatDiagnostic),
        ...unread,
        ...gap,
      ],
      completeness: status.products?.[0]?.completeness ?? null,
      files: filesOf(store, status) ?? null,
      joined,
    };
  });
}
