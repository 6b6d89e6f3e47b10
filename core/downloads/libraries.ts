/** All that downloads use of their libraries. The command keeps this module in a file of its own, which loads only when used. */
export { default as timeZoneAt } from '@photostructure/tz-lookup';
export { parse as parseCsv } from 'csv-parse/sync';
export { HttpProxyAgent } from 'http-proxy-agent';
export { HttpsProxyAgent } from 'https-proxy-agent';
export { default as pLimit } from 'p-limit';
export { getProxyForUrl } from 'proxy-from-env';
