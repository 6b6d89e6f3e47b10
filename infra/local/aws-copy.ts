/** Stands for `aws s3 cp --recursive <from> <to>` in a container on loopback. One of the two is an s3:// address. */

import { keyAt } from '../../bucket/status.ts';
import { Store } from '../../bucket/store.ts';
import { download, upload } from '../../cli/transfer.ts';
import { filesUnder } from '../../disk/files-under.ts';

const [from = '', to = ''] = process.argv.slice(-2);
const store = new Store(new URL(from.startsWith('s3://') ? from : to).host);

if (from.startsWith('s3://')) await download(store, keyAt(from), to);
else await upload(store, from, await filesUnder(from), keyAt(to));
store.client.destroy();
