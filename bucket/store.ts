/** The pipeline's and the command's one way to S3. */
import {
  GetObjectCommand,
  type GetObjectCommandInput,
  type GetObjectCommandOutput,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import type { Bytes } from '../core/text/bytes.ts';

/** One version of an object. */
export interface Pinned {
  readonly key: string;
  readonly etag: string;
}

export interface Listed extends Pinned {
  readonly size: number;
  /** ISO 8601, to the second. */
  readonly modified: string;
}

/** An object is no longer the version that was pinned. */
export class InputChanged extends Error {
  override readonly name = 'InputChanged';

  constructor(what: string) {
    super(`${what} was replaced or removed during the run.`);
  }
}

/** There is no such object. */
export class Absent extends Error {
  override readonly name = 'Absent';
}

/** A 403 for an object that the listing shows is tried this often, since the object may have come in between. */
const MOST_REFUSALS = 3;

const CONTENT_TYPES: Readonly<Record<string, string>> = { json: 'application/json', html: 'text/html', csv: 'text/csv' };

function indented(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

export function httpStatus(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } } | undefined)?.$metadata?.httpStatusCode;
}

/** The bucket, in the few operations that the pipeline needs. */
export class Store {
  readonly bucket: string;
  readonly client: S3Client;

  constructor(
    bucket: string,
    client: S3Client = new S3Client({ requestHandler: { connectionTimeout: 5000, socketTimeout: 60_000 } }),
  ) {
    this.bucket = bucket;
    this.client = client;
  }

  address(key: string): string {
    return `s3://${this.bucket}/${key}`;
  }

  async *#pages(Prefix: string, Delimiter?: string): AsyncIterable<{ objects: Listed[]; folders: string[] }> {
    let ContinuationToken: string | undefined;
    do {
      const page = await this.client.send(
        new ListObjectsV2Command({ Bucket: this.bucket, Prefix, Delimiter, ContinuationToken }),
      );
      const objects = (page.Contents ?? []).map(({ Key = '', ETag = '', Size = 0, LastModified }) => ({
        key: Key,
        etag: ETag,
        size: Size,
        modified: LastModified?.toISOString() ?? '',
      }));
      yield { objects, folders: (page.CommonPrefixes ?? []).map((folder) => (folder.Prefix ?? '').slice(Prefix.length, -1)) };
      ContinuationToken = page.NextContinuationToken;
    } while (ContinuationToken);
  }

  /** Leaves out the empty objects that consoles make for folders. */
  async list(prefix: string): Promise<Listed[]> {
    const all: Listed[] = [];
    for await (const { objects } of this.#pages(prefix)) all.push(...objects.filter(({ key }) => !key.endsWith('/')));
    return all;
  }

  async find(key: string): Promise<Listed | undefined> {
    for await (const { objects } of this.#pages(key)) return objects.find((object) => object.key === key);
    return undefined;
  }

  /** The names of the folders directly under a prefix. */
  async folders(prefix: string): Promise<string[]> {
    const all: string[] = [];
    for await (const { folders } of this.#pages(prefix, '/')) all.push(...folders);
    return all;
  }

  /** Throws Absent. With an `etag`, it throws InputChanged instead, unless the object is still that version. */
  async *read(key: string, etag?: string): Bytes {
    const { Body } = await this.#open(key, { IfMatch: etag });
    yield* Body as Bytes;
  }

  /** The range must start within the object. */
  async readRange({ key, etag }: Pinned, offset: number, length: number): Promise<Uint8Array> {
    const { Body } = await this.#open(key, { IfMatch: etag, Range: `bytes=${offset}-${offset + length - 1}` });
    return (await Body?.transformToByteArray()) ?? new Uint8Array();
  }

  async readJson(key: string): Promise<{ value: unknown; etag: string } | undefined> {
    const found = await this.#get(key, {});
    return found && { value: JSON.parse((await found.Body?.transformToString()) ?? ''), etag: found.ETag ?? '' };
  }

  async #open(key: string, options: Pick<GetObjectCommandInput, 'IfMatch' | 'Range'>): Promise<GetObjectCommandOutput> {
    const found = await this.#get(key, options);
    if (found) return found;
    throw options.IfMatch ? new InputChanged(key) : new Absent(`${key} is gone.`);
  }

  /** Undefined if the object is absent, or is not the version that is asked for. */
  async #get(
    key: string,
    options: Pick<GetObjectCommandInput, 'IfMatch' | 'Range'>,
  ): Promise<GetObjectCommandOutput | undefined> {
    for (let refusals = 1; ; refusals++) {
      try {
        return await this.client.send(new GetObjectCommand({ Bucket: this.bucket, Key: key, ...options }));
      } catch (error) {
        if (httpStatus(error) === 412 || (await this.#isAbsent(key, error))) return undefined;
        if (httpStatus(error) !== 403 || refusals === MOST_REFUSALS) throw error;
      }
    }
  }

  /** S3 answers 403 for a missing key to a caller that may not list the whole bucket, so a listing decides. */
  async #isAbsent(key: string, error: unknown): Promise<boolean> {
    if (httpStatus(error) !== 403) return error instanceof Error && error.name === 'NoSuchKey';
    const { Contents } = await this.client.send(new ListObjectsV2Command({ Bucket: this.bucket, Prefix: key, MaxKeys: 1 }));
    return Contents?.[0]?.Key !== key;
  }

  async write(key: string, body: Uint8Array | string, condition: { IfMatch?: string; IfNoneMatch?: string } = {}): Promise<void> {
    const extension = key.slice(key.lastIndexOf('.') + 1);
    const ContentType = `${Object.hasOwn(CONTENT_TYPES, extension) ? CONTENT_TYPES[extension] : 'text/plain'}; charset=utf-8`;
    await this.client.send(new PutObjectCommand({ Bucket: this.bucket, Key: key, Body: body, ContentType, ...condition }));
  }

  writeJson(key: string, value: unknown): Promise<void> {
    return this.write(key, indented(value));
  }

  /** Writes only if the object is still the version that was read, or still absent. Says whether it was. */
  async swapJson(key: string, value: unknown, etag: string | undefined): Promise<boolean> {
    try {
      await this.write(key, indented(value), etag ? { IfMatch: etag } : { IfNoneMatch: '*' });
      return true;
    } catch (error) {
      if ([404, 409, 412].includes(httpStatus(error) ?? 0)) return false;
      throw error;
    }
  }
}
