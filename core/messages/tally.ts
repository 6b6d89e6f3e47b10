/** Keeps a recurring fault to one message. */

/** Counts a fault that may recur, and remembers its first time, so that it is said once. */
export class Tally {
  count = 0;
  firstLine: number | undefined;
  firstDetail = '';

  add(line: number | undefined, detail = ''): void {
    const isEarlier = line !== undefined && this.firstLine !== undefined && line < this.firstLine;
    if (this.count++ > 0 && !isEarlier) return;
    this.firstLine = line;
    this.firstDetail = detail;
  }
}
