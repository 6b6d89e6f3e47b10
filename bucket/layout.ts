/** Where everything lies in the bucket. Users depend on these keys: docs/cloud.md describes them. */

const STUDIES = 'studies/';

/** A study is a job too. Its name has a slash, which no other job's has. */
export function studyJob(study: string): string {
  return STUDIES + study;
}

/** The name of the study that a job is, if it is one. */
export function studyOf(job: string): string | undefined {
  return job.startsWith(STUDIES) ? job.slice(STUDIES.length) : undefined;
}

function resultsOf(job: string): string {
  const study = studyOf(job);
  return study === undefined ? `results/${job}/` : `aermod/${study}/`;
}

export const KEYS = {
  inbox: (job: string): string => `inbox/${job}/`,
  status: (job: string): string => `${resultsOf(job)}status.json`,
  results: (job: string, run: string): string => `${resultsOf(job)}${run}/`,
  station: (id: string): string => `stations/${id}/`,
  description: (id: string): string => `stations/${id}/station.json`,
  /** The job whose status tells of faults in a station's own files. */
  stationJob: (id: string): string => `${id}-station`,
  study: (study: string): string => `${STUDIES}${study}/`,
  yearly: (year: number): string => `yearly/${year}/`,
  /** What `aermet-cloud retry` asks, and what it is told. */
  request: (id: string): string => `state/retries/requests/${id}.json`,
  answer: (id: string): string => `state/retries/answers/${id}.json`,
  /** The pipeline's own notes. */
  stationIndex: 'state/stations/users.json',
  studyIndex: 'state/stations/studies.json',
  catalogue: (name: string): string => `state/archives/${name}.json`,
  shelf: (name: string): string => `state/archives/shelves/${name}.json`,
  piece: (hash: string): string => `state/archives/pieces/${hash}.gz`,
  batch: (batch: string, name: string): string => `state/yearly/${batch}/${name}.json`,
  notes: (job: string): string => `state/${job}/`,
  joined: (job: string): string => `state/${job}/joined.json`,
  index: (job: string): string => `state/${job}/index.json`,
  note: (job: string, run: string, name: string): string => `state/${job}/${run}/${name}.json`,
  /** The folder that AERMOD's container starts from. */
  staged: (job: string, run: string): string => `state/${job}/${run}/staged/`,
};

/** The name of the folder directly under `top` that a key lies in, or else nothing. */
export function folderUnder(top: string, key: string): string {
  const [first, folder = '', ...rest] = key.split('/');
  return first === top && rest.length > 0 ? folder : '';
}

/** Whether a key is the file that `place` names, or lies in that folder. */
export function isAt(key: string, place: string): boolean {
  return key === place || key.startsWith(`${place}/`);
}

/** The id of the station that a key belongs to, or else nothing. */
export function stationOf(key: string): string {
  return folderUnder('stations', key);
}

/** Whether a job's or a file's name is one that cannot lead to another place, in a key or on a disk. */
export function isPlainName(name: string): boolean {
  return !/\p{Cc}|\\/u.test(name) && name.split('/').every((part) => !['', '.', '..'].includes(part));
}

export function isJobName(job: string): boolean {
  return isPlainName(job) && !job.includes('/') && Buffer.byteLength(job) <= 200;
}
