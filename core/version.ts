/** The product's own name and version. */
import manifest from '../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

/** How the product signs the files that it writes. */
export const PRODUCT = `aermet-cloud ${VERSION}`;
