/** What a station's year came to, for the yearly summary. */

import { KEYS } from '../../bucket/layout.ts';
import { mapLimited } from '../../bucket/retrying.ts';
import type { JobStatus } from '../../bucket/status.ts';
import type { Store } from '../../bucket/store.ts';
import { type Diagnostic, formatDiagnostic } from '../../core/messages/message.ts';
import type { StationOutcome } from '../../core/report/page/yearly-summary.ts';
import { variantsOf } from '../../core/stations/description/variants.ts';
import { jobName } from '../../core/stations/names.ts';
import { type Progress, unfinished } from './batch.ts';
import { filesOf, join, type Statuses } from './joined.ts';
import { JOINED_YEARS } from './years.ts';

/** Why a job has not succeeded. */
export function causeOf({ state, failure, waitingFor }: JobStatus): string | null {
  if (state === 'succeeded') return null;
  if (failure) return failure.message;
  if (state === 'waiting') return `It lacks ${waitingFor.join('; and ')}.`;
  return 'It had not ended when the yearly run did. See its status.json.';
}

/** To a year that succeeded without it, an archive that cannot be read is only a warning. */
function warningsOf({ state, diagnostics = [] }: JobStatus, faults: readonly Diagnostic[]): string[] {
  const own = diagnostics.filter(({ severity }) => severity === 'warning');
  const unread = state === 'succeeded' ? faults : [];
  return [...own, ...unread].map((said) => formatDiagnostic({ ...said, severity: 'warning' }));
}

export async function outcomesOf(
  store: Store,
  { id, station, faults }: Progress,
  year: number,
  statuses: Statuses,
): Promise<StationOutcome[]> {
  if (!station) {
    const absence = `There is no ${KEYS.description(id)}. Add it, or remove the folder.`;
    return [unfinished(id, 'failed', faults.map(formatDiagnostic).join('\n') || absence)];
  }
  return mapLimited(variantsOf(station), 1, async (variant): Promise<StationOutcome> => {
    const status = statuses.get(jobName(id, year, variant));
    const names = { name: station.name ?? null, variant: variant.name };
    if (!status || year < station.firstYear || year > (station.lastYear ?? year))
      return { ...unfinished(id, 'skipped', `${year} is outside its firstYear and lastYear.`), ...names };
    const joined = await join(store, id, year, variant, statuses);
    const warnings = warningsOf(status, faults);
    if (joined && joined.firstYear > Math.max(station.firstYear, year - JOINED_YEARS + 1)) {
      const gap = jobName(id, joined.firstYear - 1, variant);
      warnings.push(`The joined years start with ${joined.firstYear}, because ${gap} has no result.`);
    }
    return {
      station: id,
      ...names,
      outcome: status.state === 'running' ? 'failed' : status.state,
      message: causeOf(status),
      warnings,
      completeness: status.products?.[0]?.completeness ?? null,
      files: filesOf(status) ?? null,
      joined,
    };
  });
}
