/** AERMINUTE's control file as a task of a job. */
import type { FileUse } from '../deck/files.ts';
import { type MinutesControl, parseMinutesControl } from '../minutes/control.ts';
import { makeHourlyWinds } from '../minutes/hourly-winds.ts';
import { isMinutesControl } from '../minutes/outline.ts';
import type { Program } from './work/task.ts';
import { usesOf } from './work/task.ts';

function fileUses({ oneMinuteFiles, fiveMinuteFiles, reportFiles, outputs: { hours, ...others } }: MinutesControl): FileUse[] {
  return [
    ...usesOf('read', [...oneMinuteFiles, ...fiveMinuteFiles, ...reportFiles]),
    ...usesOf('write', [hours], 'hourly winds'),
    ...usesOf('write', Object.values(others)),
  ];
}

export const MINUTES: Program<'minutes'> = {
  recognises: isMinutesControl,
  read(name, lines, log) {
    const control = parseMinutesControl(name, lines, log);
    return {
      name,
      step: 'minutes',
      lines,
      log,
      uses: control ? fileUses(control) : [],
      run: async ({ files }) => (control ? { minutes: await makeHourlyWinds(control, files, log) } : {}),
    };
  },
};
