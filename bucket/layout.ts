/** Where everything lies in the bucket. Users depend on these keys: docs/cloud.md describes them. */

export const KEYS = {
  inbox: (job: string): string => `inbox/${job}/`,
  status: (job: string): string => `results/${job}/status.json`,
  results: (job: string, run: string): string => `results/${job}/${run}/`,
  station: (id: string): string => `stations/${id}/`,
  description: (id: string): string => `stations/${id}/station.json`,
  /** The job whose status tells of faults in a station's own files. */
  stationJob: (id: string): string => `${id}-station`,
  yearly: (year: number): string => `yearly/${year}/`,
  /** The pipeline's own notes. */
  sources: 'state/stations/sources.json',
  catalogue: (name: string): string => `state/archives/${name}.json`,
  batch: (batch: string, name: string): string => `state/yearly/${batch}/${name}.json`,
  joined: (job: string): string => `state/${job}/joined.json`,
  index: (job: string): string => `state/${job}/index.json`,
  note: (job: string, run: string, name: string): string => `state/${job}/${run}/${name}.json`,
};

/** The id of the station that a key belongs to, or else nothing. */
export function stationOf(key: string): string {
  return /^stations\/([^/]+)\//.exec(key)?.[1] ?? '';
}

/** Whether a job's or a file's name is one that cannot lead to another place, in a key or on a disk. */
export function isPlainName(name: string): boolean {
  return !/\p{Cc}|\\/u.test(name) && name.split('/').every((part) => !['', '.', '..'].includes(part));
}

export function isJobName(job: string): boolean {
  return isPlainName(job) && !job.includes('/') && Buffer.byteLength(job) <= 200;
}
