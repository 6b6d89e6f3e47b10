/** A TIFF or a BigTIFF, in either byte order. */
export function isTiff(head: Uint8Array): boolean {
  return ['II*\0', 'II+\0', 'MM\0*', 'MM\0+'].includes(Buffer.from(head.subarray(0, 4)).toString('latin1'));
}
