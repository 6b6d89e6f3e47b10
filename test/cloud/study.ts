import { fileURLToPath } from 'node:url';

export const STAND_IN = fileURLToPath(new URL('./aermod-stand-in.mjs', import.meta.url));

/** EPA's AERMOD runs it too. */
export const CONTROL = `CO STARTING
   TITLEONE  A stack, from C:\\work
   MODELOPT  CONC FLAT
   AVERTIME  1 PERIOD
   POLLUTID  OTHER
   RUNORNOT  RUN
CO FINISHED
SO STARTING
   LOCATION  STACK POINT 0.0 0.0
   SRCPARAM  STACK 100.0 50.0 400.0 15.0 2.0
   SRCGROUP  ALL
SO FINISHED
RE STARTING
   INCLUDED  Grid\\RECEPTORS.TXT
RE FINISHED
ME STARTING
   SURFFILE  C:\\met\\old.sfc
   PROFFILE  ..\\old.pfl
   SURFDATA  11111 1999
   UAIRDATA  22222 1999
   PROFBASE  0.0 METERS
   WDROTATE  10.0
ME FINISHED
OU STARTING
   RECTABLE  ALLAVE FIRST
   PLOTFILE  PERIOD ALL plots\\period.plt
OU FINISHED
`;

export function studyFiles(name: string, description: object, control = CONTROL) {
  return {
    [`studies/${name}/study.json`]: JSON.stringify({ version: 1, ...description }),
    [`studies/${name}/aermod.inp`]: control,
    [`studies/${name}/grid/receptors.txt`]: 'RE DISCCART  500.0 500.0\nRE DISCCART  -900.0 300.0\n',
  };
}
