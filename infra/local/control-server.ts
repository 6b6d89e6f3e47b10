import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { callerOf } from './s3-server.ts';
import type { Json } from './template.ts';

/** Answers an operation, or throws an error named as AWS names it. */
export type Operation = (input: Json, caller: string) => Json;

/** Takes the SDK's calls to Step Functions, EventBridge and SQS, which all speak AWS's JSON protocol. */
export async function startControlServer(
  operations: Readonly<Record<string, Operation>>,
): Promise<{ url: string; close(): void }> {
  const server = createServer(async (request, response) => {
    response.setHeader('content-type', 'application/x-amz-json-1.0');
    try {
      const name = String(request.headers['x-amz-target']).replace(/^.*\./, '');
      const operation = operations[name];
      if (!operation) throw new Error(`${name} is not served here.`);
      response.end(JSON.stringify(operation(await json(request), callerOf(request.headers.authorization))));
    } catch (error) {
      response.statusCode = 400;
      response.end(JSON.stringify({ __type: (error as Error).name, message: (error as Error).message }));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close: () => server.close().closeAllConnections() };
}
