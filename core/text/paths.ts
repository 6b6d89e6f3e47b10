/** Paths are held with forward slashes, however they were typed. */
export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}
