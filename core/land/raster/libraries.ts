/** All that is used of the raster libraries. The command keeps this module in a file of its own, which loads only when used. */
export { BaseDecoder, GeoTIFF } from 'geotiff';
export { default as proj4 } from 'proj4';
export { ZSTDDecoder } from 'zstddec';
