/** AERSURFACE's control file as a task of a job. */
import type { FileUse } from '../deck/files.ts';
import { type LandControl, parseLandControl } from '../land/control/control.ts';
import { isLandControl } from '../land/control/outline.ts';
import { makeCharacteristics } from '../land/land-cover.ts';
import { type Program, usesOf } from './work/task.ts';

function fileUses({ layers, output }: LandControl): FileUse[] {
  const rasters = layers.map(({ file }) => file);
  const debugFiles = layers.flatMap(({ gridFile, tagFile }) => [gridFile, tagFile]);
  return [...usesOf('read', rasters), ...usesOf('write', [output], 'surface characteristics'), ...usesOf('write', debugFiles)];
}

export const LAND: Program<'land'> = {
  recognises: isLandControl,
  read(name, lines, log) {
    const control = parseLandControl(name, lines, log);
    const due = control?.checkOnly ? undefined : control;
    return {
      name,
      step: 'land',
      lines,
      log,
      uses: due ? fileUses(due) : [],
      run: async ({ files }) => (due ? { land: await makeCharacteristics(due, files, log) } : {}),
    };
  },
};
